import { SETTINGS, type Settings, type Spec, type WrittenRule } from "../../rules/spec.js";

/** How many rules some specs have, at any depth, and how many of those have no `json_schema`. */
export function countRules(specs: readonly Spec[]): { all: number; native: number } {
  const rulesOf = ({ [SETTINGS]: settings, ...rules }: Spec) =>
    [(settings as Settings | undefined)?.self ?? [], ...Object.values(rules)].flat() as WrittenRule[];
  const rules = specs.flatMap(rulesOf);
  for (const { keys = {}, items = [], any_of = [] } of rules)
    rules.push(...rulesOf(keys), ...[items].flat(), ...any_of);
  return { all: rules.length, native: rules.filter((rule) => rule.json_schema === undefined).length };
}
