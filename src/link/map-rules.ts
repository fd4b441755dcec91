import { dictOf, isDict, orderedEntries } from "../base/dict.js";
import { ANY_ITEM, SETTINGS, type Settings, type Spec, type WrittenRule } from "../rules/spec.js";

/**
 * Where a rule stands. Only a `key` can be absent, and so only there is a section a default. An `addition` says more of a
 * value that has its type from elsewhere: it is a block's `self`, an alternative beside a `type`, or a patch.
 */
export type RulePosition = "key" | "member" | "addition";

type Change = (rule: WrittenRule, position: RulePosition) => WrittenRule;

/** Copies a written spec with each rule changed, outer ones first. What is no rule is left for the check to report. */
export function mapRules(spec: Spec, change: Change): Spec {
  if (!isDict(spec)) return spec;
  const settings = spec[SETTINGS] as Settings | undefined;
  const changeHere: Change = settings?.extends ? (rule) => change(rule, "addition") : change;
  const entries = orderedEntries(spec).map(([name, part]): [string, unknown] => {
    if (name !== SETTINGS) return [name, mapRule(part, name === ANY_ITEM ? "member" : "key", changeHere)];
    return [name, settings?.self ? { ...settings, self: mapRule(settings.self, "addition", changeHere) } : part];
  });
  return dictOf(entries);
}

function mapRule(given: unknown, position: RulePosition, change: Change): unknown {
  if (!isDict(given)) return given;
  const rule = { ...change(given as WrittenRule, position) };
  if (rule.keys) rule.keys = mapRules(rule.keys, change);
  if (rule.items) rule.items = mapRule(rule.items, "member", change) as WrittenRule;
  if (Array.isArray(rule.any_of)) {
    const inner = rule.type || rule.use ? "addition" : "member";
    rule.any_of = rule.any_of.map((alternative) => mapRule(alternative, inner, change) as WrittenRule);
  }
  return rule;
}
