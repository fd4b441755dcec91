import { listOf, type WrittenRule } from "../../rules/spec.js";

const hasOnly = (rule: WrittenRule, ...keys: string[]) => Object.keys(rule).sort().join() === keys.join();

/** The plainest rule that holds where one of these does. */
export function joinAlternatives(given: readonly WrittenRule[]): WrittenRule {
  const rules = given.flatMap((rule) => (hasOnly(rule, "any_of") ? (rule.any_of ?? []) : [rule]));
  const [first, ...others] = rules;
  if (first && others.length === 0) return first;

  const types = [...new Set(rules.flatMap(({ type }) => listOf(type)))];
  const type = types.includes("any") ? "any" : types.length === 1 ? (types[0] as string) : types;
  if (rules.every((rule) => hasOnly(rule, "type"))) return { type };
  // A value that its own alternative's type refuses must not pass by the type of another.
  if (!types.includes("date") && rules.every((rule) => hasOnly(rule, "type", "values"))) {
    return { type, values: [...new Set(rules.flatMap(({ values }) => values))] };
  }
  const [only, ...more] = rules.filter((rule) => !(hasOnly(rule, "type") && rule.type === "null"));
  return only && more.length === 0 ? { ...only, nullable: true } : { any_of: rules };
}
