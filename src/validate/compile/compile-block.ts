import type { Block, Part } from "../../rules/block.js";
import { type Rule, ruleOfBlock } from "../../rules/rule.js";
import { BlockCoder } from "./block-coder.js";
import { dictCode } from "./dict-code.js";
import { memberCode } from "./member-code.js";
import { putItem, visitItem } from "../visit-block.js";
import type { Walk } from "../walk.js";

/**
 * Generated code for the members of a block. It hands each member that it cannot pass itself to the interpreter and
 * carries on. It returns `undefined`, having done nothing, if the whole value is a case for the interpreter.
 */
export type Compiled = (walk: Walk, value: unknown, depth: number) => unknown;

const MAX_FIELDS = 5000;
const MAX_NESTED = 20;

/** Generates the code for one part of a block, and of the blocks below it that are in use; `undefined` where that is forbidden. */
export function compileBlock(block: Block, part: Part, above: readonly Block[] = []): Compiled | undefined {
  try {
    // Asked first, so that no work is done in vain.
    new Function("");
    if (block.fields.length > MAX_FIELDS) throw new RangeError("too many keys");
  } catch {
    block.uses = -Infinity;
    return undefined;
  }
  const open = part === "compiledRoot" ? above : [...above, block];
  const coder = new BlockCoder(part === "compiledDict" ? block : undefined, (inner, innerPart) =>
    inner.uses > 0 && open.length < MAX_NESTED && !open.includes(inner)
      ? compileBlock(inner, innerPart, open)
      : undefined,
  );
  const write = { compiledDict: dictCode, compiledList: listCode, compiledRoot: rootCode }[part];
  return (block[part] = coder.compile(write(block, coder))) as Compiled;
}

/** A whole value is checked as the member of a level above it. */
function rootCode(block: Block, coder: BlockCoder): string {
  const member = { value: "value", enter: "0", write: "result = checked;", interpret: "return;" };
  return `let result = value, checked, errors, excused, chosen;
    depth--;
    ${memberCode(ruleOfBlock(block), member, coder)}
    return result;`;
}

function listCode(block: Block, coder: BlockCoder): string {
  const rule = block.rest as Rule;
  const { bind } = coder;
  const write = `result = ${bind(putItem)}(walk, value, result, index, checked);`;
  const interpret = `result = ${bind(visitItem)}(walk, ${bind(rule)}, value, result, index, depth);`;
  return `if (!Array.isArray(value) || depth >= walk.maxDepth || value.length > walk.maxItems) return;
    let result = value, checked, errors, excused, chosen;
    for (let index = 0; index < value.length; index++) {
      const item = value[index];
      ${memberCode(rule, { value: "item", enter: "walk.path[depth] = index", write, interpret }, coder)}
    }
    return result;`;
}
