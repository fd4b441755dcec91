import { type Path, unescapeStep } from "../base/path.js";
import type { Field } from "./block.js";
import type { Rule } from "./rule.js";

/** Another key that a step reads: a sibling, or a path from the root of the checked value. */
export interface Reference {
  /** As the spec has it: `mode`, or `/db/pool`. */
  readonly name: string;
  /** The keys from the root, if the name starts with a slash and the block has no key of that name. */
  readonly path: readonly string[] | undefined;
  /** The sibling, if the block names it. */
  readonly field: Field | undefined;
  /** It may lead to a secret, so that the values that it is compared with are not to be shown. */
  readonly isSecret: boolean;
}

/** What stands at a reference. */
export interface Reading {
  /** After its default and its conversion; `undefined` if there is none. */
  value: unknown;
  /** Its types take it, so that it can be a bound. */
  isWellTyped: boolean;
  /** The value was given, and is no default. */
  isGiven: boolean;
  isSecret: boolean;
  /** As the value spells it: from the block for a sibling, and else from the root. */
  path: Path;
  rule: Rule | undefined;
}

/** The keys of a path such as `/db/pool`, in which `~1` is a slash and `~0` a tilde; `undefined` for a plain name. */
export function parseRootPath(name: string): string[] | undefined {
  if (!/^\/./s.test(name)) return undefined;
  return name.slice(1).split("/").map(unescapeStep);
}

/** The name of a reference as a reader of the file would write it: `db.pool`. */
export function pathOfReference({ name, path }: Reference): Path {
  return path ? [...path] : [name];
}
