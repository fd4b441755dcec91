import fc from "fast-check";

const key = fc.constantFrom("a", "b", "kind", "x-1", "constructor");
const scalar = fc.constantFrom(null, true, 0, 1, 2, 2.5, "", "a", "ab", "x", "y", "2031-01-02");
const count = fc.integer({ min: 0, max: 2 });
const type = fc.constantFrom("string", "number", "integer", "boolean", "null", "array", "object", "object");
const keys = fc.uniqueArray(key, { minLength: 1, maxLength: 2 });
const byKey = (inner, names = key) => fc.dictionary(names, inner, { maxKeys: 3, noNullPrototype: true });
const one = (keyword, argument) => argument.map((value) => ({ [keyword]: value }));

/** Small values with the keys and scalars that `schemas` speaks of. */
export const values = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalar,
    byKey(tie("value")),
    byKey(scalar),
    fc.array(tie("value"), { maxLength: 3 }),
  ),
})).value;

const leaves = [
  one("type", type),
  one("type", fc.uniqueArray(type, { minLength: 1, maxLength: 3 })),
  one("const", scalar),
  one("enum", fc.uniqueArray(scalar, { minLength: 1, maxLength: 3 })),
  one("required", keys),
  one("default", values),
  one("pattern", fc.constantFrom("^a", "b$")),
  one("format", fc.constantFrom("date", "hostname", "unheard-of")),
  one("multipleOf", fc.constantFrom(1, 2, 0.5)),
  one("uniqueItems", fc.boolean()),
  one("dependentRequired", byKey(keys)),
  one("$ref", fc.constant("#/$defs/shared")),
  ..."minimum exclusiveMaximum minLength maxLength minItems maxItems minProperties maxProperties"
    .split(" ")
    .map((keyword) => one(keyword, count)),
];

const withLeaves = (own) =>
  fc.letrec((tie) => {
    const inner = tie("schema");
    const some = fc.array(inner, { minLength: 1, maxLength: 3 });
    const branch = fc.record(
      { properties: byKey(inner), required: keys, additionalProperties: fc.boolean() },
      { requiredKeys: ["properties"] },
    );
    const tagged = fc
      .tuple(branch, scalar)
      .map(([schema, tag]) => ({ ...schema, properties: { ...schema.properties, kind: { const: tag } } }));
    const keyword = fc.oneof(
      { maxDepth: 3, depthIdentifier: "schema" },
      fc.oneof(...own),
      branch,
      fc.oneof(...["allOf", "anyOf", "oneOf", "prefixItems"].map((word) => one(word, some))),
      one("oneOf", fc.array(fc.oneof(tagged, tagged, branch), { minLength: 2, maxLength: 3 })),
      fc.oneof(
        ...["not", "items", "additionalProperties", "propertyNames"].map((word) => one(word, inner)),
        fc.record({ contains: inner, maxContains: fc.constant(1) }, { requiredKeys: ["contains"] }),
        fc.record({ if: inner, then: inner, else: inner }, { requiredKeys: ["if", "then"] }),
        one("dependentSchemas", byKey(inner)),
        one("patternProperties", byKey(inner, fc.constantFrom("^x-", "^[ab]$", "n"))),
      ),
    );
    const merged = fc.array(keyword, { minLength: 1, maxLength: 3 }).map((parts) => Object.assign({}, ...parts));
    return { schema: fc.oneof({ arbitrary: merged, weight: 12 }, { arbitrary: fc.boolean(), weight: 1 }) };
  }).schema;

/** Schemas of 2020-12, with one definition that may lead back to the whole. */
export const schemas = fc
  .tuple(withLeaves(leaves), withLeaves(leaves.filter((_, at) => at !== 11)), fc.boolean())
  .map(([schema, shared, isRecursive]) => ({
    allOf: [schema],
    $defs: { shared: isRecursive ? { allOf: [shared], properties: { b: { $ref: "#" } } } : shared },
  }));
