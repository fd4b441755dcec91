import type { Rule } from "../../rules/rule.js";
import type { Phrase } from "../../rules/step.js";
import { describeSchema } from "./describe-schema.js";

/** Says in phrases what a rule's JSON Schema demands. */
export function formatSchema(
  rule: Rule,
  _: unknown,
  { concealment }: { concealment: { covers(rule: Rule): boolean } },
): Phrase[] {
  return describeSchema(rule, concealment.covers(rule)).map(({ words }) => words);
}
