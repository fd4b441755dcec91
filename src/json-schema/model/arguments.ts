import { isDict } from "../../base/dict.js";
import { isSchema, TYPE_KINDS } from "./keywords.js";

const isText = (value: unknown) => typeof value === "string";
const listWith = (test: (item: unknown) => boolean) => (value: unknown) => Array.isArray(value) && value.every(test);
const dictWith = (test: (item: unknown) => boolean) => (value: unknown) =>
  isDict(value) && Object.values(value).every(test);
const isTexts = listWith(isText);

const SHAPES: [keywords: string, noun: string, test: (argument: unknown) => boolean][] = [
  [
    "type",
    `one of ${[...TYPE_KINDS.keys()].join(", ")}, or a list of those`,
    (type) => [type].flat().every((name) => TYPE_KINDS.has(name)),
  ],
  ["enum", "a list", Array.isArray],
  ["$ref $dynamicRef $recursiveRef pattern format", "a string", isText],
  ["formatMinimum formatMaximum formatExclusiveMinimum formatExclusiveMaximum", "a string", isText],
  ["minimum maximum exclusiveMinimum exclusiveMaximum", "a number", Number.isFinite],
  ["multipleOf", "a number above 0", (value) => Number.isFinite(value) && (value as number) > 0],
  [
    "minLength maxLength minItems maxItems minContains maxContains minProperties maxProperties",
    "a whole number that is not negative",
    (value) => Number.isInteger(value) && (value as number) >= 0,
  ],
  ["uniqueItems", "true or false", (value) => typeof value === "boolean"],
  ["required", "a list of keys", isTexts],
  ["dependentRequired", "a dict of lists of keys", dictWith(isTexts)],
  ["dependencies", "a dict of schemas or lists of keys", dictWith((value) => isSchema(value) || isTexts(value))],
  ["properties patternProperties dependentSchemas", "a dict of schemas", dictWith(isSchema)],
  ["allOf anyOf oneOf prefixItems", "a list of schemas", listWith(isSchema)],
  ["items", "a schema or a list of schemas", (value) => isSchema(value) || listWith(isSchema)(value)],
  ["not if then else contains propertyNames", "a schema", isSchema],
  ["additionalItems unevaluatedItems additionalProperties unevaluatedProperties", "a schema", isSchema],
];

/** What the argument of each keyword that can make a value fail must be, in any draft. */
export const ARGUMENTS: ReadonlyMap<string, { noun: string; test(argument: unknown): boolean }> = new Map(
  SHAPES.flatMap(([keywords, noun, test]) => keywords.split(" ").map((keyword) => [keyword, { noun, test }])),
);
