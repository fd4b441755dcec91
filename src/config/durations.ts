// In code and in a spec, a number is milliseconds. In a file, a variable or a flag it needs a unit, or its rule does.
import type { Finding } from "../base/finding.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import { rulesOfRoot, someBelow } from "../rules/graph.js";
import type { Rule } from "../rules/rule.js";
import { Unchecked } from "../rules/stand-ins.js";
import { readNumber } from "../rules/types/basic.js";
import { duration, lacksUnit, millisecondsIn } from "../rules/types/duration.js";
import { accepts } from "../rules/types/value-type.js";
import { changeScalars } from "../validate/coerce.js";
import { allows, readText } from "../validate/read-text.js";

const isDuration = (rule: Rule) => rule.types.includes(duration);
const takesText = (rule: Rule) => rule.types.some(({ name }) => name === "str");
const isAmount = (scalar: unknown) => typeof scalar === "number" && scalar > 0;
const holdsDuration = someBelow(isDuration);

/** Tells whether a spec says for any duration what a bare number means. */
export const holdsUnit = someBelow((rule) => rule.unit !== undefined);

/** Gives each bare duration in a value its rule's `unit`. One with none is reported, or with no `report`, left as it is. */
export function readUnits(top: Rule[], value: unknown, report?: (finding: Finding) => void): unknown {
  if (!top.some(report ? holdsDuration : holdsUnit)) return value;
  return changeScalars(top, value, {
    maxDepth: DEFAULT_LIMITS.depth,
    wants: (scalar) => isAmount(scalar) || (typeof scalar === "string" && readNumber(scalar) !== undefined),
    replace(amount, rules, path) {
      const rule = durationRule(rules, Number(amount));
      // In quotes it is read as a variable is. If it still lacks a unit, the walk reports it.
      if (typeof amount === "string") return rule && !rules.some(takesText) ? readText([rule], amount) : amount;
      if (rule?.unit !== undefined) return `${amount}${rule.unit}`;
      if (rule === undefined || report === undefined) return amount;
      report({ ...lacksUnit(amount as number), path: [...path] });
      return new Unchecked(amount);
    },
  });
}

/** Writes the milliseconds in a value as texts such as `5s`, so that it can stand in a file. */
export function withUnits(root: Rule, value: unknown, write = duration.format): unknown {
  if (!holdsDuration(root)) return value;
  return changeScalars(rulesOfRoot(root), value, {
    maxDepth: DEFAULT_LIMITS.depth,
    wants: isAmount,
    replace(amount, rules) {
      const rule = durationRule(rules, amount);
      if (rule === undefined) return amount;
      // The rule's own program expects a bare number.
      const inUnit = rule.unit === undefined ? NaN : (amount as number) / millisecondsIn(rule.unit);
      return Number.isInteger(inUnit) ? inUnit : write?.(amount as number);
    },
  });
}

/** The rule by which a number is a duration. Where another type takes it, it is that, unless a `unit` says otherwise. */
function durationRule(rules: readonly Rule[], amount: unknown): Rule | undefined {
  const durations = rules.filter(isDuration);
  if (durations.length === 0) return undefined;
  const takesNumber = (rule: Rule) =>
    !rule.alternatives &&
    rule.unit === undefined &&
    rule.types.some((type) => type !== duration && !type.isExternal && accepts(type, amount)) &&
    allows(rule, amount);
  return rules.some(takesNumber) ? undefined : (durations.find(({ unit }) => unit) ?? durations[0]);
}
