import { getOwn, isDict } from "../base/dict.js";
import type { Path } from "../base/path.js";

/** Tells whether a difference at a path is only another way to write the same. */
export type Excuse = (wanted: unknown, found: unknown, path: Readonly<Path>) => boolean;

/** The first path at which two values differ, whatever the order of their keys. */
export function firstDifference(wanted: unknown, found: unknown, excuse?: Excuse, path: Path = []): Path | undefined {
  const areLists = Array.isArray(wanted) && Array.isArray(found) && wanted.length === found.length;
  if (!areLists && !(isDict(wanted) && isDict(found))) {
    return wanted === found || Object.is(wanted, found) || excuse?.(wanted, found, path) ? undefined : [...path];
  }
  const steps = areLists ? wanted.keys() : new Set([...Object.keys(wanted), ...Object.keys(found)]);
  for (const step of steps) {
    path.push(step);
    const difference = firstDifference(getOwn(wanted, step), getOwn(found, step), excuse, path);
    path.pop();
    if (difference) return difference;
  }
  return undefined;
}
