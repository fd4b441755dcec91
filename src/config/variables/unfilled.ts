import type { Path } from "../../base/path.js";
import { rulesAt, someBelow } from "../../rules/graph.js";
import { type Rule, settingsOf } from "../../rules/rule.js";
import type { LayeredValue } from "../layered-value.js";
import { replaceParts } from "../merge/replace-parts.js";
import { hasPlaceholder } from "./placeholder.js";

const IN_CORE = {
  message: "has a default with a placeholder, and specdir/core fills none",
  hint: 'set the key, or import "specdir" instead',
};
const IN_INNER_BLOCK = {
  message: 'has a placeholder, but only an inner block says "expand", which counts at the root alone',
  hint: 'give the root "expand": true',
};

const asksToExpand = ({ onDict }: Rule) => onDict?.settings.expand === true;
const holdsExpand = someBelow(asksToExpand);

/** For a value whose placeholders were not filled: none that its spec wants filled may be taken for the value. */
export function reportUnfilled(loaded: LayeredValue): void {
  const { root } = loaded;
  const { expand } = settingsOf(root);
  if (expand === false || !holdsExpand(root)) return;
  const isWanted = (path: Path) => path.some((_, depth) => rulesAt(root, path.slice(0, depth)).some(asksToExpand));
  const isWritten = (path: Path) =>
    ["default", "file", undefined].includes(loaded.trace(path).sources.at(-1)?.layer.kind);
  replaceParts(loaded.value, (part, path) => {
    const isUnfilled = typeof part === "string" && hasPlaceholder(part) && isWanted(path) && isWritten(path);
    if (isUnfilled) loaded.report({ code: "spec", path, ...(expand ? IN_CORE : IN_INNER_BLOCK) });
    return part;
  });
}
