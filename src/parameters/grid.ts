import { type Limits, raiseHint } from "../base/limits.js";
import { plural } from "../base/text.js";
import type { Finding } from "../base/finding.js";
import type { Label, LabelValue } from "./labels.js";

const DAY = 86_400_000;
// About what a value object takes in a file.
const BYTES_PER_VALUE = 64;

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
