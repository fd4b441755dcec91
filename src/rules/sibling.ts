import { type Dict, getKey } from "../base/dict.js";
import type { Field } from "./block.js";
import type { Rule } from "./rule.js";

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
