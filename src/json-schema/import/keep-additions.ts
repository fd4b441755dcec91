import { type Dict, dictOf, getOwn, isDict, orderedEntries } from "../../base/dict.js";
import { equal } from "../../rules/deep-values.js";
import { SETTINGS, type Spec } from "../../rules/spec.js";

/** The settings by which an import says what the schema accepts. */
const IMPORTED_SETTINGS = ["unknown", "ignore", "nullable", "self"];
/** The rule keys that say how a program takes a value, which a person adds, and those of a person's own. */
const ADDED_TO_RULES = /^(?:env|arg|secret|hint|group|check|severity|renamed_from|x-(?!default$).*)$/s;

/**
 * A spec that is imported again, with what a person added to its earlier file. `replaced` hears of each setting that
 * may have been a person's too, but that only the schema can decide.
 */
export function keepAdditions(spec: Spec, earlier: unknown, replaced: (setting: string) => void): Spec {
  if (!isDict(earlier)) return spec;
  const [before, now] = [earlier[SETTINGS], spec[SETTINGS]].map((one) => (isDict(one) ? one : {})) as [Dict, Dict];
  // No schema says "warning".
  const isAdded = (key: string) =>
    (key === "unknown" && before.unknown === "warning") || !(IMPORTED_SETTINGS.includes(key) || key in now);
  const settings = { ...now, ...dictOf(orderedEntries(before).filter(([key]) => isAdded(key))) };
  const self = keepInRule((now.self ?? {}) as Dict, before.self);
  if (Object.keys(self).length > 0) settings.self = self;
  for (const key of ["unknown", "ignore"]) if (key in before && !equal(before[key], settings[key])) replaced(key);
  const rules = orderedEntries(spec)
    .filter(([key]) => key !== SETTINGS)
    .map(([key, rule]) => [key, keepInRule(rule as Dict, getOwn(earlier, key))] as const);
  return dictOf<unknown>(Object.keys(settings).length === 0 ? rules : [[SETTINGS, settings], ...rules]);
}

function keepInRule(rule: Dict, earlier: unknown): Dict {
  if (!isDict(earlier)) return rule;
  const { keys, items, any_of: alternatives } = rule;
  const others = Array.isArray(earlier.any_of) ? earlier.any_of : [];
  return {
    ...rule,
    ...(isDict(keys) && { keys: keepAdditions(keys, earlier.keys, () => {}) }),
    ...(isDict(items) && { items: keepInRule(items, earlier.items) }),
    ...(Array.isArray(alternatives) && { any_of: alternatives.map((one: Dict, at) => keepInRule(one, others[at])) }),
    ...dictOf(orderedEntries(earlier).filter(([key]) => ADDED_TO_RULES.test(key) && !(key in rule))),
  };
}
