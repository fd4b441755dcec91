import type { Block, Field } from "../../rules/block.js";
import { LIST } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { plainPhrase } from "../../rules/step.js";
import { nounOf } from "../../rules/wrong-type.js";
import type { Concealment } from "../concealment.js";

/** What a value must be, in one line of plain text: `an integer, at most 10`. */
export function summaryOf(rule: Rule, concealment: Concealment): string {
  // A function's name and a JSON Schema would tell the reader nothing.
  const shown = rule.steps.filter(
    ({ key, isExternal, overlaps }) => !isExternal && !overlaps && (key !== "values" || concealment.shown(rule, key)),
  );
  return [nounOf(rule), ...shown.map((step) => plainPhrase(step.words()))].join(", ");
}

/** The rule of the items, if a rule is for lists alone. */
export function itemRuleOf(rule: Rule): Rule | undefined {
  const isList = rule.kinds === LIST || rule.onList?.self?.kinds === LIST;
  return isList ? rule.onList?.rest : undefined;
}

/** Tells whether it matters that a key is given, so that writing out its default could cause a conflict. */
export function mayConflict(block: Block, field: Field): boolean {
  const reads = ({ rule }: Field) => rule.given.some((step) => step.reads?.some((other) => other.field === field));
  return field.rule.given.length > 0 || block.conditional.some(reads);
}
