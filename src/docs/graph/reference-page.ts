// What the script of the HTML reference calls. `npm run generate` bundles this as templates/reference-graph.js.
import { groupBy } from "../../base/group-by.js";
import { formatKeyPath, formatPath, ITEM, NAME } from "../../base/path.js";
import { oncePer } from "../../base/remembering.js";
import { visible } from "../../base/text.js";
import { defaultAt, type KeyPlace, namesInNode, placesInside } from "./key-graph.js";
import { hasOwnName, lookUp, reachesKey } from "./look-up.js";
import type { KeyText, PageGraph } from "./packed-graph.js";
import { showValue, snippetOf } from "./snippet.js";

export { search } from "./search.js";
export { unpackGraph } from "./packed-graph.js";

/** What the page shows of a key at one path. */
export interface PlacedText extends KeyText {
  path: string;
  /** As JSON. */
  default: string | undefined;
  /** The block that must be given for the default to apply. */
  onlyWith: string | undefined;
  variables: string[];
  snippet: string;
}

/** The place at a path, as `explain` finds it; `undefined` if there is none. */
export function placeAt(graph: PageGraph, path: string): KeyPlace<KeyText> | undefined {
  const found = lookUp(graph, path);
  return reachesKey(found) ? found.place : undefined;
}

/** The path of a place, as the page prints it. */
export function pathText({ path }: KeyPlace<KeyText>): string {
  return visible(formatKeyPath(path));
}

/** The last step of the path of a place. */
export function stepText({ path }: KeyPlace<KeyText>): string {
  return visible(formatKeyPath(path.slice(-1)));
}

/** The path of a place, spelt so that `placeAt` reads it back. */
export function addressOf({ path }: KeyPlace<KeyText>): string {
  const steps = path.map((step) => (typeof step === "object" ? formatKeyPath([step]) : formatPath([step])));
  return steps.map((step, at) => (at === 0 || step.startsWith("[") ? step : `.${step}`)).join("");
}

/** Describes a key at the path that the reader came by. */
export function textAt(graph: PageGraph, place: KeyPlace<KeyText>): PlacedText {
  const data = place.key?.data as KeyText;
  const { value, onlyWith } = defaultAt(place);
  const path = pathText(place);
  const pairs = variablesByPath(graph).get(path) ?? [];
  const variables = pairs.map(([name]) => name);
  const subject = { ...data, path: place.path, fallback: value, format: graph.format, variable: variables[0] };
  return {
    ...data,
    path,
    default: value === undefined ? undefined : visible(showValue(value)),
    onlyWith: value !== undefined && onlyWith ? visible(formatKeyPath(onlyWith)) : undefined,
    variables,
    snippet: snippetOf(subject).fence,
  };
}

const variablesByPath = oncePer((graph: PageGraph) =>
  groupBy([...graph.variables()], ([, path]) => visible(formatKeyPath(path))),
);

/** The keys to show under a place. Those of a list's items are among them, and so are those of a map's values. */
export function keysUnder(outer: KeyPlace<KeyText>): KeyPlace<KeyText>[] {
  const isMap = namesInNode(outer.node).length === 0;
  return placesInside(outer).flatMap((place) => {
    const step = place.path.at(-1);
    const isPassed = (step === ITEM || (step === NAME && isMap)) && !isRepeated(place);
    return [...(step === ITEM ? [] : [place]), ...(isPassed ? keysUnder(place) : [])];
  });
}

/** How many of the keys under a place have names. */
export function countKeysUnder(place: KeyPlace<KeyText>): number {
  const own = namesInNode(place.node).length;
  return own > 0 ? own : keysUnder(place).filter(hasOwnName).length;
}

/** Tells whether a place holds the same as one that only wildcards lead to it from. */
function isRepeated({ node, outer }: KeyPlace<KeyText>): boolean {
  for (let place = outer; place; place = place.outer) {
    if (place.node === node) return true;
    if (typeof place.path.at(-1) === "string") break;
  }
  return false;
}
