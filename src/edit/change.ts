import { type Dict, getOwn, isDict, isPlainDict, setOwn } from "../base/dict.js";
import { groupBy } from "../base/group-by.js";
import { formatPath, type Path, pathKey } from "../base/path.js";

/** Gives a path a value, and makes the parents that are missing. In `.env` and INI every scalar is a text. */
export interface SetChange {
  kind: "set";
  path: Readonly<Path>;
  value: unknown;
  /** How to write a scalar of the value without quotes, such as `2.50`. It is used if it reads as that scalar. */
  spelling?: ((scalar: unknown, steps: Readonly<Path>) => string | undefined) | undefined;
  /** A `${NAME}` in the text is a placeholder, which the quotes of a `.env` file must leave one. */
  hasPlaceholders?: boolean | undefined;
  /** A value that comes through a YAML alias is changed at its anchor, and is not overridden here. */
  atAnchor?: boolean;
}

/** What to do to a file. Removing what is not there does nothing, and a move within one dict is a rename in place. */
export type EditChange =
  | SetChange
  | { kind: "remove"; path: Readonly<Path> }
  | { kind: "move"; path: Readonly<Path>; to: Readonly<Path> }
  // If keys have left a dict empty, it is removed without its comments, or with `stays` is kept as an empty one.
  | { kind: "tidy"; path: Readonly<Path>; stays: boolean };

/** Thrown when a change cannot be made. It never leaves this folder, and never quotes a value. */
export class RefusedEdit extends Error {}

/** Tells whether a difference at a path is only another way to write the same value. */
export type Excuse = (wanted: unknown, found: unknown, path: Readonly<Path>) => boolean;

/** Names a path in a refusal. */
export function formatEditPath(path: Readonly<Path>): string {
  return formatPath(path) || "the top of the file";
}

/** Tells whether a change takes a key to another dict. */
export function leavesParent(change: EditChange): boolean {
  if (change.kind !== "move") return false;
  return JSON.stringify(change.path.slice(0, -1)) !== JSON.stringify(change.to.slice(0, -1));
}

/** Tells whether a change removes an item of a list. */
export function removesItem({ kind, path }: EditChange): boolean {
  return kind === "remove" && typeof path.at(-1) === "number";
}

/** Changes in the order in which they are made. Items are removed last, so that every index counts in the file as it is. */
export function inWorkingOrder(changes: readonly EditChange[]): EditChange[] {
  const once = (some: EditChange[]) => [...new Map(some.map((one) => [pathKey(one.path), one])).values()];
  const deepestFirst = (a: EditChange, b: EditChange) => b.path.length - a.path.length;
  const fromTheEnd = (a: EditChange, b: EditChange) =>
    deepestFirst(a, b) || Number(b.path.at(-1)) - Number(a.path.at(-1));
  return [
    ...changes.filter((change) => change.kind !== "tidy" && !removesItem(change)),
    ...once(changes.filter(({ kind }) => kind === "tidy")).sort(deepestFirst),
    ...once(changes.filter(removesItem)).sort(fromTheEnd),
  ];
}

/** The items without those that have the key of an earlier one. */
export function firstOfEach<Item>(items: readonly Item[], keyOf: (item: Item, index: number) => unknown): Item[] {
  return [...groupBy(items, keyOf).values()].map((same) => same[0]!);
}

/** The part of a value at a path, if it has one. Only a number leads into a list. */
export function valueAt(value: unknown, path: Readonly<Path>): unknown {
  const holds = (owner: unknown, step: string | number): owner is object =>
    typeof step === "number" ? Array.isArray(owner) : isDict(owner);
  return path.reduce((owner, step) => (holds(owner, step) ? getOwn(owner, step) : undefined), value);
}

/** Tells whether a value is a dict with no keys. */
export function isEmptyDict(value: unknown): boolean {
  return isDict(value) && Object.keys(value).length === 0;
}

/** Tells whether a class made a value, as that of a registered type may have. */
export function isInstance(value: unknown): boolean {
  return Object(value) === value && !isPlainDict(value) && !Array.isArray(value);
}

/** The value that a file must have after some changes. */
export function changedValue(value: unknown, changes: readonly EditChange[]): unknown {
  const holder = { top: structuredClone(value) };
  for (const change of inWorkingOrder(changes)) {
    const path = ["top", ...change.path];
    if (change.kind === "set") put(holder, path, structuredClone(change.value));
    else if (change.kind === "move") put(holder, ["top", ...change.to], take(holder, path));
    else if (change.kind === "remove" || (!change.stays && isEmptyDict(valueAt(holder, path)))) take(holder, path);
  }
  return holder.top;
}

/** The first path at which two values differ, whatever the order of their keys. */
export function firstDifference(wanted: unknown, found: unknown, excuse?: Excuse, path: Path = []): Path | undefined {
  const areLists = Array.isArray(wanted) && Array.isArray(found) && wanted.length === found.length;
  if (!areLists && !(isDict(wanted) && isDict(found))) {
    return wanted === found || Object.is(wanted, found) || excuse?.(wanted, found, path) ? undefined : [...path];
  }
  const steps = areLists ? wanted.keys() : new Set([...Object.keys(wanted), ...Object.keys(found)]);
  for (const step of steps) {
    path.push(step);
    const difference = firstDifference(getOwn(wanted, step), getOwn(found, step), excuse, path);
    path.pop();
    if (difference) return difference;
  }
  return undefined;
}

/** Every path at which two values differ. */
export function differences(one: unknown, other: unknown): Path[] {
  const found: Path[] = [];
  firstDifference(one, other, (_one, _other, at) => found.push([...at]) > 0);
  return found;
}

function take(top: Dict, path: Path): unknown {
  const taken = valueAt(top, path);
  if (taken === undefined) return undefined;
  const owner = valueAt(top, path.slice(0, -1));
  if (Array.isArray(owner)) owner.splice(path.at(-1) as number, 1);
  else delete (owner as Dict)[path.at(-1)!];
  return taken;
}

function put(owner: Dict, [step, ...rest]: Path, value: unknown): void {
  if (rest.length === 0) return setOwn(owner, step as string, value);
  const inner = getOwn(owner, step!);
  if (typeof inner !== "object" || inner === null) setOwn(owner, step as string, typeof rest[0] === "number" ? [] : {});
  put(owner[step!] as Dict, rest, value);
}
