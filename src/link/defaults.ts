import { type Dict, dictOf } from "../base/dict.js";
import type { Block } from "../rules/block.js";
import { copy } from "../rules/deep-values.js";
import { DICT, LIST } from "../rules/kind.js";
import type { Rule } from "../rules/rule.js";

/** Every key of a block with its default, or `null`. As in Specker, a chain stands in for the rule's own default. */
export function defaultsOf(block: Block, open: readonly Block[] = []): Dict {
  return dictOf(block.fields.map(({ key, rule }) => [key, defaultOf(rule, [...open, block])]));
}

function defaultOf({ block, kinds, written }: Rule, open: readonly Block[]): unknown {
  const own = copy(written.default) ?? null;
  if (block === undefined || block.missing || !(written.spec_chain || written.keys)) return own;
  if (kinds === LIST) return written.keys ? (own ?? []) : [];
  if (kinds !== DICT || open.includes(block)) return own;
  // Specker has no `keys`, so nothing speaks for losing the default that is written beside them.
  return written.keys && typeof own === "object"
    ? dictOf(Object.entries({ ...defaultsOf(block, open), ...own }))
    : defaultsOf(block, open);
}
