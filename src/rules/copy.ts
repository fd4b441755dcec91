import { dictOf, isPlainDict, orderedEntries } from "../base/dict.js";
import { isDate } from "./kind.js";

/** Copies lists, plain dicts and dates to any depth, keeping the written order of keys. */
export function copy<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copy) as Value;
  if (!isPlainDict(value)) return isDate(value) ? (new Date(value.getTime()) as Value) : value;
  return dictOf(orderedEntries(value).map(([key, member]) => [key, copy(member)])) as Value;
}
