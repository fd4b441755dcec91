import { joinWords } from "../../base/text.js";
import { equal } from "../../rules/deep-values.js";
import { BOOL, NULL, NUMBER, OTHER, TEXT } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { plainPhrase, type Step } from "../../rules/step.js";
import type { ValueType } from "../../rules/types/value-type.js";
import { normalize } from "../../rules/units.js";
import { nounOf } from "../../rules/wrong-type.js";
import { passes } from "../passes.js";
import type { Change, Comparer } from "./change.js";

/** Compares the types and the constraints of two rules, apart from `null`. */
export function compareLimits(old: Rule, next: Rule, path: string[], comparer: Comparer): Change[] {
  const changes: Change[] = [];
  // A short list of values can simply be tried.
  const listed = old.severity === "error" ? old.values : undefined;
  const allPass = listed?.every((value) => passes(old, value) === false || passes(next, value) === true);
  const narrowing = allPass ? "safe" : "breaking";
  if (!covers(next, old)) {
    const message = `must now be ${nounOf(next)}, and was ${nounOf(old)}`;
    changes.push({ kind: narrowing, path, message, isFixable: needsOnlyQuotes(old, next) });
  } else if (old.types.length > 0 && !next.alternatives && !covers(old, next))
    changes.push({ kind: "safe", path, message: `may now be ${nounOf(next)}, and was ${nounOf(old)}` });

  const [had, has] = [old, next].map(({ types }) => types.filter(({ gives }) => gives).map(({ name }) => name));
  if (!equal(had, has) && old.kinds & next.kinds & TEXT && covers(next, old))
    changes.push({ kind: "behaviour", path, message: `is now loaded as ${nounOf(next)}`, alters: true });

  if (old.unit !== next.unit && old.unit !== undefined) {
    const message = next.unit ? `now reads a bare number as ${next.unit} (was: ${old.unit})` : "now needs a unit";
    changes.push({ kind: next.unit ? "behaviour" : "breaking", path, message, alters: true });
  }

  for (const key of new Set([...binding(old), ...binding(next)].map((one) => one.key))) {
    const [before, after] = [old, next].map((rule) => binding(rule).find((one) => one.key === key));
    const isStricter = after !== undefined && !implies(old, after);
    if (!isStricter && before && after && equal(before.argument, after.argument)) continue;
    const lost = before?.listsValues && after ? lostValues(old, next, comparer) : undefined;
    const had = before && wordsOf(old, before, comparer);
    const has = after && wordsOf(next, after, comparer);
    const isFixable = isStricter && after.listsValues && differsOnlyInCase(old, next);
    const message = lost ?? formatStep(key, had, has);
    changes.push({ kind: isStricter ? narrowing : "safe", path, message, isFixable });
  }
  return changes;
}

function wordsOf(rule: Rule, step: Step, comparer: Comparer): string {
  const isSecret = step.listsValues && comparer.show(rule, "values", []) === undefined;
  return isSecret ? "a fixed set of values" : plainPhrase(step.words());
}

function formatStep(key: string, had: string | undefined, has: string | undefined): string {
  if (has === undefined) return `loses the rule "${key}" (${had})`;
  if (had === undefined) return `has the new rule "${key}": ${has}`;
  return had === has ? `has another "${key}"` : `has another "${key}": ${has} (was: ${had})`;
}

/** The constraints of a rule that can fail a value. */
export function binding(rule: Rule): Step[] {
  return rule.severity === "warning" ? [] : [...rule.early, ...rule.late];
}

function needsOnlyQuotes(old: Rule, next: Rule): boolean {
  return (old.kinds & ~(NUMBER | BOOL | TEXT | NULL)) === 0 && (next.sure & TEXT) !== 0 && binding(next).length === 0;
}

function differsOnlyInCase({ values: old }: Rule, { values: next = [] }: Rule): boolean {
  const isAlike = (one: unknown, other: unknown) =>
    typeof one === "string" && typeof other === "string" && one.toLowerCase() === other.toLowerCase();
  return old?.every((value) => next.includes(value) || next.filter((one) => isAlike(one, value)).length === 1) ?? false;
}

function lostValues(old: Rule, next: Rule, comparer: Comparer): string | undefined {
  const lost = (old.values ?? []).filter(
    (value) => !next.values?.some((one) => equal(normalize(next, one), normalize(old, value))),
  );
  const shown = lost.flatMap(
    (value) => (comparer.show(next, "values", []) && comparer.show(old, "values", value)) ?? [],
  );
  return shown.length === 0 ? undefined : `may no longer be ${joinWords(shown, "or")}`;
}

/** Tells whether the types of `wide` take all that those of `narrow` do. No file holds a `Date`. */
function covers(wide: Rule, narrow: Rule): boolean {
  const kinds = narrow.kinds & ~(NULL | OTHER);
  if (wide.types.length === 0 || (kinds & ~wide.sure) === 0) return true;
  const isAlike = ({ name }: ValueType, other: ValueType) =>
    name === other.name || name === `${other.name}:exist` || (name === "int" && other.name === "float");
  const takes = (type: ValueType, other: ValueType) =>
    (type.takes & kinds & ~other.takes) === 0 && isAlike(type, other);
  const isCovered = (type: ValueType) =>
    (type.takes & kinds & ~wide.sure) === 0 || wide.types.some((other) => takes(type, other));
  return narrow.types.length > 0 && narrow.types.every(isCovered);
}

/** Tells whether all that passes a rule passes a step of another. */
function implies(old: Rule, step: Step): boolean {
  const reached = step.takes & old.kinds & ~OTHER;
  if (reached === 0 || step.isIdle) return true;
  return binding(old).some(
    (known) =>
      (reached & ~known.takes) === 0 &&
      ((known.key === step.key && equal(known.argument, step.argument)) || known.implies?.(step)),
  );
}
