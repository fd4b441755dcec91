import { type Dict, getKey } from "../base/dict.js";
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
export interface ReferencedValue {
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

/** The name under which a dict gives a key, its own or an earlier one. A `null` that means "not set" gives nothing. */
export function givenName({ key, earlierNames, rule }: Field, dict: Dict): string | undefined {
  const gives = (name: string) => {
    const value = getKey(dict, name);
    return value !== undefined && (value !== null || rule.allowsNull);
  };
  return gives(key) ? key : earlierNames.find(gives);
}

/** The siblings that a rule reads, each with the rule key that names it. */
export function siblingsOf({ steps }: Rule): { key: string; sibling: string }[] {
  return steps.flatMap(({ key, reads = [] }) =>
    reads.flatMap(({ name, path }) => (path ? [] : { key, sibling: name })),
  );
}

/** All names under which a key may be given. */
export function namesOf({ key, earlierNames }: Pick<Field, "key" | "earlierNames">): string[] {
  return [key, ...earlierNames];
}

/** Tells whether `null` under this key means that it is not set. It never brings a default back. */
export function nullUnsets({ rule }: Field): boolean {
  return !rule.required && rule.nullable === undefined && !rule.takesNull && rule.default === undefined;
}
