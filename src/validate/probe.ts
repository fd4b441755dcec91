import { type Dict, isPlainDict } from "../base/dict.js";
import { isRevisiting, rememberIn } from "./revisits.js";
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
