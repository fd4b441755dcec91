import { copyDict, type Dict, isPlainDict, setOwn } from "../../base/dict.js";
import { type Path, pathKey } from "../../base/path.js";

/**
 * Copies a value with some parts replaced, and shares the rest. What `replace` gives back unchanged is looked into.
 * `undefined` removes a key.
 */
export function replaceParts(
  value: unknown,
  replace: (part: unknown, path: Path) => unknown,
  path: Path = [],
): unknown {
  const replaced = replace(value, path);
  const isList = Array.isArray(value);
  if (!Object.is(replaced, value) || (!isList && !isPlainDict(value))) return replaced;
  let result = value as Dict;
  for (const [key, member] of Object.entries(value)) {
    const inner = replaceParts(member, replace, [...path, isList ? Number(key) : key]);
    if (Object.is(inner, member) || (isList && inner === undefined)) continue;
    if (result === value) result = isList ? (value.slice() as unknown as Dict) : copyDict(result);
    if (inner === undefined) delete result[key];
    else setOwn(result, key, inner);
  }
  return result;
}

/** The same for the parts at some paths. */
export function replaceAt(
  value: unknown,
  paths: readonly Path[],
  replace: (part: unknown, path: Path) => unknown,
): unknown {
  const keys = new Set(paths.map(pathKey));
  return keys.size === 0
    ? value
    : replaceParts(value, (part, path) => (keys.has(pathKey(path)) ? replace(part, path) : part));
}
