import { quote } from "../base/text.js";
import { describe } from "../rules/describe.js";
import type { Label, Parameter, ValueChange } from "./parameter.js";
import { keyOf, type Labels, type LabelValue, type StoredValue } from "./value-table.js";

/** The growth of an indexed parameter from one value of the extended label to the next: 0.02 is two per cent. */
export type Rates = (name: string, labelValue: never) => number;

/** Carries a value over the step that starts at `grid[step]`, forwards or backwards. */
type Grow = (value: unknown, step: number, isBackwards?: boolean) => unknown;

// Parameter files write this for "no limit", and it must stay that.
const CAP = 9e99;

/** How a parameter's values change as they are carried along a grid. It asks for each rate once. */
function growthOf({ name, type, written }: Parameter, grid: readonly LabelValue[], rates: Rates | undefined): Grow {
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

/** The entries of a parameter that differ only in the extended label. */
interface Series {
  /** By their step of the grid. */
  steps: (StoredValue | undefined)[];
  /** Those that lack the label, and so hold at every step. */
  timeless: StoredValue[];
}

/** Carries values forward along one label. */
export class Extension {
  private readonly stepOf: Map<unknown, number>;
  private readonly others: number[];

  constructor(
    readonly label: Label,
    labels: readonly Label[],
    private readonly grid: readonly LabelValue[],
    private readonly rates: Rates | undefined,
  ) {
    this.stepOf = new Map(grid.map((value, step) => [value, step]));
    this.others = labels.filter((other) => other !== label).map(({ position }) => position);
  }

  has(value: LabelValue): boolean {
    return this.stepOf.has(value);
  }

  /** A text that is the same just for the labels of one series. */
  seriesKey(labels: Labels): string {
    return keyOf(labels, this.others);
  }

  split(entries: Iterable<StoredValue>): Series[] {
    const all = new Map<string, Series>();
    for (const entry of entries) {
      const key = this.seriesKey(entry.labels);
      let series = all.get(key);
      if (series === undefined) all.set(key, (series = { steps: [], timeless: [] }));
      const step = this.stepOf.get(entry.labels[this.label.position]);
      if (step === undefined) series.timeless.push(entry);
      else series.steps[step] = entry;
    }
    return [...all.values()];
  }

  /** How many entries `fill` makes of these series, at most. */
  sizeOf(all: readonly Series[]): number {
    return all.filter(({ steps }) => steps.length > 0).length * this.grid.length;
  }

  /**
   * Gives each series an entry at every step. `starts` are the entries that an adjustment named by this label: each
   * replaces the later ones of its series. `origins` learns which change each new entry comes from.
   */
  fill(
    parameter: Parameter,
    all: readonly Series[],
    starts = new Map<StoredValue, ValueChange>(),
    origins = new Map<StoredValue, ValueChange>(),
  ): StoredValue[] {
    const grow = growthOf(parameter, this.grid, this.rates);
    const rows = all
      .filter(({ steps }) => steps.length > 0)
      .map((series) => this.fillSeries(series, grow, starts, origins));
    const entries = all.flatMap(({ timeless }) => timeless);
    for (let step = 0; rows.length > 0 && step < this.grid.length; step++) {
      for (const row of rows) if (row[step]) entries.push(row[step] as StoredValue);
    }
    return entries;
  }

  private fillSeries(
    { steps, timeless }: Series,
    grow: Grow,
    starts: Map<StoredValue, ValueChange>,
    origins: Map<StoredValue, ValueChange>,
  ) {
    const row = new Array<StoredValue | undefined>(this.grid.length);
    const carry = (from: StoredValue, step: number, value: unknown, origin: ValueChange | undefined) => {
      const labels = from.labels.slice();
      labels[this.label.position] = this.grid[step];
      const entry = (row[step] = { labels, value });
      if (origin) origins.set(entry, origin);
    };
    const carryForward = (step: number, origin: ValueChange | undefined) => {
      const previous = row[step - 1];
      if (previous) carry(previous, step, grow(previous.value, step - 1), origin);
    };

    let start: ValueChange | undefined;
    for (let step = 0; step < this.grid.length; step++) {
      const entry = steps[step];
      const own = entry && starts.size > 0 ? starts.get(entry) : undefined;
      start = own ?? start;
      row[step] = entry && (own ? entry.value !== null : !start) ? entry : undefined;
      if (row[step] === undefined) carryForward(step, start);
    }

    const firstStep = row.findIndex((entry) => entry !== undefined);
    const first = row[firstStep];
    if (first === undefined || firstStep === 0 || timeless.length > 0) return row;
    // Back to the start and forward again, as ParamTools does it: the rounding depends on the way.
    let { value } = first;
    for (let step = firstStep - 1; step >= 0; step--) value = grow(value, step, true);
    carry(first, 0, value, origins.get(first));
    for (let step = 1; step < firstStep; step++) carryForward(step, origins.get(first));
    return row;
  }
}
