import { quote } from "../base/text.js";
import { describe } from "../rules/describe.js";
import type { LabelValue } from "./labels.js";
import type { Parameter } from "./parameter.js";

/** The growth of an indexed parameter from one value of the extended label to the next: 0.02 is two per cent. */
export type Rates = (name: string, labelValue: never) => number;

/** Carries a value over the step that starts at `grid[step]`, forwards or backwards. */
export type Grow = (value: unknown, step: number, isBackwards?: boolean) => unknown;

// Parameter files write this for "no limit", and it must stay that.
const CAP = 9e99;

/** How a parameter's values change as they are carried along a grid. It asks for each rate once. */
export function growthOf(
  { name, type, written }: Parameter,
  grid: readonly LabelValue[],
  rates: Rates | undefined,
): Grow {
  if (rates === undefined || !written.indexed) return (value) => value;
  const factors: number[] = [];
  const factorAt = (step: number) => {
    const rate: unknown = rates(name, grid[step] as never);
    if (typeof rate === "number" && Number.isFinite(rate) && rate > -1) return 1 + rate;
    throw new TypeError(
      `rates(${quote(name)}, ${describe(grid[step])}) must give a number above -1, found ${describe(rate)}`,
    );
  };
  const precision = type.name === "int" ? 1 : 100;
  const grow: Grow = (value, step, isBackwards) => {
    if (Array.isArray(value)) return value.map((item) => grow(item, step, isBackwards));
    if (typeof value !== "number") return value;
    const factor = (factors[step] ??= factorAt(step));
    const grown = value * (isBackwards ? 1 / factor : factor);
    return grown < CAP ? roundHalfToEven(grown * precision) / precision : CAP;
  };
  return grow;
}

/** As NumPy rounds, so that the cents agree with those of ParamTools. */
function roundHalfToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}
