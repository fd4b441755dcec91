import { joinWords } from "../../base/text.js";
import { type Constraint, plainPhrase } from "../../rules/constraint.js";
import { equal } from "../../rules/equal.js";
import { sameValueRules } from "../../rules/graph.js";
import { ANY, NULL, OTHER, TEXT } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { instantOf } from "../../rules/types/dates.js";
import type { ValueType } from "../../rules/types/value-type.js";
import { nounOf } from "../../rules/wrong-type.js";
import { readText } from "../../validate/read-text.js";
import { passes } from "../passes.js";
import type { Change, Comparer } from "./change.js";

/** For each bound, the bounds that can imply it, and whether it gets stricter as it grows. */
const BOUNDS: Record<string, { family: string[]; sign: number } | undefined> = {
  min: { family: ["min", "exclusive_min"], sign: 1 },
  exclusive_min: { family: ["min", "exclusive_min"], sign: 1 },
  max: { family: ["max", "exclusive_max"], sign: -1 },
  exclusive_max: { family: ["max", "exclusive_max"], sign: -1 },
  min_length: { family: ["min_length"], sign: 1 },
  max_length: { family: ["max_length"], sign: -1 },
};

/** Compares the types and the constraints of two rules, apart from `null`. */
export function compareLimits(old: Rule, next: Rule, path: string[], comparer: Comparer): Change[] {
  const changes: Change[] = [];
  // A short list of values can simply be tried.
  const listed = binding(old).some(({ key }) => key === "values") ? old.written.values : undefined;
  const allPass = listed?.every((value) => passes(old, value) === false || passes(next, value) === true);
  const narrowing = allPass ? "safe" : "breaking";
  if (!covers(next, old))
    changes.push({ kind: narrowing, path, says: `must now be ${nounOf(next)}, and was ${nounOf(old)}` });
  else if (old.types.length > 0 && !next.alternatives && !covers(old, next))
    changes.push({ kind: "safe", path, says: `may now be ${nounOf(next)}, and was ${nounOf(old)}` });

  const asText = (rule: Rule, value: unknown) => passes(rule, readText(sameValueRules([rule]), String(value)));
  if (
    !equal(old.written.type, next.written.type) &&
    listed?.some((value) => passes(next, value) && asText(old, value) && asText(next, value) === false)
  )
    changes.push({
      kind: "breaking",
      path,
      says: "is read as another type from a variable or a cell, which its values do not allow",
    });

  const words = (rule: Rule, constraint: Constraint) => {
    if (constraint.key === "values" && comparer.show(rule, "values", []) === undefined) return "a fixed set of values";
    return plainPhrase(constraint.words());
  };
  for (const key of new Set([...binding(old), ...binding(next)].map((one) => one.key))) {
    const [before, after] = [old, next].map((rule) => binding(rule).find((one) => one.key === key));
    const isStricter = after !== undefined && !implies(old, next, after);
    if (!isStricter && before && after && equal(old.written[key], next.written[key])) continue;
    const lost = key === "values" && before && after ? lostValues(old, next, comparer) : undefined;
    const says = !after
      ? `loses the rule "${key}" (${words(old, before as Constraint)})`
      : !before
        ? `has the new rule "${key}": ${words(next, after)}`
        : (lost ??
          `has another "${key}"${words(next, after) === words(old, before) ? "" : `: ${words(next, after)} (was: ${words(old, before)})`}`);
    changes.push({ kind: isStricter ? narrowing : "safe", path, says });
  }
  return changes;
}

/** The constraints of a rule that can fail a value. */
export function binding(rule: Rule): Constraint[] {
  return rule.written.severity === "warning" ? [] : [...rule.early, ...rule.late];
}

function lostValues(old: Rule, next: Rule, comparer: Comparer): string | undefined {
  const lost = (old.written.values ?? []).filter((value) => !next.written.values?.some((one) => equal(one, value)));
  const shown = lost.flatMap(
    (value) => (comparer.show(next, "values", []) && comparer.show(old, "values", value)) ?? [],
  );
  return shown.length === 0 ? undefined : `may no longer be ${joinWords(shown, "or")}`;
}

/** Tells whether the types of `wide` take all that those of `narrow` do. No file holds a `Date`. */
function covers(wide: Rule, narrow: Rule): boolean {
  const kinds = narrow.kinds & ~(NULL | OTHER);
  if (wide.types.length === 0 || (kinds & ~wide.sure) === 0) return true;
  const takes = (type: ValueType, other: ValueType) => other.name === type.name || `${other.name}:exist` === type.name;
  const isCovered = (type: ValueType) =>
    (type.kinds & kinds & ~wide.sure) === 0 || wide.types.some((other) => takes(type, other));
  return narrow.types.length > 0 && narrow.types.every(isCovered);
}

/** Tells whether all that passes `old` passes a constraint of `next`. */
function implies(old: Rule, next: Rule, constraint: Constraint): boolean {
  const { key } = constraint;
  const refusesOthers = (rule: Rule) => rule.types.some(({ kinds }) => kinds === ANY) || (rule.kinds & TEXT) === 0;
  const kinds = key === "format" && refusesOthers(next) ? ANY : constraint.kinds;
  if ((kinds & old.kinds & ~OTHER) === 0 || (key === "min_length" && next.written[key] === 0)) return true;
  return binding(old).some((known) => {
    const [had, has] = [old.written[known.key], next.written[key]];
    if (known.key === key && equal(had, has))
      return kinds !== ANY || key !== "format" || refusesOthers(old) || old.kinds === TEXT;
    if (known.key === "values" && key === "values")
      return (had as unknown[]).every((value) => (has as unknown[]).some((one) => equal(one, value)));
    const bound = BOUNDS[key];
    if (!bound?.family.includes(known.key) || typeof had !== typeof has) return false;
    const [from = NaN, to = NaN] = [had, has].map((one) => (typeof one === "number" ? one : instantOf(one)));
    return from === to ? !key.startsWith("exclusive") || known.key === key : (from - to) * bound.sign > 0;
  });
}
