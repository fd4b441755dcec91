import { type Dict, dictOf, isDict, orderedEntries } from "../../base/dict.js";
import type { Path } from "../../base/path.js";
import type { Side } from "../../rules/keys/range.js";
import { ANY, DICT, LIST, NUMBER, TEXT } from "../../rules/kind.js";
import {
  boundLimit,
  formatBoundLimit,
  formatLimit,
  type MakeLimit,
  multipleLimit,
  patternLimit,
  sizeLimit,
  uniqueLimit,
} from "./limits.js";
import { type Draft, isSchema, type Schema, TYPE_KINDS } from "./schema.js";

/** What the argument of a keyword must be. */
export interface ArgumentShape {
  /** Follows "must be". */
  noun: string;
  test(argument: unknown): boolean;
  /** Where it has schemas: it is one or a list of them, or it has one under each name. */
  schemas?: "inPlace" | "byName";
}

/** What a keyword of JSON Schema means. */
export interface Keyword {
  /** The kinds of value that it can make fail. There are none for a keyword that a bundle spells in another way. */
  kinds: number;
  argument: ArgumentShape;
  /** The draft that brought it. Draft-04 and draft-06 get those of draft-07, as in Ajv: a schema that has `const` means it. */
  since?: Draft;
  /** Its schemas are about the value itself, not about a member of it. */
  isLogic?: boolean;
  /** It changes the meaning of a neighbour, or a neighbour changes its own. */
  readsNeighbours?: boolean;
  /** What it asks, if it holds no schema and names no key. */
  limit?: MakeLimit;
}

const isText = (value: unknown) => typeof value === "string";
const listWith = (test: (item: unknown) => boolean) => (value: unknown) => Array.isArray(value) && value.every(test);
const dictWith = (test: (item: unknown) => boolean) => (value: unknown) =>
  isDict(value) && Object.values(value).every(test);
const isTexts = listWith(isText);
const isSchemas = listWith(isSchema);

const SHAPES = {
  any: { noun: "a value", test: () => true },
  list: { noun: "a list", test: Array.isArray },
  text: { noun: "a string", test: isText },
  flag: { noun: "true or false", test: (value) => typeof value === "boolean" },
  number: { noun: "a number", test: Number.isFinite },
  divisor: { noun: "a number above 0", test: (value) => Number.isFinite(value) && Number(value) > 0 },
  count: {
    noun: "a whole number that is not negative",
    test: (value) => Number.isInteger(value) && Number(value) >= 0,
  },
  types: {
    noun: `one of ${[...TYPE_KINDS.keys()].join(", ")}, or a list of those`,
    test: (type) => [type].flat().every((name) => TYPE_KINDS.has(name)),
  },
  keys: { noun: "a list of keys", test: isTexts },
  keysByName: { noun: "a dict of lists of keys", test: dictWith(isTexts) },
  schema: { noun: "a schema", test: isSchema, schemas: "inPlace" },
  schemas: { noun: "a list of schemas", test: isSchemas, schemas: "inPlace" },
  items: { noun: "a schema or a list of schemas", test: (one) => isSchema(one) || isSchemas(one), schemas: "inPlace" },
  byName: { noun: "a dict of schemas", test: dictWith(isSchema), schemas: "byName" },
  dependencies: {
    noun: "a dict of schemas or lists of keys",
    test: dictWith((value) => isSchema(value) || isTexts(value)),
    schemas: "byName",
  },
} satisfies Record<string, ArgumentShape>;

const formatBound = (side: Side): Keyword => ({
  kinds: TEXT,
  argument: SHAPES.text,
  readsNeighbours: true,
  limit: formatBoundLimit(side),
});

