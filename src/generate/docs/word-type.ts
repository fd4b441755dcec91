import { DICT, LIST } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { type Inline, joinInline } from "../markdown/inline.js";
import type { Wording } from "./wording.js";

/** Words what a rule takes: `list` of `str`, `int` or `null`, `dict` (Database). */
export function wordType(rule: Rule, wording: Wording): Inline[] {
  return either(choicesOf(rule, wording));
}

/** Without the comma, "list of str or int" could be a list of both. */
function either(choices: Inline[][]): Inline[] {
  return joinInline(choices, ", ", choices.at(-2)?.includes(" of ") ? ", or " : " or ");
}

function choicesOf(rule: Rule, wording: Wording): Inline[][] {
  const { types, alternatives, block, items, nullable } = rule;
  const named = block?.name !== undefined && !block.missing ? wording.refer(block) : undefined;
  const members = (noun: Inline): Inline[] => {
    const choices = items ? choicesOf(items, wording) : [];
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
  const own = (types.length > 0 ? types : [{ name: "any", kinds: 0 }]).map(({ name, kinds }) => wordOne(name, kinds));
  const choices = alternatives && isOpen && !block ? alternatives.flatMap((one) => choicesOf(one, wording)) : own;
  if (nullable && !rule.takesNull) choices.push([{ code: "null" }]);
  return [...new Map(choices.map((choice) => [JSON.stringify(choice), choice])).values()];
}
