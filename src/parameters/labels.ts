import { formatPath } from "../base/path.js";
import { describe } from "../rules/describe.js";
import type { Typing } from "./read-typed.js";
import type { ParameterValidator } from "./validator.js";

/** One value of a label. A date is its text, `YYYY-MM-DD`. */
export type LabelValue = string | number | boolean;

/** Something that values vary by, such as the year. */
export interface Label extends Typing {
  name: string;
  /** Its place among the labels of the schema. */
  position: number;
  validators: ParameterValidator[];
  /** The distance between the values of its range, in days for a date. */
  step: number;
}

/** The labels of one value, each at its label's position; `undefined` for those that it does not have. */
export type Labels = readonly (LabelValue | undefined)[];

/** A text that is the same just for labels that agree at these positions. */
export function keyOf(labels: Labels, positions: readonly number[]): string {
  let key = "";
  for (let at = 0; at < positions.length; at++) {
    const value = labels[positions[at] as number];
    if (value !== undefined) key += `${at}:${typeof value === "string" ? `${value.length}:${value}` : value},`;
  }
  return key;
}

/** The labels that a value has, by name. */
export function namedLabels(declared: readonly Label[], labels: Labels): [string, LabelValue][] {
  return declared.flatMap(({ name, position }) => (labels[position] === undefined ? [] : [[name, labels[position]]]));
}

/** Names one value for a message: `rate[year=2025, status="single"]`. */
export function formatValue(name: string, declared: readonly Label[], labels: Labels): string {
  const words = namedLabels(declared, labels).map(([label, value]) => `${formatPath([label])}=${describe(value)}`);
  return formatPath([name]) + (words.length === 0 ? "" : `[${words.join(", ")}]`);
}
