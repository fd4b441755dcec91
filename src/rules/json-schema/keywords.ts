import { type Dict, dictOf, isDict, orderedEntries } from "../../base/dict.js";
import type { Path } from "../../base/path.js";
import { ANY, DICT, LIST, NUMBER, TEXT } from "../kind.js";
import type { Draft, Schema } from "./draft.js";

const words = (text: string) => text.split(" ");

const BY_KINDS: [number, string][] = [
  [ANY, "type enum const $ref $dynamicRef $recursiveRef allOf anyOf oneOf not if then else"],
  [NUMBER, "minimum maximum exclusiveMinimum exclusiveMaximum multipleOf"],
  [NUMBER | TEXT, "format"],
  [TEXT, "minLength maxLength pattern formatMinimum formatMaximum formatExclusiveMinimum formatExclusiveMaximum"],
  [LIST, "items prefixItems additionalItems unevaluatedItems minItems maxItems uniqueItems"],
  [LIST, "contains minContains maxContains"],
  [DICT, "properties patternProperties additionalProperties unevaluatedProperties propertyNames required"],
  [DICT, "minProperties maxProperties dependencies dependentRequired dependentSchemas"],
];

/** The keywords that can make a value fail, each with the kinds of value that it says something about. */
export const ASSERTIONS: ReadonlyMap<string, number> = new Map(
  BY_KINDS.flatMap(([kinds, keywords]) => words(keywords).map((keyword) => [keyword, kinds])),
);

/** The keywords that each draft does not know, and so ignores. */
export const IGNORED: Record<Draft, readonly string[]> = {
  "07": [
    ...words("prefixItems unevaluatedItems unevaluatedProperties minContains maxContains"),
    ...words("dependentRequired dependentSchemas $dynamicRef $recursiveRef"),
  ],
  "2020": ["additionalItems"],
};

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

/** Copies a schema with only the keywords that pass a test, at any depth. */
export function keepKeywords(schema: Schema, keeps: (keyword: string) => boolean): Schema {
  if (typeof schema === "boolean") return schema;
  const kept = Object.fromEntries(Object.entries(schema).filter(([keyword]) => keeps(keyword)));
  return mapSubschemas(kept, (inner) => keepKeywords(inner, keeps));
}
