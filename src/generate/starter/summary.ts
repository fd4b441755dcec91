import { plainPhrase } from "../../rules/constraint.js";
import { LIST } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { nounOf } from "../../rules/wrong-type.js";
import type { Concealment } from "../concealment.js";

/** What a value must be, in one line of plain text: `an integer, at most 10`. */
export function summaryOf(rule: Rule, concealment: Concealment): string {
  const shown = [...rule.early, ...rule.late].filter(
    ({ key }) => key !== "json_schema" && key !== "check" && (key !== "values" || concealment.shown(rule, key)),
  );
  const phrases = [...shown, ...(rule.requiredIf ? [rule.requiredIf] : [])].map((one) => plainPhrase(one.words()));
  return [nounOf(rule), ...phrases].join(", ");
}

/** The rule of the items, if a rule is for lists alone. */
export function itemRuleOf(rule: Rule): Rule | undefined {
  const isList = rule.kinds === LIST || rule.onList?.self?.kinds === LIST;
  return isList ? rule.onList?.rest : undefined;
}
