import { type Grow, growthOf, type Rates } from "./grow.js";
import { keyOf, type Label, type Labels, type LabelValue } from "./labels.js";
import type { Change, Parameter } from "./parameter.js";
import type { Entry } from "./value-table.js";

/** The entries of a parameter that differ only in the extended label. */
export interface Series {
  /** By their step of the grid. */
  steps: (Entry | undefined)[];
  /** Those that lack the label, and so hold at every step. */
  timeless: Entry[];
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

  split(entries: Iterable<Entry>): Series[] {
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
    starts = new Map<Entry, Change>(),
    origins = new Map<Entry, Change>(),
  ): Entry[] {
    const grow = growthOf(parameter, this.grid, this.rates);
    const rows = all
      .filter(({ steps }) => steps.length > 0)
      .map((series) => this.fillSeries(series, grow, starts, origins));
    const entries = all.flatMap(({ timeless }) => timeless);
    for (let step = 0; rows.length > 0 && step < this.grid.length; step++) {
      for (const row of rows) if (row[step]) entries.push(row[step] as Entry);
    }
    return entries;
  }

  private fillSeries({ steps, timeless }: Series, grow: Grow, starts: Map<Entry, Change>, origins: Map<Entry, Change>) {
    const row = new Array<Entry | undefined>(this.grid.length);
    const carry = (from: Entry, step: number, value: unknown, origin: Change | undefined) => {
      const labels = from.labels.slice();
      labels[this.label.position] = this.grid[step];
      const entry = (row[step] = { labels, value });
      if (origin) origins.set(entry, origin);
    };
    const carryForward = (step: number, origin: Change | undefined) => {
      const previous = row[step - 1];
      if (previous) carry(previous, step, grow(previous.value, step - 1), origin);
    };

    let start: Change | undefined;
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
