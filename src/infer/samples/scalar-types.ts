import { BOOL, FRACTION, INT, kindOf, NULL, OTHER, TEXT } from "../../rules/kind.js";
import type { Remark } from "./remarks.js";

/** The types of the scalars among some values, or `undefined` if any value may go where they stand. */
export function scalarTypes(values: readonly unknown[], remarks: readonly Remark[]): string[] | undefined {
  let kinds = remarks.some(({ isFloat }) => isFloat) ? FRACTION : 0;
  let hasDates = false;
  for (const value of values) {
    if (value instanceof Date && !Number.isNaN(value.getTime())) hasDates = true;
    else kinds |= kindOf(value);
  }
  if (kinds & OTHER) return undefined;
  const names = [
    kinds & BOOL && "bool",
    kinds & FRACTION ? "float" : kinds & INT && "int",
    hasDates && "datetime",
    kinds & TEXT && "str",
    kinds & NULL && "null",
  ].filter((name) => typeof name === "string");
  if (!values.every((value) => value === null || value === "")) return names;
  // A blank that nobody has filled in yet says nothing about its type.
  const stated = remarks.find(({ blankType }) => blankType)?.blankType;
  return stated === undefined ? undefined : [...new Set([stated, ...names])];
}
