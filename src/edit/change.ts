import { type Dict, getOwn, isDict, setOwn } from "../base/dict.js";
import { formatPath, type Path } from "../base/path.js";

/** Gives a path a value, and makes the parents that are missing. In `.env` and INI every scalar is a text. */
export interface SetChange {
  kind: "set";
  path: Readonly<Path>;
  value: unknown;
  /** How to write the value without quotes, such as `2.50`. It is used if it reads as `value`. */
  spelling?: string | undefined;
  /** A value that comes through a YAML alias is changed at its anchor, and is not overridden here. */
  atAnchor?: boolean;
}

/** What to do to a file. Removing what is not there does nothing, and a move within one dict is a rename in place. */
export type Change =
  | SetChange
  | { kind: "remove"; path: Readonly<Path>; keepsComments?: boolean }
  | { kind: "move"; path: Readonly<Path>; to: Readonly<Path> };

/** Thrown when a change cannot be made. It never leaves this folder, and never quotes a value. */
export class RefusedEdit extends Error {}

/** Names a path in a refusal. */
export function nameOf(path: Readonly<Path>): string {
  return formatPath(path) || "the top of the file";
}

/** Tells whether a change takes a key to another dict. */
export function leavesParent(change: Change): boolean {
  if (change.kind !== "move") return false;
  return JSON.stringify(change.path.slice(0, -1)) !== JSON.stringify(change.to.slice(0, -1));
}

/** The part of a value at a path, if it has one. */
export function valueAt(value: unknown, path: Readonly<Path>): unknown {
  const holds = (owner: unknown, step: string | number): owner is object =>
    typeof step === "number" ? Array.isArray(owner) : isDict(owner);
  return path.reduce((owner, step) => (holds(owner, step) ? getOwn(owner, step) : undefined), value);
}

/** The value that a file must have after some changes. */
export function changedValue(value: unknown, changes: readonly Change[]): unknown {
  const holder = { top: structuredClone(value) };
  for (const change of changes) {
    const path = ["top", ...change.path];
    if (change.kind === "set") put(holder, path, structuredClone(change.value));
    else if (change.kind === "remove") take(holder, path);
    else put(holder, ["top", ...change.to], take(holder, path));
  }
  return holder.top;
}

function take(top: Dict, path: Path): unknown {
  const [taken, owner, last] = [valueAt(top, path), valueAt(top, path.slice(0, -1)), path.at(-1)!];
  if (taken === undefined) return undefined;
  if (Array.isArray(owner)) owner.splice(last as number, 1);
  else delete (owner as Dict)[last];
  return taken;
}

function put(owner: Dict, [step, ...rest]: Path, value: unknown): void {
  if (rest.length === 0) return setOwn(owner, step as string, value);
  const inner = getOwn(owner, step!);
  if (typeof inner !== "object" || inner === null) setOwn(owner, step as string, typeof rest[0] === "number" ? [] : {});
  put(owner[step!] as Dict, rest, value);
}
