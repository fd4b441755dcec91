import { type Dict, getOwn } from "../../base/dict.js";
import type { Path } from "../../base/path.js";
import type { Bundle } from "../model/bundle.js";
import { givenKeys, type Holds, type SearchContext } from "../model/limits.js";
import type { Schema } from "../model/schema.js";
import { containsBounds, keywordEntries, type SchemaSummary, schemaSummary, valuesAt } from "../model/summary.js";

/** What the tests of members need from the tests of the whole bundle. */
export interface MemberTesting {
  bundle: Bundle;
  of(schema: Schema): { holds: Holds };
  searcher(source: string): Holds<string>;
}

// With more named keys than these, it is quicker to go through the keys that a dict has.
const MAX_READ = 5;

/** Tells whether a dict has a key of its own. */
export function hasKey(dict: Dict, key: string): boolean {
  return Object.hasOwn(dict, key) && dict[key] !== undefined;
}

/** The tests of the keys of a dict, and of their values. */
export function dictTests(tests: MemberTesting, summary: SchemaSummary): Holds<Dict>[] {
  const { parts, required, keys } = summary;
  const ofKey = (key: string, schema: Schema): Holds<Dict> => {
    const closure = tests.of(schema);
    return (dict, context) => {
      const member = getOwn(dict, key);
      return member === undefined || closure.holds(member, context);
    };
  };
  const all: Holds<Dict>[] = required.map((key) => (dict) => hasKey(dict, key));
  for (const part of parts) {
    const named = keywordEntries(part, "properties");
    const asking = named.filter(([, schema]) => schemaSummary(tests.bundle, schema).keywords.size > 0);
    const namesAll = !("patternProperties" in part) && (part.additionalProperties ?? true) === true;
    if (namesAll && asking.length <= MAX_READ) all.push(...asking.map(([key, schema]) => ofKey(key, schema)));
    else {
      // A wrong tag spares the way through all the other keys.
      const tags = asking.filter(([key]) => valuesAt(tests.bundle, { keys }, key)?.length === 1);
      all.push(...tags.slice(0, 2).map(([key, schema]) => ofKey(key, schema)), eachKeyTest(tests, part));
    }
    all.push(...relationTests(tests, part), ...unevaluatedTests(tests, part, "unevaluatedProperties"));
  }
  return all;
}

function eachKeyTest(tests: MemberTesting, part: Dict): Holds<Dict> {
  const named = new Map(keywordEntries(part, "properties").map(([key, schema]) => [key, tests.of(schema)]));
  const patterns = keywordEntries(part, "patternProperties").map(([source, schema]) => ({
    matches: tests.searcher(source),
    closure: tests.of(schema),
  }));
  const others = "additionalProperties" in part ? tests.of(part.additionalProperties as Schema) : undefined;
  return (dict, context) => {
    for (const key in dict) {
      const member = dict[key];
      // V8 makes this form of the test free inside `for…in`.
      if (member === undefined || !Object.prototype.hasOwnProperty.call(dict, key)) continue;
      const own = named.get(key);
      if (own && !own.holds(member, context)) return false;
      let isKnown = own !== undefined;
      for (const { matches, closure } of patterns) {
        if (!matches(key, context)) continue;
        if (!closure.holds(member, context)) return false;
        isKnown = true;
      }
      if (!isKnown && others && !others.holds(member, context)) return false;
    }
    return true;
  };
}

/** The tests of the names of the keys, and of what one key asks for because it is there. */
function relationTests(tests: MemberTesting, part: Dict): Holds<Dict>[] {
  const all: Holds<Dict>[] = [];
  if ("propertyNames" in part) {
    const names = tests.of(part.propertyNames as Schema);
    all.push((dict, context) => givenKeys(dict).every((key) => names.holds(key, context)));
  }
  for (const [key, needed] of keywordEntries<string[]>(part, "dependentRequired"))
    all.push((dict) => !hasKey(dict, key) || needed.every((other) => hasKey(dict, other)));
  for (const [key, schema] of keywordEntries(part, "dependentSchemas")) {
    const dependent = tests.of(schema);
    all.push((dict, context) => !hasKey(dict, key) || dependent.holds(dict, context));
  }
  return all;
}

/** The tests of the items of a list. */
export function listTests(tests: MemberTesting, { parts }: SchemaSummary): Holds<unknown[]>[] {
  const all: Holds<unknown[]>[] = [];
  for (const part of parts) {
    if ("items" in part || "prefixItems" in part) {
      const first = ((part.prefixItems ?? []) as Schema[]).map((schema) => tests.of(schema));
      const further = tests.of((part.items ?? true) as Schema);
      all.push((list, context) => {
        for (let index = 0; index < list.length; index++)
          if (!(first[index] ?? further).holds(list[index], context)) return false;
        return true;
      });
    }
    if ("contains" in part) {
      const wanted = tests.of(part.contains as Schema);
      const { least, most } = containsBounds(part);
      all.push((list, context) => {
        const { length } = list.filter((item) => wanted.holds(item, context));
        return length >= least && length <= most;
      });
    }
    all.push(...unevaluatedTests(tests, part, "unevaluatedItems"));
  }
  return all;
}

function unevaluatedTests(tests: MemberTesting, part: Dict, keyword: string): Holds<Dict | unknown[]>[] {
  if ((part[keyword] ?? true) === true) return [];
  const others = tests.of(part[keyword] as Schema);
  const test: Holds<Dict | unknown[]> = (value, context) =>
    unevaluatedMembers(tests, part, value, context).every((step) => others.holds(getOwn(value, step), context));
  return [test];
}

/** The schemas that one schema has for a key by its name or by a pattern. */
export function schemasNaming(tests: MemberTesting, part: Dict, key: string, context: SearchContext): Schema[] {
  const named = getOwn(part.properties ?? {}, key) as Schema | undefined;
  const schemas = named === undefined ? [] : [named];
  for (const [source, schema] of keywordEntries(part, "patternProperties"))
    if (tests.searcher(source)(key, context)) schemas.push(schema);
  return schemas;
}

/**
 * The keys or indexes of a value that a schema with `unevaluatedProperties` or `unevaluatedItems` leaves to that
 * keyword. `chosen` says which branches of a union count: those that hold, unless a finding is being explained.
 */
export function unevaluatedMembers(
  tests: MemberTesting,
  top: Dict,
  value: Dict | unknown[],
  context: SearchContext,
  chosen = (branches: Schema[]) => branches.filter((branch) => tests.of(branch).holds(value, context)),
): Path {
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

  let left: Path = Array.isArray(value) ? [...value.keys()] : givenKeys(value);
  const waiting = new Set<unknown>([top]);
  for (const schema of waiting) {
    const parts = tests.bundle.partsOf((schema ?? true) as Schema);
    left = left.filter((member) => !parts.some((part) => covers(part, member)));
    if (left.length === 0) break;
    for (const part of parts) {
      const dependents = Array.isArray(value) ? [] : keywordEntries(part, "dependentSchemas");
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
