import { type Dict, getOwn } from "../../base/dict.js";
import type { Schema } from "../model/draft.js";
import type { Searching, Tests } from "./tests.js";

/** The keys of a dict that it really has. */
export function givenKeys(dict: Dict): string[] {
  return Object.keys(dict).filter((key) => dict[key] !== undefined);
}

/** The schemas that one schema has for a key by its name or by a pattern. */
export function schemasNaming(tests: Tests, part: Dict, key: string, context: Searching): Schema[] {
  const named = getOwn(part.properties ?? {}, key) as Schema | undefined;
  const patterns = Object.entries((part.patternProperties ?? {}) as Record<string, Schema>);
  const matching = patterns.filter(([source]) => tests.searcher(source)(key, context)).map(([, schema]) => schema);
  return named === undefined ? matching : [named, ...matching];
}

/**
 * The keys or indexes of a value that a schema with `unevaluatedProperties` or `unevaluatedItems` leaves to that
 * keyword. `chosen` says which branches of a union count: those that hold, unless a mistake is being explained.
 */
export function unevaluatedMembers(
  tests: Tests,
  top: Dict,
  value: Dict | unknown[],
  context: Searching,
  chosen = (branches: Schema[]) => branches.filter((branch) => tests.of(branch).holds(value, context)),
): (string | number)[] {
  const holds = (schema: unknown, member: unknown) => tests.of(schema as Schema).holds(member, context);
  const covers = (part: Dict, member: string | number) =>
    Array.isArray(value)
      ? "items" in part ||
        (part !== top && "unevaluatedItems" in part) ||
        +member < ((part.prefixItems ?? []) as Schema[]).length ||
        ("contains" in part && holds(part.contains, value[+member]))
      : "additionalProperties" in part ||
        (part !== top && "unevaluatedProperties" in part) ||
        schemasNaming(tests, part, String(member), context).length > 0;

  let left: (string | number)[] = Array.isArray(value) ? [...value.keys()] : givenKeys(value);
  const waiting = new Set<unknown>([top]);
  for (const schema of waiting) {
    const parts = tests.bundle.partsOf((schema ?? true) as Schema);
    left = left.filter((member) => !parts.some((part) => covers(part, member)));
    if (left.length === 0) break;
    for (const part of parts) {
      const dependents = Object.entries(Array.isArray(value) ? {} : (part.dependentSchemas ?? {}));
      const applied = [
        ...[part.anyOf, part.oneOf].flatMap((branches) => (branches ? chosen(branches as Schema[]) : [])),
        ...("if" in part ? (holds(part.if, value) ? [part.if, part.then] : [part.else]) : []),
        ...dependents.filter(([key]) => getOwn(value, key) !== undefined).map(([, one]) => one),
      ];
      for (const one of applied) waiting.add(one);
    }
  }
  return left;
}
