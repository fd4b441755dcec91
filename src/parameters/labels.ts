import type { Finding } from "../base/finding.js";
import { type Limits, raiseHint } from "../base/limits.js";
import { didYouMean } from "../base/nearest.js";
import { formatPath } from "../base/path.js";
import { joinWords, plural } from "../base/text.js";
import { describe } from "../rules/describe.js";
import type { Label } from "./parameter.js";
import { readScalar } from "./read-typed.js";
import type { Labels, LabelValue } from "./value-table.js";

const DAY = 86_400_000;
// About what a value object takes in a file.
const BYTES_PER_VALUE = 64;

/** The labels that a value has, by name. */
export function namedLabels(declared: readonly Label[], labels: Labels): [string, LabelValue][] {
  return declared.flatMap(({ name, position }) => (labels[position] === undefined ? [] : [[name, labels[position]]]));
}

/** Names one value for a message: `rate[year=2025, status="single"]`. */
export function formatLabelled(name: string, declared: readonly Label[], labels: Labels): string {
  const words = namedLabels(declared, labels).map(([label, value]) => `${formatPath([label])}=${describe(value)}`);
  return formatPath([name]) + (words.length === 0 ? "" : `[${words.join(", ")}]`);
}

/** Reads a label's value; `undefined` if it is not of its type. Forms and spreadsheets give a year as text. */
export function readLabel({ type }: Label, given: unknown): LabelValue | undefined {
  const value =
    readScalar(type, given) ?? (typeof given === "string" && !type.registered ? type.fromText(given) : undefined);
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean" ? value : undefined;
}

/** The hint for a name that is no label. */
export function labelHint(name: string, labels: readonly Label[]): string {
  const names = labels.map((label) => label.name);
  const written = names.map((one) => formatPath([one]));
  const listed = joinWords(written, "and");
  return didYouMean(name, [...names, "value"]) ?? `the schema declares ${listed || "no labels"}`;
}

/** The finding for making more values than the `size` limit allows, if `count` is that many. */
export function tooMany(count: number, { size }: Readonly<Limits>): Finding | undefined {
  const most = Math.floor(size / BYTES_PER_VALUE);
  if (count <= most) return undefined;
  const message = `would have ${plural(count, "value")}, and the "size" limit allows ${plural(most, "value")}`;
  return { code: "limit", message, hint: `narrow the label's range, or ${raiseHint("size")}` };
}

/** All the values of a label, in order; `undefined` if its validators do not list them, and a finding if they are too many. */
export function gridOf(label: Label, limits: Readonly<Limits>): LabelValue[] | Finding | undefined {
  const choice = label.validators.find((validator) => validator.kind === "choice");
  if (choice) return [...new Set(choice.choices as LabelValue[])];
  if (label.type.name === "bool") return [false, true];

  const [min, max] = (["min", "max"] as const).map((side) => {
    const bound = label.validators.filter((one) => one.kind === "bound").find((one) => one.side === side)?.value;
    return typeof bound === "string" ? Date.parse(bound) / DAY : (bound as number | undefined);
  });
  if (min === undefined || max === undefined) return undefined;
  const { step } = label;
  // Steps of 0.1 add up to a little more or less than they should.
  const length = Math.max(0, Math.floor((max - min) / step + 1e-9) + 1);
  const valueAt = (index: number) => {
    const value = min + index * step;
    if (label.type.name === "date") return new Date(value * DAY).toISOString().slice(0, 10);
    return Number.isInteger(value) ? value : Number(value.toFixed(12));
  };
  return tooMany(length, limits) ?? Array.from({ length }, (_, index) => valueAt(index));
}
