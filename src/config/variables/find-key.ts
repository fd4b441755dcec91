import { parsePath, type Path } from "../../base/path.js";
import { memberRules } from "../../rules/graph.js";
import { DICT, LIST } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { type Target, upperSnake, variablesOf } from "./variables.js";

/** The key that a flag's name means: a path as issues print it, in which `timeout-ms` may stand for `timeoutMs`. */
export function findKey(root: Rule, name: string): Target | undefined {
  const { top } = variablesOf(root);
  const isOwnKey = top.rules.some(({ onDict }) => onDict?.named.has(name));
  const steps = parsePath(name) ?? (isOwnKey ? [name] : []);
  return steps.length === 0 || steps.length > 100 ? undefined : descend(top, steps);
}

function descend(from: Target, steps: Path): Target | undefined {
  const [first] = steps;
  if (first === undefined) return from;
  const { path, rules } = from;
  const step = (key: string | number, count = 1, parts = from.parts) =>
    descend({ path: [...path, key], rules: memberRules(rules, key), parts }, steps.slice(count));
  const blocks = rules.flatMap(({ onDict }) => onDict ?? []);
  const keys = blocks.flatMap(({ named }) => [...named.keys()]);
  // A key may have dots in it.
  for (let count = 1; count <= steps.length; count++) {
    const written = steps.slice(0, count).join(".");
    const isSpeltAlike = (one: string) => count === 1 && upperSnake(one) === upperSnake(written);
    const key = keys.includes(written) ? written : keys.find(isSpeltAlike);
    const found = key === undefined ? undefined : step(key, count);
    if (found) return found;
  }
  const isMap = blocks.some(({ rest }) => rest);
  const takesLists = rules.some((rule) => rule.onList || rule.kinds === LIST);
  if (/^(?:0|[1-9]\d{0,8})$/.test(String(first)) && takesLists && (!isMap || typeof first === "number"))
    return step(Number(first));
  // A misspelt flag must not pass only because the block lets other keys through.
  const isOpen =
    path.length > 0 && rules.every((rule) => (rule.onDict ? rule.onDict.unknown === "allow" : rule.kinds & DICT));
  return isMap || isOpen
    ? step(String(first), 1, Object.assign([], from.parts, { [path.length]: undefined }))
    : undefined;
}
