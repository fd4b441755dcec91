import type { Block } from "../../rules/block.js";
import { listOf } from "../../rules/spec.js";
import { type Inline, joinInline } from "../markdown/inline.js";
import { wordBlock } from "./word-rule.js";
import { codeList, type Wording } from "./wording.js";

/** What a spec says beside its keys and its comment, as phrases. `parents` name the specs that it extends. */
export function wordSpec(block: Block, parents: readonly Inline[], wording: Wording): Inline[][] {
  const { title, files, base } = block.settings;
  const layers = listOf(base).length > 0 ? [", laid over ", ...codeList(listOf(base), "and")] : [];
  return [
    title && title !== block.name ? ["spec: ", { code: block.at.spec }] : [],
    listOf(files).length > 0 ? ["applies to ", ...codeList(listOf(files), "and"), ...layers] : [],
    parents.length > 0
      ? [
          "extends ",
          ...joinInline(
            parents.map((parent) => [parent]),
            ", ",
            " and ",
          ),
        ]
      : [],
    block.open ? ["any value is allowed"] : [],
    ...wordBlock(block, wording),
  ];
}
