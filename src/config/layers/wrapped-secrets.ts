import { nearest } from "../../base/nearest.js";
import type { Path } from "../../base/path.js";
import type { FileFinding } from "../../formats/document.js";
import { definitionOf, holdsVariables } from "../../formats/formats.js";
import type { Node } from "../../formats/tree/node.js";
import { rulesAt } from "../../rules/graph.js";
import type { Rule } from "../../rules/rule.js";
import { isInSecret } from "../../rules/secrets.js";
import { HIDDEN } from "../../secrets/hide-passwords.js";
import type { File } from "./layer.js";
import { variablesOf } from "../variables/variables.js";

const WORDS = /^(?:[A-Z\d]+(?:_+[A-Z\d]+)+|[a-z\d]+(?:[_.-]+[a-z\d]+)+)$/;
const CUT_AT_COMMA = /,[^\s,:{}"']+\s*[,}]/;
const MIXED = /^(?=.*[a-z])(?=.*[A-Z].*[A-Z\d]).{8}/;

const WRAPPED = {
  message: "this line is not a known key, and seems to be the rest of the secret above it",
  hint: "put the whole secret on one line, or an empty line above a key of its own",
};
const CUT = {
  message: "this is not a known key, and seems to be the rest of the secret before the comma",
  hint: "put the whole secret in quotes",
};

/**
 * Finds the keys that seem to be the rest of the secret before them. In `.env` and INI, Base64 is often wrapped, and ends
 * in `=`, so that its last line reads as a key with no value. In YAML's braces, so does what follows a comma. `written`
 * is the path of that key.
 */
export function findWrappedSecrets(root: Rule, { document, format }: File): { written: Path; finding: FileFinding }[] {
  const found: { written: Path; finding: FileFinding }[] = [];
  const mayBeCut = definitionOf(format).layout === "indentation" && CUT_AT_COMMA.test(document.text);
  if (!document.untyped && !mayBeCut) return found;
  const variables = variablesOf(root);
  const isFlat = holdsVariables(format);
  const visit = (node: Node, path: Path) => {
    if (node.kind !== "dict") return;
    const blocks = rulesAt(root, path).flatMap(({ onDict }) => onDict ?? []);
    const isClosed = blocks.length > 0 && blocks.every(({ rest, unknown }) => !rest && unknown !== "allow");
    let secretEnd: number | undefined;
    for (const entry of node.entries) {
      const { key, node: value } = entry;
      const written = [...path, key];
      const targets = isFlat ? variables.targetsOf(key, true) : [{ path: written, parts: undefined }];
      const isNamed = isFlat ? targets.some(({ parts }) => !parts) : blocks.some(({ named }) => named.has(key));
      const gap = secretEnd === undefined ? "" : document.text.slice(secretEnd, entry.start);
      const padding = value.kind === "scalar" && /^=*$/.exec(document.text.slice(entry.end, value.end))?.[0];
      const known = () => (isFlat ? variables.names(true) : blocks.flatMap(({ named }) => [...named.keys()]));
      const isWrapped =
        /^[^\n]*\n[ \t]*$/.test(gap) &&
        typeof padding === "string" &&
        (padding.length > 1 || MIXED.test(key) || (isClosed && !WORDS.test(key))) &&
        nearest(key, known()) === undefined;
      const isTail = !isNamed && (document.untyped ? isWrapped : gap === "," && padding === "");
      if (isTail) {
        const finding: FileFinding = {
          code: "unknown",
          path: [...path, HIDDEN],
          ...(document.untyped ? WRAPPED : CUT),
          isSentence: true,
          range: entry,
          span: document.spanOf(entry),
        };
        found.push({ written, finding });
      }
      const isSecret = targets.some((target) => isInSecret(root, target.path));
      const hasText = value.kind === "scalar" && value.value !== "";
      secretEnd = isTail || (isSecret && hasText) ? value.end : undefined;
      visit(value, written);
    }
  };
  visit(document.tree, []);
  return found;
}
