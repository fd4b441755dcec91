import { type Dict, isPlainDict, orderedKeys } from "../../base/dict.js";
import type { Finding } from "../../base/finding.js";
import type { Rule } from "../../rules/rule.js";
import { renamed } from "../../validate/apply-moves.js";
import { nextStep, type Source } from "../layers/layer.js";
import { upperSnake } from "../variables/variables.js";

type Step = string | number;

/** The sources of each member of a list or dict. One key may have several names: earlier ones, and variables' spellings. */
export function groupMembers(
  rules: Rule[],
  parts: readonly Source[],
  report: (finding: Finding, source: Source) => void,
) {
  const groups = new Map<Step, Source[]>();
  const spelt = parts.some(({ entry }) => entry.parts) ? new Map<string, string>() : undefined;
  for (const part of parts) {
    const { entry, layer, value } = part;
    const own = entry.parts?.[part.path.length];
    const step =
      own === undefined ? nextStep(part) : groups.has(own) ? own : (spelt?.get(own.toUpperCase()) ?? nextStep(part));
    for (const key of step === undefined ? keysOf(rules, value as object) : [step]) {
      const member = step === undefined ? (value as Dict)[key] : value;
      if (step === undefined && member === undefined) continue;
      const group = groups.get(key) ?? [];
      const field = rules.map((rule) => rule.onDict?.named.get(key as string)).find((one) => one?.earlierNames.length);
      for (const name of field ? [field.key, ...field.earlierNames] : []) {
        // A later layer overrides a key under any of its names; within one layer, two names stay a conflict.
        const other = groups.get(name)?.at(-1);
        if (name === key || other === undefined || other.layer === layer) continue;
        group.unshift(...(groups.get(name) as Source[]));
        groups.delete(name);
        const today = field?.key as string;
        if (name !== today) report(renamed(other.path, [today], [...part.path, today]), other);
      }
      group.push({ layer, entry, path: [...part.path, key], value: member });
      groups.set(key, group);
      if (spelt && typeof key === "string")
        for (const name of [upperSnake(key), key.toUpperCase()]) if (!spelt.has(name)) spelt.set(name, key);
    }
  }
  return [...groups].sort(([a], [b]) => (typeof a === "number" ? a - (b as number) : 0));
}

/** A class may give a key that the spec names through a getter. */
function keysOf(rules: Rule[], value: object): Step[] {
  if (Array.isArray(value)) return [...value.keys()];
  const named = isPlainDict(value) ? [] : rules.flatMap((rule) => [...(rule.onDict?.named.keys() ?? [])]);
  return [...new Set([...orderedKeys(value), ...named.filter((key) => !(key in {}))])];
}
