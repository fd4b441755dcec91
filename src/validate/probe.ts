import { type Dict, isPlainDict } from "../base/dict.js";
import type { Block } from "../rules/block.js";
import type { Walk } from "./walk.js";

/** Looks through a part that no rule describes, so that the limits hold there too and a cycle is found. */
export function probe(walk: Walk, value: unknown, depth: number): void {
  const isList = Array.isArray(value);
  // What a class made may point anywhere, and is that class's business.
  if (!isList && !isLiteral(value)) return;
  walk.enter(value, depth);
  if (isRevisiting(walk, depth)) {
    const seen = rememberIn(walk, undefined);
    if (seen.has(value)) return;
    probeMembers(walk, value, depth);
    seen.set(value, { result: value, error: undefined });
  } else probeMembers(walk, value, depth);
}

function isLiteral(value: unknown): value is Dict {
  return typeof value === "object" && value !== null && (value.constructor === Object || isPlainDict(value));
}

function probeMembers(walk: Walk, value: unknown[] | Record<string, unknown>, depth: number): void {
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      if (typeof value[index] !== "object") continue;
      walk.path[depth] = index;
      probe(walk, value[index], depth + 1);
    }
    return;
  }
  for (const key in value) {
    // V8 makes this form of the test free inside `for…in`.
    if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
    const member = value[key];
    if (typeof member !== "object") continue;
    walk.path[depth] = key;
    probe(walk, member, depth + 1);
  }
}

// A small value can hold a huge tree by sharing its parts, and nested alternatives can try one part again and again.
// Remembering each outcome prevents both, but costs time, so it starts only once a walk is suspiciously long.
const SHALLOW = 4;
const MANY_VISITS = 200_000;
// A `Map` holds about 16 million entries.
const MAX_REMEMBERED = 1_000_000;

/** Counts a visit, and tells whether outcomes are now to be remembered. */
export function isRevisiting(walk: Walk, depth: number): boolean {
  // A trial words issues only to throw them away.
  return depth >= SHALLOW && (walk.visits += walk.trial ? 50 : 1) > MANY_VISITS;
}

/** The outcomes of the parts that a block has checked, or with no block, that were probed. */
export function rememberIn(walk: Walk, block: Block | undefined) {
  const seen = (walk.seen ??= new Map() as NonNullable<Walk["seen"]>);
  let outcomes = seen.get(block);
  if (outcomes === undefined || outcomes.size > MAX_REMEMBERED) seen.set(block, (outcomes = new Map()));
  return outcomes;
}
