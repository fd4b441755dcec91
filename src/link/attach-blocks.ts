import { Block, blockOfItems } from "../rules/block.js";
import { ANY, DICT, LIST } from "../rules/kind.js";
import { type Rule, ruleOfBlock } from "../rules/rule.js";

/**
 * Works out from a rule's `block`, `items` and `keyFormat` which block checks a dict, a list and any other value. The
 * rule's block must be linked. Returns false if `items` and the block both describe the same members.
 */
export function attachBlocks(rule: Rule): boolean {
  const { block, items, keyFormat, types } = rule;
  const kinds = types.reduce((all, type) => (type.takes === ANY ? all : all | type.takes), 0);
  const may = (kind: number) => (rule.kinds & kind) !== 0;

  if (block === undefined || block.open) {
    const ofItems = items && blockOfItems(items);
    if (may(LIST)) rule.onList = ofItems;
    if (may(DICT)) rule.onDict = keyFormat ? variant(ofItems ?? openBlock(rule), rule) : ofItems;
    return true;
  }

  const describesEachItem = (kinds & LIST) !== 0 && !block.describesList && !block.missing;
  // In ["list", "dict"] with both, `items` is for the list and the named keys are for the dict.
  if (items && (block.rest || (describesEachItem && !may(DICT)))) return false;
  if (may(LIST))
    rule.onList = items ? blockOfItems(items) : describesEachItem ? blockOfItems(ruleOfBlock(block)) : block;
  if (may(DICT)) rule.onDict = items || keyFormat ? variant(block, rule) : block;
  // In ["str", "dict"] the block is for the dict alone.
  if ((kinds & (LIST | DICT)) === 0 || (block.selfTyped && !describesEachItem)) rule.onScalar = block;
  return true;
}

function openBlock(rule: Rule): Block {
  return Object.assign(new Block(rule.at), { unknown: "allow" });
}

/** The block may be shared, so what the rule adds to it goes into a copy. */
function variant(block: Block, rule: Rule): Block {
  const own = { rest: block.rest ?? rule.items, keysRule: rule.keyFormat && rule };
  return Object.assign(new Block(block.at), block, own, {
    uses: 0,
    compiledDict: undefined,
    compiledList: undefined,
    compiledRoot: undefined,
  });
}
