import { getOwn, isDict } from "../../base/dict.js";
import type { Path } from "../../base/path.js";
import { rulesAt } from "../../rules/graph.js";
import type { Rule } from "../../rules/rule.js";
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
      const inner = members || typeof value !== "object" || value === null ? undefined : getOwn(value, key);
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
