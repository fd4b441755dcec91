import { isDict } from "../base/dict.js";

// Each sort of value is one bit, so that a set of them is a number and a type test is one operation.
export const NULL = 1;
export const BOOL = 2;
export const INT = 4;
export const FRACTION = 8;
export const TEXT = 16;
export const LIST = 32;
export const DICT = 64;
/** What JSON cannot hold: a `Date`, a function, `NaN`. */
export const OTHER = 128;
export const NUMBER = INT | FRACTION;
export const ANY = 255;

/** The sort of a value, as one of the bits above. */
export function kindOf(value: unknown): number {
  if (typeof value === "string") return TEXT;
  if (typeof value === "number") return Number.isInteger(value) ? INT : Number.isFinite(value) ? FRACTION : OTHER;
  if (typeof value === "boolean") return BOOL;
  if (value === null) return NULL;
  if (typeof value !== "object") return OTHER;
  return Array.isArray(value) ? LIST : isDict(value) ? DICT : OTHER;
}

/** Tells whether a value is a `Date`, valid or not, also if another `node:vm` context made it. */
export function isDate(value: unknown): value is Date {
  return typeof value === "object" && Object.prototype.toString.call(value) === "[object Date]";
}
