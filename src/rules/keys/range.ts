import type { Finding } from "../../base/finding.js";
import { formatPath } from "../../base/path.js";
import { isDate, NUMBER, OTHER, TEXT } from "../kind.js";
import { pathOfReference, type Reference } from "../reference.js";
import type { RuleKey } from "../rule-key.js";
import { loadedKinds, type Rule } from "../rule.js";
import { type Refusal, refuse, type Step } from "../step.js";
import { instantOf } from "../types/dates.js";
import { describeLoaded, linkAmount, unitTypeOf } from "../units.js";

const SIDES = {
  min: { operator: ">=", number: "at least", date: "on or after", keyword: "minimum" },
  max: { operator: "<=", number: "at most", date: "on or before", keyword: "maximum" },
  exclusive_min: { operator: ">", number: "more than", date: "after", keyword: "exclusiveMinimum" },
  exclusive_max: { operator: "<", number: "less than", date: "before", keyword: "exclusiveMaximum" },
} as const;

/** One of the four rule keys that bound a value. */
export type Side = keyof typeof SIDES;

function within(side: Side, value: number, bound: number): boolean {
  if (side === "min") return value >= bound;
  if (side === "max") return value <= bound;
  return side === "exclusive_min" ? value > bound : value < bound;
}

/** Tells whether a number or date is on the wrong side of a bound. A value of another sort than the bound is not. */
export function breaks(side: Side, value: unknown, bound: unknown): boolean {
  if (typeof bound === "number") return typeof value === "number" && !within(side, value, bound);
  const [instant, limit] = [instantOf(value), instantOf(bound)];
  return instant !== undefined && limit !== undefined && !within(side, instant, limit);
}

/** The words before a bound: `at most`, `on or before`. */
export function formatSide(side: Side, isDated: boolean): string {
  return SIDES[side][isDated ? "date" : "number"];
}

/** The refusal of a number or date that does not meet a demand. */
export function outOfRange(rule: Rule, demand: string, found: unknown, redacted?: string): Refusal {
  const foundWords = typeof found === "number" ? describeLoaded(rule, found) : undefined;
  return refuse({ code: "range", message: `must ${demand}`, demand, redacted, found, foundWords });
}

/** A `Date` is of the kind `OTHER`, so a type that takes no such value is no type of dates. */
function lintSort(key: Side, rule: Rule, takes: number): Finding[] {
  const kinds = loadedKinds(rule);
  if (kinds & takes & ~TEXT) return [];
  const hint = /^m/.test(key) && !(kinds & (NUMBER | OTHER)) ? `for a length, write ${key}_length` : undefined;
  return [{ code: "type", message: "cannot apply", hint }];
}

/** The step of a bound that is a number or a date. `shown` is the bound in words. */
function fixedBound(key: Side, bound: number | string, rule: Rule, shown = String(bound)): Step {
  const { operator, keyword } = SIDES[key];
  const isDated = typeof bound === "string";
  const words = `${formatSide(key, isDated)} ${shown}`;
  const takes = isDated ? TEXT | OTHER : NUMBER;
  return {
    key,
    argument: bound,
    stage: "early",
    takes,
    run: (value) => (breaks(key, value, bound) ? outOfRange(rule, `be ${words}`, value) : value),
    code: (value) => (isDated ? undefined : `(typeof ${value} !== "number" || ${value} ${operator} ${Number(bound)})`),
    words: () => [words],
    jsonSchema: () => (isDated || unitTypeOf(rule) ? undefined : { [keyword]: bound }),
    implies({ key: otherKey, argument: other }) {
      if (!otherKey.endsWith(key.slice(-3)) || typeof other !== typeof bound) return false;
      // An exclusive bound keeps out the very value at which the other one is broken.
      return !breaks(key.startsWith("exclusive") ? (key.slice(-3) as Side) : (otherKey as Side), bound, other);
    },
    lint: () =>
      key === "min" && breaks("max", bound, rule.step("max")?.argument)
        ? [{ code: "spec", message: "is greater than max, so no value can pass" }]
        : lintSort(key, rule, takes),
  };
}

function referencedBound(key: Side, reference: Reference, rule: Rule): Step {
  const name = () => formatPath(pathOfReference(reference));
  return {
    key,
    argument: { key: reference.name },
    stage: "early",
    takes: NUMBER | TEXT | OTHER,
    reads: [reference],
    run(value, context) {
      const { value: bound, isWellTyped, isSecret, rule: other } = context.read(reference);
      if (!isWellTyped || !breaks(key, value, bound) || Number.isNaN(bound)) return value;
      const demand = `be ${formatSide(key, typeof bound !== "number")} ${name()}`;
      const shown = isSecret ? demand : `${demand} (${describeLoaded(other, bound)})`;
      return outOfRange(rule, shown, value, `must ${demand}`);
    },
    code(value, { sibling }) {
      const other = sibling(reference);
      const areNumbers = `typeof ${value} === "number" && typeof ${other} === "number"`;
      return other && `(${areNumbers} && ${value} ${SIDES[key].operator} ${other})`;
    },
    words: () => [`${formatSide(key, (rule.kinds & NUMBER) === 0)} `, { code: name() }],
    lint: () => lintSort(key, rule, NUMBER | OTHER),
  };
}

/** `min`, `max`, `exclusive_min` and `exclusive_max`: a number, a date, an amount, or the value of another key. */
export function range(key: Side): RuleKey<Side> {
  return {
    key,
    samples: (sibling, values) => [
      0,
      3,
      { key: sibling },
      ...values.filter((value) => typeof value === "number" || instantOf(value) !== undefined),
    ],
    keywords: { [SIDES[key].keyword]: NUMBER },
    combine: key.endsWith("min") ? Math.max : Math.min,
    link(written, linking) {
      const { rule } = linking;
      if (isDate(written)) return fixedBound(key, written.toISOString(), rule);
      // Without its `key`, the bound has been reported and is left empty.
      if (typeof written === "object")
        return "key" in written ? referencedBound(key, linking.reference(written.key), rule) : undefined;
      if (instantOf(written) !== undefined) return fixedBound(key, written, rule);
      const amount = linkAmount(written, linking, 'a number, a real date or {"key": …}');
      if (amount === undefined) return undefined;
      return fixedBound(key, amount, rule, typeof written === "string" ? written : describeLoaded(rule, amount));
    },
  };
}
