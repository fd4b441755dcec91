import { SETTINGS, type Settings, type Spec, type WrittenRule } from "../../rules/spec.js";

/** The rules of some specs, at any depth. */
export function rulesIn(specs: readonly Spec[]): WrittenRule[] {
  const rulesOf = ({ [SETTINGS]: settings, ...rules }: Spec) =>
    [(settings as Settings | undefined)?.self ?? [], ...Object.values(rules)].flat() as WrittenRule[];
  const rules = specs.flatMap(rulesOf);
  for (const { keys = {}, items = [], any_of = [] } of rules)
    rules.push(...rulesOf(keys), ...[items].flat(), ...any_of);
  return rules;
}
