import { type Dict, dictOf, isDict, orderedEntries } from "../../base/dict.js";
import type { Path } from "../../base/path.js";
import { ANY, BOOL, DICT, FRACTION, INT, LIST, NULL, NUMBER, TEXT } from "../../rules/kind.js";
import type { Schema } from "./draft.js";

const words = (text: string) => text.split(" ");

const BY_KINDS: [number, string][] = [
  [ANY, "type enum const $ref allOf anyOf oneOf not if then else"],
  [NUMBER, "minimum maximum exclusiveMinimum exclusiveMaximum multipleOf"],
  [TEXT, "minLength maxLength pattern format"],
  [TEXT, "formatMinimum formatMaximum formatExclusiveMinimum formatExclusiveMaximum"],
  [LIST, "items prefixItems unevaluatedItems minItems maxItems uniqueItems contains minContains maxContains"],
  [DICT, "properties patternProperties additionalProperties unevaluatedProperties propertyNames required"],
  [DICT, "minProperties maxProperties dependentRequired dependentSchemas"],
];

/** The keywords of 2020-12 that can make a value fail, each with the kinds of value that it says something about. */
export const ASSERTIONS: ReadonlyMap<string, number> = new Map(
  BY_KINDS.flatMap(([kinds, keywords]) => words(keywords).map((keyword) => [keyword, kinds])),
);

/** The kinds of value of each name that `type` takes. */
export const TYPE_KINDS: ReadonlyMap<unknown, number> = new Map(
  Object.entries({ string: TEXT, number: NUMBER, integer: INT, boolean: BOOL, array: LIST, object: DICT, null: NULL }),
);

/** Every kind of value that JSON has. */
export const JSON_KINDS = TEXT | NUMBER | BOOL | LIST | DICT | NULL;

/** The kinds of value that the `type` of a schema leaves. */
export function kindsOfType({ type }: Dict): number {
  if (type === undefined) return JSON_KINDS;
  return [type].flat().reduce((kinds: number, name) => kinds | (TYPE_KINDS.get(name) ?? 0), 0);
}

/** The `type` that leaves some kinds of value. Fractions bring whole numbers with them. */
export function typeOfKinds(kinds: number): unknown {
  const isNamed = (own: number) =>
    own === NUMBER ? kinds & FRACTION : own === INT ? (kinds & NUMBER) === INT : kinds & own;
  const names = [...TYPE_KINDS].filter(([, own]) => isNamed(own)).map(([name]) => name);
  return names.length === 1 ? names[0] : names;
}

const BY_NAME = new Set(words("properties patternProperties dependencies dependentSchemas definitions $defs"));
const IN_PLACE = new Set([
  ...words("allOf anyOf oneOf not if then else items prefixItems additionalItems unevaluatedItems contains"),
  ...words("additionalProperties unevaluatedProperties propertyNames"),
]);

/** Tells whether a value has the outer form of a schema. */
export function isSchema(value: unknown): value is Schema {
  return typeof value === "boolean" || isDict(value);
}

/** Copies the top of a schema, with each schema that stands directly inside it replaced. */
export function mapSubschemas(schema: Dict, replace: (inner: Schema, steps: Path) => Schema): Dict {
  const one = (value: unknown, ...steps: Path) => (isSchema(value) ? replace(value, steps) : value);
  const argument = (keyword: string, value: unknown) => {
    if (BY_NAME.has(keyword) && isDict(value))
      return dictOf(orderedEntries(value).map(([name, inner]) => [name, one(inner, keyword, name)]));
    if (!IN_PLACE.has(keyword)) return value;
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
