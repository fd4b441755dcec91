import type { Block } from "../rules/block.js";
import type { Rule } from "../rules/rule.js";
import { BlockCoder } from "./code/block-coder.js";
import { dictCode } from "./code/dict-code.js";
import { memberCode } from "./code/member-code.js";
import { putItem, visitItem } from "./visit-block.js";
import type { Walk } from "./walk.js";

/**
 * Generated code for the members of a block. It hands each member that it cannot vouch for to the interpreter and
 * carries on. It returns `undefined`, having done nothing, if the whole value is a case for the interpreter.
 */
export type Compiled = (walk: Walk, value: unknown, depth: number) => unknown;

const MOST_FIELDS = 5000;
const MOST_NESTED = 20;

/** Generates the code of a block, and of the blocks below it that are in use; `undefined` where that is forbidden. */
export function compileBlock(block: Block, isList: boolean, above: readonly Block[] = []): Compiled | undefined {
  try {
    // Asked first, so that no work is done in vain.
    new Function("");
    if (block.fields.length > MOST_FIELDS) throw new RangeError("too many keys");
  } catch {
    block.uses = -Infinity;
    return undefined;
  }
  const open = [...above, block];
  const coder = new BlockCoder(isList ? undefined : block, (inner, isInnerList) =>
    inner.uses > 0 && open.length < MOST_NESTED && !open.includes(inner)
      ? compileBlock(inner, isInnerList, open)
      : undefined,
  );
  const compiled = coder.compile(isList ? listCode(block.rest as Rule, coder) : dictCode(block, coder)) as Compiled;
  block[isList ? "compiledList" : "compiledDict"] = compiled;
  return compiled;
}

function listCode(rule: Rule, coder: BlockCoder): string {
  const { bind } = coder;
  const write = `result = ${bind(putItem)}(walk, value, result, index, checked);`;
  const interpret = `result = ${bind(visitItem)}(walk, ${bind(rule)}, value, result, index, depth);`;
  return `if (!Array.isArray(value) || depth >= walk.maxDepth || value.length > walk.maxItems) return;
    let result = value, checked, errors, excused, chosen;
    for (let index = 0; index < value.length; index++) {
      const item = value[index];
      ${memberCode(rule, { value: "item", step: "index", write, interpret }, coder)}
    }
    return result;`;
}
