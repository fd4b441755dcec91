import type { Block } from "../../rules/block.js";
import { DICT, LIST } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import type { Inline } from "../markdown/inline.js";
import { either } from "../words/word-type.js";

/** A link to where a chained spec's keys are; `undefined` if they are the rows that follow. */
export type Refer = (spec: Block) => Inline[] | undefined;

/** Words the type of one rule, as it is written: `list` of `str`, `int` or `null`, `dict` (Database). */
export function writtenType(rule: Rule, refer: Refer): Inline[] {
  return either(choicesOf(rule, refer));
}

function choicesOf(rule: Rule, refer: Refer): Inline[][] {
  const { types, alternatives, block, items, nullable } = rule;
  const named = block?.name !== undefined && !block.missing ? refer(block) : undefined;
  const members = (noun: Inline): Inline[] => {
    const choices = items ? choicesOf(items, refer) : [];
    if (choices.length < 2) return choices[0] ? [noun, " of ", ...choices[0]] : [noun];
    return [noun, " of (", ...either(choices), ")"];
  };
  const wordOne = (name: string, kinds: number): Inline[] => {
    const noun = { code: name };
    const isContainer = kinds === LIST || kinds === DICT;
    const isChained = isContainer ? !(items && kinds === LIST) : block === rule.onScalar && name !== "null";
    const isListOfBlocks = kinds === LIST && isChained && block !== undefined && !block.describesList;
    if (isListOfBlocks && named) return [noun, " of ", ...named];
    if (isListOfBlocks && block.fields.length > 0 && !block.selfTyped) return [noun, " of ", { code: "dict" }];
    if (named === undefined || !isChained) return isContainer ? members(noun) : [noun];
    return name === "any" && !block?.open ? named : [...members(noun), " (", ...named, ")"];
  };
  const isOpen = types.every(({ name }) => name === "any");
  const own = (types.length > 0 ? types : [{ name: "any", takes: 0 }]).map(({ name, takes }) => wordOne(name, takes));
  const choices = alternatives && isOpen && !block ? alternatives.flatMap((one) => choicesOf(one, refer)) : own;
  if (nullable && !rule.takesNull) choices.push([{ code: "null" }]);
  return [...new Map(choices.map((choice) => [JSON.stringify(choice), choice])).values()];
}
