/** One value of a label. A date is its text, `YYYY-MM-DD`. */
export type LabelValue = string | number | boolean;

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

/** One stored value. */
export interface StoredValue {
  readonly labels: Labels;
  value: unknown;
}

/** The entries that have the same labels, with an index for each shape of labels that has been asked for. */
interface Group {
  positions: number[];
  entries: Set<StoredValue>;
  indexes: Map<string, { shared: number[]; buckets: Map<string, StoredValue[]> }>;
}

/** The values of one parameter, which it finds by their labels without a search. */
export class ValueTable {
  private grouped: Map<string, Group> | undefined;

  /** A list until the first change, since most tables never have one. */
  private all: StoredValue[] | Set<StoredValue>;

  constructor(entries: StoredValue[] = []) {
    this.all = entries;
  }

  get entries(): Iterable<StoredValue> {
    return this.all;
  }

  get isEmpty(): boolean {
    return (Array.isArray(this.all) ? this.all.length : this.all.size) === 0;
  }

  /** Tells whether any entry has the label at this position. */
  variesBy(position: number): boolean {
    return [...this.groups.values()].some(({ positions, entries }) => entries.size > 0 && positions.includes(position));
  }

  /** The entries that agree with these labels wherever both have one: a label that is left out stands for all its values. */
  overlapping(labels: Labels): StoredValue[] {
    const found: StoredValue[] = [];
    const shape = shapeOf(labels);
    this.groups.forEach((group) => {
      const { shared, buckets } = group.indexes.get(shape) ?? addIndex(group, shape, labels);
      buckets.get(keyOf(labels, shared))?.forEach((entry) => found.push(entry));
    });
    return found;
  }

  /** The entries that have all these labels, and perhaps more. */
  matching(labels: Labels): StoredValue[] {
    return this.overlapping(labels).filter((entry) =>
      labels.every((value, position) => value === undefined || entry.labels[position] !== undefined),
    );
  }

  add(entry: StoredValue): void {
    const group = groupOf(this.groups, entry);
    this.changeable.add(entry);
    group.entries.add(entry);
    for (const { shared, buckets } of group.indexes.values()) addToBucket(buckets, shared, entry);
  }

  delete(entry: StoredValue): void {
    const group = groupOf(this.groups, entry);
    this.changeable.delete(entry);
    group.entries.delete(entry);
    for (const { shared, buckets } of group.indexes.values()) {
      const bucket = buckets.get(keyOf(entry.labels, shared)) ?? [];
      const at = bucket.lastIndexOf(entry);
      if (at >= 0) bucket.splice(at, 1);
    }
  }

  private get changeable(): Set<StoredValue> {
    return Array.isArray(this.all) ? (this.all = new Set(this.all)) : this.all;
  }

  private get groups(): Map<string, Group> {
    if (this.grouped === undefined) {
      this.grouped = new Map();
      for (const entry of this.entries) groupOf(this.grouped, entry).entries.add(entry);
    }
    return this.grouped;
  }
}

/** A text that is the same just for labels that have values at the same positions. */
function shapeOf(labels: Labels): string {
  let shape = "";
  for (let at = 0; at < labels.length; at++) if (labels[at] !== undefined) shape += String.fromCharCode(at);
  return shape;
}

function groupOf(groups: Map<string, Group>, { labels }: StoredValue): Group {
  const shape = shapeOf(labels);
  let group = groups.get(shape);
  if (group === undefined) {
    const positions = labels.flatMap((value, position) => (value === undefined ? [] : position));
    groups.set(shape, (group = { positions, entries: new Set(), indexes: new Map() }));
  }
  return group;
}

function addIndex(group: Group, shape: string, labels: Labels) {
  const index = {
    shared: group.positions.filter((position) => labels[position] !== undefined),
    buckets: new Map<string, StoredValue[]>(),
  };
  group.indexes.set(shape, index);
  group.entries.forEach((entry) => addToBucket(index.buckets, index.shared, entry));
  return index;
}

function addToBucket(buckets: Map<string, StoredValue[]>, shared: number[], entry: StoredValue): void {
  const key = keyOf(entry.labels, shared);
  const bucket = buckets.get(key);
  if (bucket === undefined) buckets.set(key, [entry]);
  else bucket.push(entry);
}
