import type { Block } from "../../rules/block.js";
import { listOf } from "../../rules/spec.js";
import type { Value } from "../model/forms.js";
import { sharedRules, formatDeprecation } from "./comments.js";
import { type Note, notesOf } from "./note.js";
import { formatType } from "./word-type.js";
import { formatValue } from "./word-value.js";
import { codeList, type Wording } from "./wording.js";

/** What a spec says beside its keys and its comment. `top` is the value that it describes. */
export function formatSpec(spec: Block, top: Value, wording: Wording): Note[] {
  const [files, base] = [listOf(spec.settings.files), listOf(spec.settings.base)];
  const layers = (spec.settings.layers ?? []).map((layer) => layer.replace(/\?$/, ""));
  const shared = sharedRules(top);
  const isPlain = top.forms.every(({ type }) => type === "dict" || (type === "any" && top.forms.length === 1));
  return [
    ...notesOf(
      formatDeprecation(shared.find(({ deprecated }) => deprecated)?.deprecated ?? false),
      files.length > 0
        ? [
            "applies to ",
            ...codeList(files, "and"),
            ...(base.length > 0 ? [", laid over ", ...codeList(base, "and")] : []),
          ]
        : [],
      layers.length > 0
        ? ["read from ", ...codeList(layers, "and"), layers.length > 1 ? ", of which later ones win" : ""]
        : [],
      spec.open ? ["any value is allowed"] : [],
      isPlain ? [] : ["type: ", ...formatType(top, wording)],
      shared.some(({ secret }) => secret) ? ["secret"] : [],
    ),
    ...formatValue(top, wording),
  ];
}
