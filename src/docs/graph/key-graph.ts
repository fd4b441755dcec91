// This folder runs in the HTML reference too, so it knows no rule and no spec.
import { getOwn, isDict, overlay } from "../../base/dict.js";
import { ITEM, type KeyPath, type KeyStep, NAME, type Path, type Wildcard } from "../../base/path.js";

/** What one value holds. Values that hold the same share a node, so the keys of a spec are a graph and no tree. */
export interface KeyNode<Data> {
  /** The kinds of value that it can be. */
  kinds: number;
  /** By their names; under `NAME` the rule of all other keys, and under `ITEM` that of the items. */
  keys: ReadonlyMap<string | Wildcard, GraphKey<Data>>;
  /** The present name for each earlier one. */
  renamed: ReadonlyMap<string, string>;
  forbidden: ReadonlySet<string>;
  /** If there are any, a key under `NAME` must match one of them. */
  namePatterns: readonly RegExp[];
}

/** A key, wherever it stands. */
export interface GraphKey<Data> {
  own: OwnDefault;
  data: Data;
  inside(): KeyNode<Data>;
}

/** The keys of one kind of file. */
export interface KeyGraph<Data> {
  top: KeyNode<Data>;
  /** The present path for each earlier one, which is joined by dots. */
  moves: ReadonlyMap<string, KeyPath>;
  /** The path that each environment variable sets. */
  variables(): ReadonlyMap<string, KeyPath>;
}

/** A key at one path, or the top of a file. */
export interface KeyPlace<Data> {
  path: KeyPath;
  node: KeyNode<Data>;
  key?: GraphKey<Data>;
  outer?: KeyPlace<Data>;
}

/** What the rules of a key say about leaving it out. */
export interface OwnDefault {
  value?: unknown;
  /** `open` for an item, and for a key that no rule names: these exist only where they are given. */
  presence: "always" | "optional" | "open";
  isSecret: boolean;
}

/** What a key at one path is if it is left out. */
export interface PlacedDefault {
  path: KeyPath;
  value: unknown;
  /** The value exists whenever the block around it does. */
  isThere: boolean;
  /** The path of the block that must be given for the default to apply. */
  onlyWith?: KeyPath | undefined;
}

/** Tells whether a step leads into a list. */
export function isItem(step: KeyStep | undefined): boolean {
  return step === ITEM || typeof step === "number";
}

/** One of the paths that a path stands for, with `name` for each key that is left open. */
export function samplePath(path: KeyPath, name = "<name>"): Path {
  return path.map((step) => (typeof step === "object" ? (step === ITEM ? 0 : name) : step));
}

/** The default of a whole file. */
export const NO_DEFAULT: PlacedDefault = { path: [], value: undefined, isThere: true };

/** The default of a key inside a block. What the block's own default has for the key wins over the key's. */
export function defaultInside(outer: PlacedDefault, step: KeyStep, own: OwnDefault): PlacedDefault {
  const given = typeof step === "string" && isDict(outer.value) ? getOwn(outer.value, step) : undefined;
  const isOpen = own.presence === "open" && given === undefined;
  return {
    path: [...outer.path, step],
    value: own.isSecret ? undefined : overlay(own.value, given),
    isThere: own.presence !== "optional" || isDict(given),
    onlyWith: isOpen ? undefined : outer.isThere ? outer.onlyWith : outer.path,
  };
}

/** The default at a place. */
export function defaultAt<Data>({ path, key, outer }: KeyPlace<Data>): PlacedDefault {
  return key && outer ? defaultInside(defaultAt(outer), path.at(-1) as KeyStep, key.own) : NO_DEFAULT;
}

/** The place at the top of a file. */
export function topPlace<Data>({ top }: KeyGraph<Data>): KeyPlace<Data> {
  return { path: [], node: top };
}

/** The place under a key, one of its earlier names, an index or a wildcard; `undefined` if there is none. */
export function placeInside<Data>(outer: KeyPlace<Data>, step: KeyStep): KeyPlace<Data> | undefined {
  const { keys, renamed, forbidden, namePatterns } = outer.node;
  const at = (named: string | Wildcard, shown: KeyStep) => {
    const key = keys.get(named);
    return key && { path: [...outer.path, shown], node: key.inside(), key, outer };
  };
  if (typeof step === "number") return at(ITEM, step);
  if (typeof step !== "string" || keys.has(step)) return at(step, step);
  const present = renamed.get(step);
  if (present !== undefined) return at(present, present);
  const isAllowed = namePatterns.length === 0 || namePatterns.some((pattern) => pattern.test(step));
  return isAllowed && !forbidden.has(step) ? at(NAME, step) : undefined;
}

/** The places directly inside a place. */
export function placesInside<Data>(outer: KeyPlace<Data>): KeyPlace<Data>[] {
  return [...outer.node.keys.keys()].flatMap((step) => placeInside(outer, step) ?? []);
}

/** The names of the keys of a node. */
export function namesInNode<Data>({ keys }: KeyNode<Data>): string[] {
  return [...keys.keys()].filter((step) => typeof step === "string");
}

// A shared block can have more paths than would fit in memory. Its first one is always listed.
const MAX_ENTRANCES = 50;
const MAX_PLACES = 20_000;
// Unions of shared blocks can combine into countless nodes.
const MAX_FIRST_PLACES = 200_000;

/** Places of every key of a file, the shallow ones first. No path leads through a block twice. */
export function allPlaces<Data>(top: KeyNode<Data>): KeyPlace<Data>[] {
  const queue: KeyPlace<Data>[] = [{ path: [], node: top }];
  const entrances = new Map<KeyNode<Data>, number>();
  for (const place of queue) {
    if (queue.length > MAX_FIRST_PLACES) break;
    const count = entrances.get(place.node) ?? 0;
    if (count > 0 && (count >= MAX_ENTRANCES || queue.length > MAX_PLACES || passesThrough(place, place.node)))
      continue;
    entrances.set(place.node, count + 1);
    for (const inner of placesInside(place)) queue.push(inner);
  }
  return queue.slice(1);
}

/** Tells whether the path of a place has led through a node already. */
function passesThrough<Data>({ outer }: KeyPlace<Data>, node: KeyNode<Data>): boolean {
  return outer !== undefined && (outer.node === node || passesThrough(outer, node));
}
