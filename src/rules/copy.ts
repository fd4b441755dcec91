import { dictOf, isPlainDict, orderedEntries } from "../base/dict.js";

/** Copies lists, plain dicts and dates to any depth, keeping the written order of keys. */
export function copy<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copy) as Value;
  if (value instanceof Date) return new Date(value) as Value;
  if (!isPlainDict(value)) return value;
  return dictOf(orderedEntries(value).map(([key, member]) => [key, copy(member)])) as Value;
}
