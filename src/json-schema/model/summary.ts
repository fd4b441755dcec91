import { type Dict, isDict, orderedEntries, orderedKeys } from "../../base/dict.js";
import { oncePer } from "../../base/remembering.js";
import { equal } from "../../rules/deep-values.js";
import { kindOf } from "../../rules/kind.js";
import { type Bundle, NEVER } from "./bundle.js";
import { allSchemas, KEYWORDS, kindsOfKeyword } from "./keywords.js";
import type { Limit } from "./limits.js";
import { JSON_KINDS, kindsOfType, type Schema } from "./schema.js";

/** What a first look at a schema shows, with all that its `$ref` and `allOf` add. */
export interface SchemaSummary {
  parts: Dict[];
  /** What `type`, `enum` and `const` leave. */
  kinds: number;
  /** What `enum` and `const` leave, if there is either. */
  values: unknown[] | undefined;
  /** Each with the kinds of value that it is about. */
  limits: (Limit & { keyword: string; kinds: number })[];
  required: string[];
  /** The schemas of the keys that `properties` names. */
  keys: Map<string, Schema[]>;
  /** The keywords that can make a value fail, but for `$ref` and `allOf`. */
  keywords: Set<string>;
}

const summaryOfParts = oncePer(summarize);
const entriesIn = oncePer((argument: Dict) => orderedEntries(argument));

/** The summary of a schema of a bundle. */
export function schemaSummary(bundle: Bundle, schema: Schema): SchemaSummary {
  return summaryOfParts(bundle.partsOf(schema));
}

function summarize(parts: Dict[]): SchemaSummary {
  const typed = parts.reduce((kinds, part) => (part === NEVER ? 0 : kinds & kindsOfType(part)), JSON_KINDS);
  const values = allowedValues(parts, typed);
  const keys = new Map<string, Schema[]>();
  for (const properties of argumentsOf<Record<string, Schema>>(parts, "properties"))
    for (const [key, one] of orderedEntries(properties)) keys.set(key, [...(keys.get(key) ?? []), one]);
  const counts = (keyword: string) => KEYWORDS.has(keyword) && keyword !== "$ref" && keyword !== "allOf";
  return {
    parts,
    kinds: values?.reduce((all: number, value) => all | kindOf(value), 0) ?? typed,
    values,
    limits: parts.flatMap(limitsIn),
    required: requiredKeys(parts),
    keys,
    keywords: new Set(parts.flatMap((part) => Object.keys(part)).filter(counts)),
  };
}

/** The limits that the keywords at the top of a schema set. */
function limitsIn(schema: Dict): SchemaSummary["limits"] {
  return Object.entries(schema).flatMap(([keyword, argument]) => {
    const limit = KEYWORDS.get(keyword)?.limit?.(argument as never, schema);
    return limit ? { ...limit, keyword, kinds: kindsOfKeyword(keyword) } : [];
  });
}

/** The entries of a keyword that has a schema, or a list of keys, under each name. */
export function keywordEntries<Member = Schema>(schema: Dict, keyword: string): [string, Member][] {
  return keyword in schema ? (entriesIn(schema[keyword] as Dict) as [string, Member][]) : [];
}

/** The values that a schema allows for one of its keys, if it lists them. */
export function valuesAt(bundle: Bundle, { keys }: Pick<SchemaSummary, "keys">, key: string): unknown[] | undefined {
  return allowedValues(keys.get(key)?.flatMap((one) => bundle.partsOf(one)) ?? [], JSON_KINDS);
}

/** Tells whether a schema has no keyword but these. */
export function hasOnly({ keywords }: SchemaSummary, ...allowed: string[]): boolean {
  for (const keyword of keywords) if (!allowed.includes(keyword)) return false;
  return true;
}

/** The arguments of one keyword in all the schemas that have it. */
export function argumentsOf<Argument>(schemas: readonly Dict[], keyword: string): Argument[] {
  return schemas.filter((schema) => keyword in schema).map((schema) => schema[keyword] as Argument);
}

/** The keys that some schemas require. */
export function requiredKeys(schemas: readonly Dict[]): string[] {
  return [...new Set(argumentsOf<string[]>(schemas, "required").flat())];
}

/** The keys that some schemas describe or require. */
export function namedKeys(schemas: readonly Dict[]): string[] {
  const described = argumentsOf<Dict>(schemas, "properties").flatMap(orderedKeys);
  return [...new Set([...described, ...requiredKeys(schemas)])];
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

/** How many items of a list must pass the `contains` of a schema. */
export function containsBounds({ minContains = 1, maxContains = Infinity }: Dict): { least: number; most: number } {
  return { least: Number(minContains), most: Number(maxContains) };
}

/** A schema and all that may apply to the same value by its unions and conditions, as their parts. */
export function possibleParts(bundle: Bundle, schema: Schema): Set<Dict> {
  const parts = new Set(bundle.partsOf(schema));
  for (const part of parts) {
    const dependents = keywordEntries(part, "dependentSchemas").map(([, one]) => one);
    const inner = [part.anyOf, part.oneOf, part.if, part.then, part.else, dependents].flat() as (Schema | undefined)[];
    for (const one of inner.flatMap((branch) => bundle.partsOf(branch ?? true))) parts.add(one);
  }
  return parts;
}

/** The keys that a schema names, in any of its branches and conditions. */
export function keysKnownTo(bundle: Bundle, schema: Schema): Set<string> {
  return new Set(namedKeys([...possibleParts(bundle, schema)]));
}

/** The branches of a schema that is one union and asks nothing else. */
export function onlyBranchesOf(summary: SchemaSummary): Schema[] | undefined {
  const [union, ...others] = summary.parts.filter(branchesOf);
  const isAll = others.length === 0 && (hasOnly(summary, "anyOf") || hasOnly(summary, "oneOf"));
  return union && isAll ? branchesOf(union) : undefined;
}

/** What a schema refuses, if it asks nothing else. */
export function onlyRefusedBy(summary: SchemaSummary): Schema | undefined {
  const [refused, ...others] = argumentsOf<Schema>(summary.parts, "not");
  return others.length === 0 && hasOnly(summary, "not") ? refused : undefined;
}

/** The branches of "if several of these fit, exactly one must", which is how `import` says that no two may. */
export function rivalBranches({ if: condition, then, else: otherwise }: Dict): Schema[] | undefined {
  if (!isDict(then) || Object.keys(then).join() !== "oneOf" || otherwise !== undefined) return undefined;
  const branches = then.oneOf as Schema[];
  const tested = allSchemas(condition as Schema).flatMap(([one]) => [one.allOf ?? [], one.anyOf ?? []].flat());
  return branches.every((branch) => tested.some((one) => equal(one, branch))) ? branches : undefined;
}
