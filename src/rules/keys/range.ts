import { formatPath } from "../../base/path.js";
import type { Constraint, Finding, Linking, RuleKey } from "../constraint.js";
import { describe } from "../describe.js";
import { kindOf, NUMBER, OTHER, TEXT } from "../kind.js";
import { holdsSecret } from "../secrets.js";
import { siblingValue } from "../sibling.js";
import { instantOf } from "../types/dates.js";
import { accepts } from "../types/value-type.js";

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
export function wordSide(side: Side, isDate: boolean): string {
  return SIDES[side][isDate ? "date" : "number"];
}

function fixedBound(key: Side, bound: number | string): Constraint {
  const { operator, keyword } = SIDES[key];
  const isDate = typeof bound === "string";
  const says = `must be ${wordSide(key, isDate)} ${bound}`;
  return {
    key,
    kinds: isDate ? TEXT | OTHER : NUMBER,
    check: (value) => (breaks(key, value, bound) ? { code: "range", says, found: value } : undefined),
    ...(!isDate && { code: (value) => `(typeof ${value} !== "number" || ${value} ${operator} ${Number(bound)})` }),
    words: () => [`${wordSide(key, isDate)} ${bound}`],
    jsonSchema: () => (isDate ? undefined : { [keyword]: bound }),
  };
}

function siblingBound(key: Side, name: string, linking: Linking): Constraint {
  const findSibling = linking.sibling(name);
  const isDate = (linking.rule.kinds & NUMBER) === 0;
  return {
    key,
    kinds: NUMBER | TEXT | OTHER,
    sibling: name,
    check(value, { scope }): Finding | undefined {
      const sibling = findSibling();
      const bound = siblingValue(name, sibling, scope);
      if (!breaks(key, value, bound) || Number.isNaN(bound)) return undefined;
      const types = sibling?.rule.types ?? [];
      if (types.length > 0 && !types.some((type) => type.registered || accepts(type, bound, kindOf(bound)))) return;
      const discreet = `must be ${wordSide(key, typeof bound !== "number")} ${formatPath([name])}`;
      const isSecret = sibling !== undefined && holdsSecret(sibling.rule);
      return { code: "range", says: isSecret ? discreet : `${discreet} (${describe(bound)})`, discreet, found: value };
    },
    words: () => [`${wordSide(key, isDate)} `, { code: name }],
    jsonSchema: () => undefined,
  };
}

/** `min`, `max`, `exclusive_min` and `exclusive_max`: a number, a date, or the value of a sibling. */
export function range(key: Side): RuleKey<Side> {
  return (bound, linking) => {
    if (bound instanceof Date) return fixedBound(key, bound.toISOString());
    return typeof bound === "object" ? siblingBound(key, bound.key, linking) : fixedBound(key, bound);
  };
}
