import { type Choice, firstChoice, requiredOf } from "../../rules/alternatives.js";
import type { Field } from "../../rules/block.js";
import { DICT } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import type { BlockCoder } from "./block-coder.js";

const MAX_CHOICES = 200;
const MAX_UNTAGGED = 16;
const UNDECIDED = "-1";

/** An expression for the index of the one alternative that a dict can be, by its tags and its required keys, or -1. */
export function choiceCode(rule: Rule, dict: string, coder: BlockCoder): string {
  let budget = MAX_CHOICES;
  const indexOf = (alternative: Rule) => String(rule.alternatives?.indexOf(alternative));
  const has = ({ key }: Field) => `${coder.read(dict, key)} !== undefined`;

  const byRequiredKeys = (candidates: readonly Rule[]) => {
    // Only the lack of a key that no other name and no variable can supply rules an alternative out.
    const needs = candidates.map((one) =>
      requiredOf(one).filter((field) => field.earlierNames.length === 0 && field.rule.env.length === 0),
    );
    if (candidates.length > MAX_UNTAGGED || needs.some(({ length }) => length === 0)) return UNDECIDED;
    const fits = candidates.map((_, index) => `(${needs[index]?.map(has).join(" && ")} ? ${1 << index} : 0)`);
    const picks = candidates.map(
      (one, index) => `chosen === ${1 << index} && ${requiredOf(one).map(has).join(" && ")} ? ${indexOf(one)} : `,
    );
    return `(chosen = walk.fills ? ${fits.join(" | ")} : 0, ${picks.join("")}${UNDECIDED})`;
  };

  const byTags = (choice: Choice): string => {
    const { tag, candidates, allowed } = choice;
    if (--budget < 0 || candidates.length === 0) return UNDECIDED;
    if (tag === undefined) return candidates.length === 1 ? indexOf(candidates[0] as Rule) : byRequiredKeys(candidates);
    const values = [...allowed.filter((value) => value === value), ...(tag === rule.tag ? [] : [undefined])];
    const branches = values
      .slice(0, budget)
      .map((value) => `${coder.read(dict, tag)} === ${coder.bind(value)} ? ${byTags(choice.next(value))} : `);
    return `(${branches.join("")}${UNDECIDED})`;
  };

  const first = firstChoice(rule, DICT);
  return rule.tag === undefined || first.tag === rule.tag ? byTags(first) : UNDECIDED;
}
