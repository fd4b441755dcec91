import { isDict } from "../../base/dict.js";
import { parsePath, partAt, type Path } from "../../base/path.js";
import { rulesAt } from "../../rules/graph.js";
import type { Rule } from "../../rules/rule.js";
import type { LayeredValue } from "../layered-value.js";
import { isWhole, type Source } from "../layers/layer.js";
import type { Merged } from "./merge.js";

/** Where a path of a merged value comes from. */
export interface Trace {
  /** All that set the path, of which the last one wins. Empty if none does. */
  sources: Source[];
  /** The winner; or else the last file that has most of the way there, or the list or text that lacks the rest. */
  nearest: Source | undefined;
}

/** Follows a path, under today's names or earlier ones, to the layers that set it. */
export function trace(root: Rule, merged: Merged, path: Readonly<Path>): Trace {
  let node = merged;
  let nearest: Source | undefined;
  for (const [depth, step] of path.entries()) {
    const { sources, members, value } = node;
    const top = sources.at(-1);
    nearest = (top && isWhole(top) && !isDict(value) ? top : sources.findLast(({ layer }) => layer.file)) ?? nearest;
    const memberAt = (key: string | number): Merged | undefined => {
      const inner = members ? undefined : partAt(value, [key]);
      if (inner === undefined || top === undefined) return members?.get(key);
      return { value: inner, sources: [{ ...top, path: [...top.path, key], value: inner }] };
    };
    const next = memberAt(step) ?? earlierNames(root, path.slice(0, depth), step).map(memberAt).find(Boolean);
    if (next === undefined) return { sources: [], nearest };
    node = next;
  }
  return { sources: node.sources, nearest: node.sources.at(-1) };
}

function earlierNames(root: Rule, path: Path, key: string | number): string[] {
  return rulesAt(root, path).flatMap(({ onDict }) => {
    const field = onDict?.named.get(String(key));
    return field?.key === key ? field.earlierNames : [];
  });
}

/** Where a value came from. */
export type Origin =
  { file: string; line: number } | { env: string } | { arg: string } | { override: true } | { default: true };

/** The origin of the value at a path; `undefined` if there is no such value. */
export function originOf(loaded: LayeredValue, given: Readonly<Path> | string): Origin | undefined {
  let path = typeof given === "string" ? parsePath(given) : given;
  const leadsToValue = (steps: Readonly<Path>) => partAt(loaded.value, steps) !== undefined;
  // A text that leads nowhere as a path may be one key at the top.
  if (typeof given === "string" && !(path && leadsToValue(path))) path = [given];
  if (path === undefined || !leadsToValue(path)) return undefined;
  const source = loaded.trace(path).sources.at(-1);
  return source === undefined ? { default: true } : originIn(source);
}

/** Where a source is. */
export function originIn(source: Source): Origin {
  const { layer } = source;
  const { file, line = 1, env, arg } = layer.locate?.(source, { code: "check", message: "", isAboutKey: true }) ?? {};
  if (file !== undefined) return { file, line };
  return env ? { env } : arg ? { arg } : layer.kind === "default" ? { default: true } : { override: true };
}

/** Every node of a merged value that several sources set, or that one sets whole, with its path. */
export function* nodesOf(node: Merged, path: Path = []): Generator<[Path, Merged]> {
  yield [path, node];
  for (const [key, member] of node.members ?? []) yield* nodesOf(member, [...path, key]);
}

/** The sources that are in a merged value as they stand, with their paths in it. */
export function* winnersOf(merged: Merged): Generator<[Path, Source]> {
  for (const [path, { sources, members, value }] of nodesOf(merged)) {
    const winner = sources.at(-1);
    if (winner && !members && value !== undefined) yield [path, winner];
  }
}