/** Every keyword that can make a value fail, in any draft. Checking, describing, import and export all ask this table. */
export const KEYWORDS: ReadonlyMap<string, Keyword> = new Map(
  Object.entries<Keyword>({
    type: { kinds: ANY, argument: SHAPES.types },
    enum: { kinds: ANY, argument: SHAPES.list },
    const: { kinds: ANY, argument: SHAPES.any },

    $ref: { kinds: ANY, argument: SHAPES.text },
    $dynamicRef: { kinds: 0, argument: SHAPES.text, since: 2019 },
    $recursiveRef: { kinds: 0, argument: SHAPES.text, since: 2019 },
    allOf: { kinds: ANY, argument: SHAPES.schemas, isLogic: true },
    anyOf: { kinds: ANY, argument: SHAPES.schemas, isLogic: true },
    oneOf: { kinds: ANY, argument: SHAPES.schemas, isLogic: true },
    not: { kinds: ANY, argument: SHAPES.schema, isLogic: true },
    if: { kinds: ANY, argument: SHAPES.schema, isLogic: true, readsNeighbours: true },
    then: { kinds: ANY, argument: SHAPES.schema, isLogic: true },
    else: { kinds: ANY, argument: SHAPES.schema, isLogic: true },

    minimum: { kinds: NUMBER, argument: SHAPES.number, limit: boundLimit("min") },
    maximum: { kinds: NUMBER, argument: SHAPES.number, limit: boundLimit("max") },
    exclusiveMinimum: { kinds: NUMBER, argument: SHAPES.number, limit: boundLimit("exclusive_min") },
    exclusiveMaximum: { kinds: NUMBER, argument: SHAPES.number, limit: boundLimit("exclusive_max") },
    multipleOf: { kinds: NUMBER, argument: SHAPES.divisor, limit: multipleLimit },

    minLength: { kinds: TEXT, argument: SHAPES.count, limit: sizeLimit("min", "character") },
    maxLength: { kinds: TEXT, argument: SHAPES.count, limit: sizeLimit("max", "character") },
    pattern: { kinds: TEXT, argument: SHAPES.text, limit: patternLimit },
    format: { kinds: TEXT, argument: SHAPES.text, readsNeighbours: true, limit: formatLimit },
    formatMinimum: formatBound("min"),
    formatMaximum: formatBound("max"),
    formatExclusiveMinimum: formatBound("exclusive_min"),
    formatExclusiveMaximum: formatBound("exclusive_max"),

    items: { kinds: LIST, argument: SHAPES.items, readsNeighbours: true },
    prefixItems: { kinds: LIST, argument: SHAPES.schemas, since: 2020 },
    additionalItems: { kinds: 0, argument: SHAPES.schema },
    unevaluatedItems: { kinds: LIST, argument: SHAPES.schema, since: 2019, readsNeighbours: true },
    contains: { kinds: LIST, argument: SHAPES.schema, readsNeighbours: true },
    minContains: { kinds: LIST, argument: SHAPES.count, since: 2019, readsNeighbours: true },
    maxContains: { kinds: LIST, argument: SHAPES.count, since: 2019, readsNeighbours: true },
    minItems: { kinds: LIST, argument: SHAPES.count, limit: sizeLimit("min", "item") },
    maxItems: { kinds: LIST, argument: SHAPES.count, limit: sizeLimit("max", "item") },
    uniqueItems: { kinds: LIST, argument: SHAPES.flag, limit: uniqueLimit },

    properties: { kinds: DICT, argument: SHAPES.byName },
    patternProperties: { kinds: DICT, argument: SHAPES.byName },
    additionalProperties: { kinds: DICT, argument: SHAPES.schema, readsNeighbours: true },
    unevaluatedProperties: { kinds: DICT, argument: SHAPES.schema, since: 2019, readsNeighbours: true },
    propertyNames: { kinds: DICT, argument: SHAPES.schema },
    required: { kinds: DICT, argument: SHAPES.keys },
    dependentRequired: { kinds: DICT, argument: SHAPES.keysByName, since: 2019 },
    dependentSchemas: { kinds: DICT, argument: SHAPES.byName, since: 2019, isLogic: true },
    dependencies: { kinds: 0, argument: SHAPES.dependencies },
    minProperties: { kinds: DICT, argument: SHAPES.count, limit: sizeLimit("min", "key") },
    maxProperties: { kinds: DICT, argument: SHAPES.count, limit: sizeLimit("max", "key") },
  }),
);

/** The keywords that hold definitions, which count only where a `$ref` leads to them. */
export const DEFINITIONS = ["$defs", "definitions"];

/** Tells whether a path in a schema leads into a `default`, `const` or `enum`, and not to a key of such a name. */
export function leadsToValue(path: Readonly<Path>): boolean {
  for (let index = 0; index < path.length; index++) {
    const step = String(path[index]);
    if (/^(?:default|const|enum)$/.test(step)) return true;
    if (DEFINITIONS.includes(step) || KEYWORDS.get(step)?.argument.schemas === "byName") index++;
  }
  return false;
}

/** The kinds of value that a keyword of a bundle can make fail. There are none for a note, such as `title`. */
export function kindsOfKeyword(keyword: string): number {
  return KEYWORDS.get(keyword)?.kinds ?? 0;
}

/** Tells whether a schema asks nothing but what its `$ref` leads to. */
export function isAlias(schema: Dict): boolean {
  return "$ref" in schema && Object.keys(schema).every((keyword) => keyword === "$ref" || !KEYWORDS.has(keyword));
}

/** Copies the top of a schema, with each schema that stands directly inside it replaced. */
export function mapSubschemas(schema: Dict, replace: (inner: Schema, steps: Path) => Schema): Dict {
  const one = (value: unknown, ...steps: Path) => (isSchema(value) ? replace(value, steps) : value);
  const argument = (keyword: string, value: unknown) => {
    const schemas = DEFINITIONS.includes(keyword) ? "byName" : KEYWORDS.get(keyword)?.argument.schemas;
    if (schemas === "byName" && isDict(value))
      return dictOf(orderedEntries(value).map(([name, inner]) => [name, one(inner, keyword, name)]));
    if (schemas !== "inPlace") return value;
    return Array.isArray(value) ? value.map((inner, index) => one(inner, keyword, index)) : one(value, keyword);
  };
  return Object.fromEntries(Object.entries(schema).map(([keyword, value]) => [keyword, argument(keyword, value)]));
}

/** The schemas that stand directly inside a schema, each with the steps that lead to it. */
export function subschemasOf(schema: Dict): [Dict, Path][] {
  const found: [Dict, Path][] = [];
  mapSubschemas(schema, (inner, steps) => {
    if (typeof inner === "object") found.push([inner, steps]);
    return inner;
  });
  return found;
}

/** A schema and all that stand inside it, each with its path. It follows no `$ref`. */
export function allSchemas(schema: Schema): [Dict, Path][] {
  const all: [Dict, Path][] = typeof schema === "object" ? [[schema, []]] : [];
  for (const [outer, path] of all) {
    for (const [inner, steps] of subschemasOf(outer)) all.push([inner, [...path, ...steps]]);
  }
  return all;
}

/** Removes the defaults and examples from a copy of a JSON Schema that describes a secret. */
export function dropSamples(schema: unknown): void {
  for (const [inner] of isDict(schema) ? allSchemas(schema) : []) {
    delete inner.default;
    delete inner.examples;
  }
}
