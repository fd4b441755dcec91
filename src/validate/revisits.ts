// A small value can hold a huge tree by sharing its parts, and nested alternatives can try one part again and again.
// Remembering each outcome prevents both, but costs time, so it starts only once a walk is suspiciously long.
import type { Block } from "../rules/block.js";
import type { Walk } from "./walk.js";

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
