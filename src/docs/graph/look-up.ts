import { groupBy } from "../../base/group-by.js";
import { nearest } from "../../base/nearest.js";
import { ITEM, type KeyPath, type KeyStep, NAME, parseKeyPath } from "../../base/path.js";
import { oncePer } from "../../base/remembering.js";
import { DICT, LIST } from "../../rules/kind.js";
import {
  allPlaces,
  isItem,
  type KeyGraph,
  type KeyNode,
  type KeyPlace,
  namesInNode,
  placeInside,
  topPlace,
} from "./key-graph.js";

/** What a typed path leads to in one file. */
export interface FoundPath<Data> {
  /** The deepest place on the way that a rule describes. */
  place: KeyPlace<Data>;
  /** The steps beyond it. */
  rest: KeyPath;
}

/**
 * Follows a path as a person types it: a key may have dots in it, an index may stand after a dot, and the text may be a
 * variable, an earlier path, or a line that was copied from a file.
 */
export function lookUp<Data>(graph: KeyGraph<Data>, text: string): FoundPath<Data> {
  const key = bareKey(text);
  const asTyped = followText(graph, text);
  // Only a key of the user's own would take `timeout:` for its name.
  if (reachesKey(asTyped) && (key === text || hasOwnName(asTyped.place))) return asTyped;
  const found = followText(graph, key);
  const variable = !reachesKey(found) && /^\w+$/.test(key) ? graph.variables().get(key) : undefined;
  return variable ? follow(topPlace(graph), variable) : found;
}

/** A typed text without what surrounds a key in a file: `- name: x`, `"name":` and `name =` all give `name`. */
export function bareKey(text: string): string {
  const line = text.trim().replace(/^- +/, "");
  const [, key = line] = /^((?:"[^"]*"|'[^']*'|[^"'])+?)\s*(?::(?:\s.*)?|=.*|\.)$/s.exec(line) ?? [];
  return key;
}

/** Tells whether a typed path leads to a key. */
export function reachesKey<Data>({ place, rest }: FoundPath<Data>): boolean {
  return rest.length === 0 && place.path.length > 0;
}

/** Tells whether a rule names the last key of a place, which is otherwise one of the user's own. */
export function hasOwnName<Data>({ path, outer }: KeyPlace<Data>): boolean {
  const step = path.at(-1);
  return typeof step === "string" && outer !== undefined && outer.node.keys.has(step);
}

/** Tells whether the steps beyond a place lead into a part of it that no rule speaks of, so that they may be right. */
export function isLeftOpen<Data>({ place: { path, node }, rest: [step] }: FoundPath<Data>): boolean {
  const isList = isItem(step);
  const isDescribed = [...node.keys.keys()].some((one) => (one === ITEM) === isList) || node.forbidden.size > 0;
  return step !== undefined && path.length > 0 && !isDescribed && (node.kinds & (isList ? LIST : DICT)) !== 0;
}

/** Tells whether a path ends at a key that its block forbids. */
export function isForbidden<Data>({ place, rest: [step] }: FoundPath<Data>): boolean {
  return typeof step === "string" && place.node.forbidden.has(step);
}

/** The places that a wrong path may have been meant as: mended or completed, or else those that end as it does. */
export function nearestPlaces<Data>(graph: KeyGraph<Data>, { place, rest }: FoundPath<Data>): KeyPlace<Data>[] {
  if (rest.length === 0) return [];
  const mended = mend(place, rest);
  const [start, ...further] = rest;
  const completed = typeof start === "string" && further.length === 0 ? placesStartingWith(place, start) : [];
  const near = [...(mended ? [mended] : []), ...completed.filter(({ key }) => key !== mended?.key)];
  return near.length > 0 ? near : namesakes(graph, [...place.path, ...rest]);
}

/** The keys inside a place whose names start with a text. */
export function placesStartingWith<Data>(place: KeyPlace<Data>, start: string): KeyPlace<Data>[] {
  const names = namesInNode(place.node).filter((name) => start !== "" && foldName(name).startsWith(foldName(start)));
  return names.flatMap((name) => placeInside(place, name) ?? []);
}

/** A name without what people misremember: its case, and what stands between its words. */
export function foldName(name: string): string {
  return name.toLowerCase().replace(/(?<=.)[-_]/g, "");
}

function followText<Data>(graph: KeyGraph<Data>, text: string): FoundPath<Data> {
  const named = graph.top.keys.has(text) ? [text] : undefined;
  return follow(topPlace(graph), graph.moves.get(text) ?? named ?? parseKeyPath(text) ?? [text]);
}

/** Follows steps as far as they lead. */
export function follow<Data>(place: KeyPlace<Data>, rest: KeyPath): FoundPath<Data> {
  while (rest.length > 0) {
    const [step, length] = nextStep(place.node, rest);
    const inner = placeInside(place, step);
    if (inner === undefined) break;
    place = inner;
    rest = rest.slice(length);
  }
  return { place, rest };
}

function nextStep<Data>({ keys }: KeyNode<Data>, rest: KeyPath): [step: KeyStep, length: number] {
  for (let length = 1; length <= rest.length && typeof rest[length - 1] === "string"; length++) {
    const name = rest.slice(0, length).join(".");
    if (keys.has(name)) return [name, length];
  }
  const [step] = rest as [KeyStep];
  const hasItems = keys.has(ITEM);
  if (typeof step === "number") return [!hasItems && keys.has(String(step)) ? String(step) : step, 1];
  if (step === NAME) return [hasItems && !keys.has(NAME) ? ITEM : NAME, 1];
  if (step === ITEM) return [!hasItems && keys.has(NAME) ? NAME : ITEM, 1];
  return [hasItems && /^\d+$/.test(String(step)) ? Number(step) : step, 1];
}

/** Follows steps that may be misspelt, and that may pass over the index of a list. */
function mend<Data>(place: KeyPlace<Data>, [step, ...rest]: KeyPath): KeyPlace<Data> | undefined {
  if (step === undefined) return place;
  const guess = typeof step === "string" ? nearest(step, namesInNode(place.node)) : undefined;
  const next = placeInside(place, step) ?? (guess === undefined ? undefined : placeInside(place, guess));
  if (next) return mend(next, rest);
  const items = isItem(place.path.at(-1)) ? undefined : placeInside(place, ITEM);
  return items && mend(items, [step, ...rest]);
}

/** The places whose key has the last name of a path, or one like it. Those that share most of its steps come first. */
function namesakes<Data>(graph: KeyGraph<Data>, typed: KeyPath): KeyPlace<Data>[] {
  const byName = placesByName(graph);
  const names = [...byName.keys()];
  const last = typed.findLast((step) => typeof step === "string") ?? "";
  const guess = byName.has(last) ? last : nearest(last, names);
  const meant = guess === undefined ? names.filter((name) => last.length > 1 && name.startsWith(last)) : [guess];
  const shared = ({ path }: KeyPlace<Data>) =>
    path.filter((step) => typeof step === "string" && typed.includes(step)).length;
  return meant.flatMap((name) => byName.get(name) ?? []).sort((a, b) => shared(b) - shared(a));
}

const namedPlaces = oncePer((top: KeyNode<unknown>) =>
  groupBy(allPlaces(top).filter(hasOwnName), ({ path }) => path.at(-1)),
);

/** The places of the keys that rules name, by those names. */
export function placesByName<Data>({ top }: KeyGraph<Data>): ReadonlyMap<string, KeyPlace<Data>[]> {
  return namedPlaces(top) as Map<string, KeyPlace<Data>[]>;
}
