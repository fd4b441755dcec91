import { groupBy } from "../../base/group-by.js";
import { formatKeyPath, parseKeyPath } from "../../base/path.js";
import { oncePer } from "../../base/remembering.js";
import { plural } from "../../base/text.js";
import { allPlaces, type GraphKey, isItem, type KeyPlace } from "./key-graph.js";
import {
  bareKey,
  foldName,
  type FoundPath,
  hasOwnName,
  isForbidden,
  isLeftOpen,
  lookUp,
  nearestPlaces,
  placesByName,
  placesStartingWith,
  reachesKey,
} from "./look-up.js";
import type { KeyText, PageGraph } from "./packed-graph.js";

/** One key that a search has found. */
export interface SearchHit {
  graph: PageGraph;
  place: KeyPlace<KeyText>;
  /** Other places of the same key. */
  others: KeyPlace<KeyText>[];
}

/** What a search has found, the best first, and a sentence that says how that relates to the query. */
export interface SearchResult {
  status: string;
  hits: SearchHit[];
}

type Finder = (graph: PageGraph) => KeyPlace<KeyText>[];

/** Searches the files of a page for a path, a name or some words. Only a path that `explain` finds is called a match. */
export function search(graphs: readonly PageGraph[], query: string): SearchResult {
  const text = bareKey(query);
  const found = new Map(graphs.map((graph) => [graph, lookUp(graph, query)]));
  const foundIn = (graph: PageGraph) => found.get(graph) as FoundPath<KeyText>;
  const listed = new Set<GraphKey<KeyText> | undefined>();
  /** Each key is listed once, by the first finder that has it. */
  const take = (find: Finder) => {
    const hits = graphs.flatMap((graph) => hitsOf(graph, find(graph))).filter(({ place }) => !listed.has(place.key));
    for (const { place } of hits) listed.add(place.key);
    return hits;
  };
  const exact: Finder = (graph) => (reachesKey(foundIn(graph)) ? [foundIn(graph).place] : []);
  const nearby: Finder = (graph) => nearestPlaces(graph, foundIn(graph));

  const steps = parseKeyPath(text) ?? [text];
  const isWords = /\s/.test(text) && ![...found.values()].some(reachesKey);
  const isPath = !isWords && (steps.length > 1 || typeof steps[0] !== "string");
  if (isPath) {
    const matches = take(exact);
    if (matches.length > 0) return withMore(countOf(matches, "matches", "match"), matches, take(completions(foundIn)));
    const hits = [...take(nearby), ...take((graph) => deepest(foundIn(graph)))];
    return withNearest(whyNot(text, [...found.values()]), hits);
  }

  const name = foldName(String(steps.length === 1 ? steps[0] : text).replace(/\s+/g, ""));
  const named = [
    ...byDepth(take(withName((one) => one === name))),
    ...take((graph) => exact(graph).filter(hasOwnName)),
  ];
  const related = [
    ...byDepth(take(withName((one) => one.startsWith(name)))),
    ...byDepth(take(withName((one) => one.includes(name)))),
    ...take(withWords(text, () => "")),
    ...take(withWords(text, wordsOf)),
  ];
  // A key of the user's own fits any word, so it comes last.
  const open = take(exact);
  if (named.length > 0)
    return withMore(countOf(named, "has that name", "have that name"), named, [...related, ...open]);
  if (related.length > 0) {
    const status = countOf(related, "mentions it", "mention it");
    return { status: /\s/.test(text) ? status : `No key has that name. ${status}`, hits: [...related, ...open] };
  }
  if (open.length > 0) return { status: countOf(open, "matches", "match"), hits: open };
  return withNearest(whyNot(text, [...found.values()]), take(nearby));
}

function hitsOf(graph: PageGraph, places: readonly KeyPlace<KeyText>[]): SearchHit[] {
  const byKey = groupBy(places, ({ key }) => key);
  return [...byKey.values()].map(([place, ...others]) => ({ graph, place: place as KeyPlace<KeyText>, others }));
}

function byDepth(hits: SearchHit[]): SearchHit[] {
  return hits.sort((a, b) => a.place.path.length - b.place.path.length);
}

/** While a path is being typed, its last key may be the start of another. */
function completions(foundIn: (graph: PageGraph) => FoundPath<KeyText>): Finder {
  return (graph) => {
    const { outer, path } = foundIn(graph).place;
    const last = path.at(-1);
    return reachesKey(foundIn(graph)) && outer && typeof last === "string" ? placesStartingWith(outer, last) : [];
  };
}

function deepest({ place }: FoundPath<KeyText>): KeyPlace<KeyText>[] {
  return place.key ? [place] : [];
}

function withName(fits: (name: string) => boolean): Finder {
  return (graph) => [...placesByName(graph)].flatMap(([name, places]) => (fits(foldName(name)) ? places : []));
}

/** Finds the keys that have each word in their path or in their text. */
function withWords(query: string, textOf: (key: KeyText) => string): Finder {
  const words = query.toLowerCase().split(/\s+/);
  return (graph) =>
    searchable(graph).flatMap(({ place, path }) => {
      const text = textOf(place.key?.data as KeyText);
      const name = String(place.path.at(-1)).toLowerCase();
      // A word in the path of a block says nothing of each key inside it.
      const isOwn = words.some((word) => name.includes(word) || text.includes(word));
      return isOwn && words.every((word) => path.includes(word) || text.includes(word)) ? [place] : [];
    });
}

const searchable = oncePer(({ top }: PageGraph) =>
  allPlaces(top)
    .filter(({ path }) => !isItem(path.at(-1)))
    .map((place) => ({ place, path: formatKeyPath(place.path).toLowerCase() })),
);

const ENTITIES: Record<string, string> = { "&lt;": "<", "&gt;": ">", "&quot;": '"', "&amp;": "&" };

const wordsOf = oncePer(({ comment, notes }: KeyText) =>
  `${comment} ${notes}`
    .replace(/<[^>]*>/g, "")
    .replace(/&\w+;/g, (entity) => ENTITIES[entity] ?? entity)
    .toLowerCase(),
);

function whyNot(text: string, attempts: readonly FoundPath<KeyText>[]): string {
  const forbidden = attempts.find(isForbidden);
  if (forbidden)
    return `No key matches: ${formatKeyPath([...forbidden.place.path, ...forbidden.rest.slice(0, 1)])} is not allowed.`;
  const open = attempts.find(isLeftOpen);
  if (open) return `No key matches, but any value is allowed inside ${formatKeyPath(open.place.path)}.`;
  return `No key matches ${text}.`;
}

function countOf({ length }: readonly SearchHit[], one: string, several: string): string {
  return `${plural(length, "key")} ${length === 1 ? one : several}.`;
}

function withMore(status: string, hits: SearchHit[], more: SearchHit[]): SearchResult {
  return { status: more.length > 0 ? `${status} ${more.length} more may be meant.` : status, hits: [...hits, ...more] };
}

function withNearest(status: string, hits: SearchHit[]): SearchResult {
  return { status: hits.length > 0 ? `${status} The nearest:` : status, hits };
}
