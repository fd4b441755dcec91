import { getOwn, isDict } from "../base/dict.js";
import { isDate } from "./kind.js";

/** Compares two values whole and deeply. The order of keys does not count, nor does a key whose value is `undefined`. */
export function equal(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return Object.is(a, b);
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, at) => equal(item, b[at]));
  if (isDate(a)) return isDate(b) && a.getTime() === b.getTime();
  if (!isDict(a) || !isDict(b)) return false;
  return (
    Object.keys(a).every((key) => equal(a[key], getOwn(b, key))) &&
    Object.keys(b).every((key) => b[key] === undefined || Object.hasOwn(a, key))
  );
}

/** The values without those that equal an earlier one. */
export function distinct(values: readonly unknown[]): unknown[] {
  return values.filter((value, at) => values.findIndex((one) => equal(one, value)) === at);
}
