import { isDict } from "../base/dict.js";
import { isDate } from "./kind.js";
import { plural, quote, visible } from "../base/text.js";
import { itemCount } from "./stand-ins.js";

/** Words any value for a message. A list or dict is only named, since a secret may be inside it. */
export function describe(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "function") return "a function";
  if (typeof value === "symbol") return "a symbol";
  if (typeof value === "bigint") return `the bigint ${value}`;
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value))
    return itemCount(value) === 0 ? "an empty list" : `a list of ${plural(itemCount(value), "item")}`;
  if (isDate(value)) return Number.isNaN(value.getTime()) ? "an invalid Date" : value.toISOString();
  return isDict(value) ? "a dict" : `an instance of ${visible(Object.prototype.toString.call(value).slice(8, -1))}`;
}

/** Writes a value of a spec, such as a default or an allowed value, as JSON. */
export function literal(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) => (typeof part === "bigint" ? String(part) : part)) ?? String(value);
}
