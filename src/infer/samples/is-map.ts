import { BOOL, kindOf, NULL, NUMBER, TEXT } from "../../rules/kind.js";
import { keyWords } from "./key-words.js";

/**
 * Tells whether the keys of some dicts are data, and not names that a spec should list. `columns` has the values of each
 * key, and `sizes` the number of keys of each dict that has any. `areSparse` says that keys are often left out here.
 */
export function isMap(columns: readonly unknown[][], sizes: readonly number[], areSparse: boolean): boolean {
  let kinds = 0;
  let entries = 0;
  for (const column of columns) {
    entries += column.length;
    for (const value of column) kinds |= kindOf(value);
  }
  kinds &= ~NULL;
  const shared = columns.filter(({ length }) => length === sizes.length).length;
  const filled = entries / (columns.length * sizes.length);
  const areAlike = (kinds & ~NUMBER) === 0 || (kinds & (kinds - 1)) === 0;
  // Settings differ in type and are often left out, so it takes many keys that seldom repeat to tell a map from them.
  if (areSparse || !areAlike) return shared === 0 && columns.length >= 16 && filled <= 0.25;
  const noneHasAll = sizes.every((size) => size < columns.length);
  if (shared === 0) return noneHasAll || filled <= 0.6;
  return noneHasAll && (kinds & (TEXT | BOOL) ? filled <= 0.25 : columns.length > shared * 2);
}

/** Tells whether users add keys of their own to a dict, by its name or its keys: labels, headers, `kubernetes.io/os`. */
export function takesOtherKeys(name: string, keys: readonly string[]): boolean {
  const isNamed = /^(?:annotations|labels|headers|selector)$/.test(keyWords(name).at(-1) ?? "");
  return isNamed || keys.every((key) => key.includes("/"));
}
