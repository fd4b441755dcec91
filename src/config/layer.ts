import { getOwn, isDict } from "../base/dict.js";
import type { Issue } from "../base/issue.js";
import type { Path } from "../base/path.js";
import type { Document } from "../formats/document.js";
import { rulesAt } from "../rules/graph.js";
import type { Rule } from "../rules/rule.js";

/** One source of a configuration: a file, the environment, or the program's overrides. */
export interface Layer {
  /** In the shape of the configuration, with texts read by their types. `undefined` if the file is broken. */
  value: unknown;
  /** What is wrong with the source itself. One that has no `file` or `env` is still to be placed. */
  issues: Issue[];
  file?: { name: string; document: Document; folder: string };
  /** For the environment and a `.env` file: which variable set which path, the longest paths first. */
  variables?: { name: string; path: Path }[];
  /** Keys that it was meant to set and could not; they are not missing as well. */
  failed?: Path[];
}

/** A path in a layer. */
export interface Trace {
  layer: Layer;
  /** As that layer spells it, with earlier names, and only as far as the layer has it. */
  path: Path;
  value: unknown;
  /** The layer has all of the path. */
  isWhole: boolean;
  /** The path runs into a list or a scalar here, which replaced whatever the earlier layers had. */
  hidesEarlier: boolean;
}

/** Follows a path in one layer. */
export function trace(root: Rule, layer: Layer, wanted: Readonly<Path>): Trace {
  const path: Path = [];
  let { value } = layer;
  let hidesEarlier = false;
  for (const step of wanted) {
    const owner = value;
    if (!isDict(owner)) hidesEarlier = true;
    if (typeof owner !== "object" || owner === null) break;
    const has = (name: string | number) => getOwn(owner, name) !== undefined;
    const name = has(step) ? step : earlierNames(root, path, step).find(has);
    if (name === undefined) break;
    path.push(name);
    value = getOwn(owner, name);
  }
  return { layer, path, value, isWhole: path.length === wanted.length, hidesEarlier };
}

/** The layers whose values are at or above a path in the merged value, the last one first. */
export function traces(root: Rule, layers: readonly Layer[], path: Readonly<Path>): Trace[] {
  const found: Trace[] = [];
  for (const layer of layers.toReversed()) {
    found.push(trace(root, layer, path));
    if (found.at(-1)?.hidesEarlier) break;
  }
  return found;
}

/** The variable that set a path or something above it; failing that, something inside it. */
export function variableAt({ variables }: Layer, path: Readonly<Path>): string | undefined {
  if (variables === undefined) return undefined;
  const { at, inside } = indexOf(variables);
  const above = path.flatMap((_, depth) => at.get(JSON.stringify(path.slice(0, depth + 1))) ?? []);
  return variables[above.length > 0 ? Math.min(...above) : (inside.get(JSON.stringify(path)) ?? -1)]?.name;
}

const indexes = new WeakMap<object, Record<"at" | "inside", Map<string, number>>>();

/** The position of the first variable at each path, and inside each. A `.env` file may have thousands of issues. */
function indexOf(variables: NonNullable<Layer["variables"]>) {
  let index = indexes.get(variables);
  if (index === undefined) {
    indexes.set(variables, (index = { at: new Map(), inside: new Map() }));
    for (const [position, { path }] of [...variables.entries()].reverse()) {
      index.at.set(JSON.stringify(path), position);
      for (let depth = 1; depth < path.length; depth++)
        index.inside.set(JSON.stringify(path.slice(0, depth)), position);
    }
  }
  return index;
}

function earlierNames(root: Rule, path: Path, key: string | number): string[] {
  return rulesAt(root, path).flatMap(({ onDict }) => {
    const field = onDict?.named.get(String(key));
    return field?.key === key ? field.earlierNames : [];
  });
}
