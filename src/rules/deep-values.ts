import { dictOf, getOwn, isDict, isPlainDict, orderedEntries, setOwn } from "../base/dict.js";
import { numbering } from "../base/remembering.js";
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

/** Copies lists, plain dicts and dates to any depth, keeping the written order of keys. */
export function copy<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(copy) as Value;
  if (!isPlainDict(value)) return isDate(value) ? (new Date(value.getTime()) as Value) : value;
  return dictOf(orderedEntries(value).map(([key, member]) => [key, copy(member)])) as Value;
}

/** Makes a value like its changed copy, in place, so that whoever holds a part of it sees the change. */
export function graft(value: unknown, changed: unknown): unknown {
  if (Object.is(value, changed)) return value;
  if (Array.isArray(value) && Array.isArray(changed) && value.length === changed.length) {
    changed.forEach((item, index) => (value[index] = graft(value[index], item)));
  } else if (isDict(value) && isDict(changed) && Object.getPrototypeOf(value) === Object.getPrototypeOf(changed)) {
    for (const key of Object.keys(value)) if (!Object.hasOwn(changed, key)) delete value[key];
    for (const key of Object.keys(changed)) {
      const member = graft(getOwn(value, key), changed[key]);
      if (!Object.is(member, value[key]) || !(key in value)) setOwn(value, key, member);
    }
  } else return changed;
  return value;
}

const LONGEST_SIGNATURE = 200;

/** Gives texts that are the same just for equal values. Parts that are shared or large are spelt out only once. */
export class Signatures {
  private readonly numberOf = numbering<unknown>();
  private readonly known = new Map<object, string>();

  of(value: unknown): string {
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value === "number" || typeof value === "boolean" || value === null) return String(value);
    if (isDate(value)) return `@${value.getTime()}`;
    if (!Array.isArray(value) && !isDict(value)) return `#${this.numberOf(value)}`;
    const known = this.known.get(value);
    if (known !== undefined) return known;
    const text = Array.isArray(value)
      ? `[${value.map((item) => this.of(item)).join()}]`
      : `{${Object.keys(value)
          .filter((key) => value[key] !== undefined)
          .sort()
          .map((key) => `${JSON.stringify(key)}:${this.of(value[key])}`)
          .join()}}${this.classOf(value)}`;
    if (text.length <= LONGEST_SIGNATURE) return text;
    this.known.set(value, `#${this.numberOf(text)}`);
    return `#${this.numberOf(text)}`;
  }

  /** An instance such as an `ObjectId` may keep its state out of sight, and show it only as text. */
  private classOf(dict: object): string {
    if (Object.hasOwn(dict, "toString") || typeof dict.toString !== "function") return "";
    const shown = String(dict);
    if (shown !== "[object Object]") return JSON.stringify(shown);
    return Object.keys(dict).length === 0 && dict.constructor?.name !== "Object" ? `#${this.numberOf(dict)}` : "";
  }
}
