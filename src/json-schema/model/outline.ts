import { type Dict, orderedEntries } from "../../base/dict.js";
import { equal } from "../../rules/equal.js";
import { kindOf } from "../../rules/kind.js";
import { type Bundle, NEVER } from "./bundle.js";
import type { Schema } from "./draft.js";
import { ASSERTIONS, JSON_KINDS, kindsOfType } from "./keywords.js";

/** What a first look at a schema shows, with all that its `$ref` and `allOf` add. */
export interface Outline {
  parts: Dict[];
  /** What `type`, `enum` and `const` leave. */
  kinds: number;
  /** What `enum` and `const` leave, if there is either. */
  values: unknown[] | undefined;
  required: string[];
  /** The schemas of the keys that `properties` names. */
  keys: Map<string, Schema[]>;
  /** The keywords that can make a value fail, but for `$ref` and `allOf`. */
  keywords: Set<string>;
}

const known = new WeakMap<Dict[], Outline>();

/** The outline of a schema of a bundle. */
export function outlineOf(bundle: Bundle, schema: Schema): Outline {
  const parts = bundle.partsOf(schema);
  let outline = known.get(parts);
  if (outline !== undefined) return outline;
  const typed = parts.reduce((kinds, part) => (part === NEVER ? 0 : kinds & kindsOfType(part)), JSON_KINDS);
  const values = allowedValues(parts, typed);
  const keys = new Map<string, Schema[]>();
  for (const properties of argumentsOf<Record<string, Schema>>(parts, "properties"))
    for (const [key, one] of orderedEntries(properties)) keys.set(key, [...(keys.get(key) ?? []), one]);
  const counts = (keyword: string) => ASSERTIONS.has(keyword) && keyword !== "$ref" && keyword !== "allOf";
  const keywords = new Set(parts.flatMap((part) => Object.keys(part)).filter(counts));
  const kinds = values?.reduce((all: number, value) => all | kindOf(value), 0) ?? typed;
  known.set(parts, (outline = { parts, kinds, values, required: requiredKeys(parts), keys, keywords }));
  return outline;
}

/** The values that a schema allows for one of its keys, if it lists them. */
export function valuesAt(bundle: Bundle, { keys }: Outline, key: string): unknown[] | undefined {
  return allowedValues(keys.get(key)?.flatMap((one) => bundle.partsOf(one)) ?? [], JSON_KINDS);
}

/** Tells whether a schema has no keyword but these. */
export function hasOnly({ keywords }: Outline, ...allowed: string[]): boolean {
  return [...keywords].every((keyword) => allowed.includes(keyword));
}

/** The arguments of one keyword in all the schemas that have it. */
export function argumentsOf<Argument>(schemas: readonly Dict[], keyword: string): Argument[] {
  return schemas.filter((schema) => keyword in schema).map((schema) => schema[keyword] as Argument);
}

/** The keys that some schemas require. */
export function requiredKeys(schemas: readonly Dict[]): string[] {
  return [...new Set(argumentsOf<string[]>(schemas, "required").flat())];
}

/** The values of some kinds that the `enum` and `const` of some schemas leave, if there is either. */
export function allowedValues(schemas: readonly Dict[], kinds: number): unknown[] | undefined {
  const lists = [...argumentsOf<unknown[]>(schemas, "enum"), ...argumentsOf(schemas, "const").map((one) => [one])];
  const [first, ...others] = lists;
  return first?.filter(
    (value) => kindOf(value) & kinds && others.every((list) => list.some((other) => equal(other, value))),
  );
}

/** The branches of a schema's `anyOf`, or else of its `oneOf`. */
export function branchesOf(schema: Dict): Schema[] | undefined {
  return (schema.anyOf ?? schema.oneOf) as Schema[] | undefined;
}
