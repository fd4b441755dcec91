import { copyDict, getOwn, isPlainDict, keepOrder, orderedKeys, setOwn } from "../base/dict.js";
import type { Path } from "../base/path.js";
import { memberRules } from "../rules/graph.js";
import type { Rule } from "../rules/rule.js";

/**
 * Lays one value over another, changing neither: dicts merge, and all else replaces. `onReplace` hears of each path that
 * both set. `rules` can judge the value, and tell which keys are one key under two names.
 */
export function merge(
  rules: Rule[],
  lower: unknown,
  upper: unknown,
  onReplace?: (path: Path) => void,
  path: Path = [],
): unknown {
  if (lower === undefined || upper === undefined) return lower === undefined ? upper : lower;
  if (!isPlainDict(lower) || !isPlainDict(upper)) {
    onReplace?.(path);
    return upper;
  }
  const result = copyDict(lower);
  for (const key of orderedKeys(upper)) {
    const value = upper[key];
    if (value === undefined) continue;
    const field = rules.map(({ onDict }) => onDict?.named.get(key)).find((one) => one?.earlierNames.length);
    for (const name of field && !onReplace ? [field.key, ...field.earlierNames] : []) {
      // A later source overrides a key under any of its names; within one source, two names stay a conflict.
      const isReplaced = !isPlainDict(value) || !isPlainDict(getOwn(lower, name));
      if (name !== key && getOwn(upper, name) === undefined && isReplaced) delete result[name];
    }
    const below = getOwn(lower, key);
    const inner = isPlainDict(below) ? memberRules(rules, key) : [];
    setOwn(result, key, merge(inner, below, value, onReplace, [...path, key]));
  }
  return keepOrder(result, [...new Set([...orderedKeys(lower), ...orderedKeys(upper)])]);
}
