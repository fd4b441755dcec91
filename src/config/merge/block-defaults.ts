// The default of a block is the lowest layer, so that a source which sets one key keeps the rest.
import { type Dict, dictOf, isPlainDict, orderedEntries } from "../../base/dict.js";
import { conflictingPairs } from "../../rules/keys/conflicts.js";
import { rulesBelow, sameValueRules, someBelow } from "../../rules/graph.js";
import { DICT } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { isWhole, nextStep, type Source } from "../layers/layer.js";

const hasBlockDefault = ({ default: value }: Rule) => isPlainDict(value) && Object.keys(value).length > 0;

/** Tells whether a rule, or one inside it, has a dict with keys as its default. */
export const holdsBlockDefault = someBelow(hasBlockDefault);

/** Tells whether a spec has a default that gives a block which has a default of its own. */
export const holdsNestedDefault = someBelow((rule) => {
  const isFilled = typeof rule.default === "object" && Object.keys(rule.default ?? {}).length > 0;
  return isFilled && [...rulesBelow([rule])].some((inner) => inner !== rule && hasBlockDefault(inner));
});

/** The default of a dict, less the keys that cannot stand beside those which its sources give. */
export function besideGiven(fallback: Dict, rules: readonly Rule[], sources: readonly Source[]): Dict {
  const keysOf = (source: Source) => (isWhole(source) ? Object.keys(source.value as Dict) : String(nextStep(source)));
  const given = new Set(sources.flatMap(keysOf));
  const pairs = rules.flatMap(({ onDict }) => (onDict ? conflictingPairs(onDict) : []));
  const conflicts = (key: string) =>
    pairs.some(([a, b]) => (a.key === key && given.has(b.key)) || (b.key === key && given.has(a.key)));
  const fitsUnion = (key: string) =>
    rules.every(({ alternatives }) => alternatives?.some((one) => knowsAll(one, [key, ...given])) ?? true);
  return dictOf(orderedEntries(fallback).filter(([key]) => !conflicts(key) && fitsUnion(key)));
}

function knowsAll(alternative: Rule, keys: readonly string[]): boolean {
  const blocks = sameValueRules([alternative]).flatMap(({ onDict }) => onDict ?? []);
  if (blocks.length === 0) return (alternative.kinds & DICT) !== 0;
  return keys.every((key) => blocks.some(({ named, rest, unknown }) => named.has(key) || rest || unknown !== "error"));
}
