import { describe, expect, test } from "vitest";
import { fromJsonSchema, toJsonSchema } from "../../src/json-schema.js";
import { quietLoader } from "../support/loader.js";

const DRAFT_04 = "http://json-schema.org/draft-04/schema#";
const DRAFT_06 = "http://json-schema.org/draft-06/schema#";
const DRAFT_2019 = "https://json-schema.org/draft/2019-09/schema";
const [text, whole] = [{ type: "string" }, { type: "integer" }];
const tree = (anchor, reference) => ({ $id: "tree", ...anchor, type: "object", properties: { child: reference } });
const strictTree = (anchor, reference) => ({
  $id: "https://a.example/strict",
  ...anchor,
  $ref: "tree",
  unevaluatedProperties: false,
  $defs: { tree: tree(anchor, reference) },
});

test.each([
  [
    "draft-04's exclusive bound",
    { $schema: DRAFT_04, minimum: 1, exclusiveMinimum: true, maximum: 2, exclusiveMaximum: false },
    2,
    1,
  ],
  [
    "draft-04's id",
    { $schema: DRAFT_04, items: { $ref: "#n" }, definitions: { n: { id: "#n", ...whole } } },
    [1],
    ["a"],
  ],
  ["draft-06", { $schema: DRAFT_06, contains: { const: 1 }, dependencies: { a: ["b"] } }, [1], { a: 1 }],
  ["2019-09's tuple", { $schema: DRAFT_2019, items: [text], unevaluatedItems: false }, ["a"], ["a", 1]],
  [
    "$recursiveRef",
    { $schema: DRAFT_2019, ...strictTree({ $recursiveAnchor: true }, { $recursiveRef: "#" }) },
    { child: {} },
    { child: { a: 1 } },
  ],
  ["$dynamicRef", strictTree({ $dynamicAnchor: "node" }, { $dynamicRef: "#node" }), { child: {} }, { child: { a: 1 } }],
  [
    "a keyword of a later draft",
    { $schema: "https://json-schema.org/draft-07/schema", prefixItems: [text], maxItems: 1 },
    [1],
    [1, 2],
  ],
  ["no draft and a tuple", { items: [text], additionalItems: whole }, ["a", 1], ["a", "b"]],
  ["a part of a meta-schema", { $ref: `${DRAFT_04}/definitions/positiveInteger` }, 0, -1],
  [
    "a whole meta-schema",
    { $ref: "https://json-schema.org/draft/2020-12/schema" },
    { items: text },
    { items: { type: 5 } },
  ],
  [
    "an inner $id that is only a label",
    { properties: { a: { $id: "/a", items: { $ref: "#/$defs/n" } } }, $defs: { n: whole } },
    { a: [1] },
    { a: ["x"] },
  ],
  ["notes of the wrong type", { ...text, examples: "a", title: 5, deprecated: {}, id: 7, format: "uint8" }, "a", 1],
  ["needless escapes", { pattern: "^[\\w-.]+\\_{x}[^]$" }, "a-b_{x}\n", "a"],
  ["a class of any character", { pattern: "^[^]$" }, "\n", "ab"],
  ["a Python flag", { pattern: "(?i)^on$" }, "ON", "off"],
  [
    "a broken definition that nothing uses",
    { ...text, definitions: { a: { $ref: "gone.json", pattern: "(" } } },
    "a",
    1,
  ],
  [
    "blocks under a pattern",
    { patternProperties: { "^[a-z]+$": { properties: { n: whole } } } },
    { A: { n: "x" } },
    { a: { n: "x" } },
  ],
  ["keys that objects inherit", { required: ["toString"], properties: { constructor: whole } }, { toString: 1 }, {}],
])(
  "a schema with %s gives its verdicts imported, under json_schema and exported again",
  (_, schema, valid, invalid) => {
    const loader = quietLoader({
      ...fromJsonSchema(schema, "imported"),
      whole: { __spec__: { self: { json_schema: schema } } },
    });
    const again = quietLoader({
      ...fromJsonSchema(toJsonSchema(loader, "imported"), "imported"),
      ...fromJsonSchema(toJsonSchema(loader, "whole"), "whole"),
    });
    for (const one of [loader, again])
      for (const name of ["imported", "whole"])
        expect([valid, invalid].map((value) => one.validate(name, value).ok)).toEqual([true, false]);
  },
);

test.each([
  [{ properties: { a: { required: true } } }, "properties.a.required must be a list of keys, found true"],
  [{ pattern: "(" }, 'pattern has a bad pattern, "(": a ( is never closed'],
  [{ $ref: "#/$defs/gone" }, '$ref leads to no schema: "#/$defs/gone"'],
  [{ $ref: "#" }, "a $ref leads back to itself without end"],
  [{ $schema: "http://json-schema.org/draft-03/schema#" }, "draft-04"],
])("%j is refused with its cause", (schema, says) => {
  expect(() => fromJsonSchema(schema, "root")).toThrow(says);
  expect(() => quietLoader({ main: { v: { json_schema: schema } } }).validate("main", {})).toThrow(says);
});

describe("an import", () => {
  const many = (count, make) =>
    Object.fromEntries(Array.from({ length: count }, (_, index) => [`k${index}`, make(index)]));

  test("writes a large definition once, however many rules need it", () => {
    const rule = { if: { required: ["on"] }, then: { $ref: "#/$defs/settings" } };
    const specs = fromJsonSchema(
      {
        properties: many(3, () => rule),
        $defs: { settings: { properties: { ...many(12, () => text), telling: whole } } },
      },
      "my app",
    );
    expect(JSON.stringify(specs).match(/telling/g)).toHaveLength(1);
    const loader = quietLoader(specs);
    expect(loader.validate("my app", { k1: { on: 1, telling: "x" } }).issues.map(({ path }) => path)).toEqual([
      ["k1", "telling"],
    ]);
    expect(JSON.stringify(toJsonSchema(loader, "my app"))).not.toContain("spec:");
  });

  test("stays small when many sections add keys to the root", () => {
    const sections = many(120, (index) => ({ $ref: "#", properties: { [`own${index}`]: whole } }));
    const specs = fromJsonSchema({ type: "object", properties: sections }, "bot");
    expect(JSON.stringify(specs).length).toBeLessThan(2_000_000);
    const { issues } = quietLoader(specs).validate("bot", { k3: { own3: "x", k119: { own119: "x", own3: "x" } } });
    expect(issues.map(({ path }) => path.join(".")).sort()).toEqual(["k3.k119.own119", "k3.own3"]);
  });

  test("names its specs after their places, and keeps the meanings of values", () => {
    const block = () => ({ type: "object", properties: { a: text } });
    const specs = fromJsonSchema(
      {
        properties: {
          a: { $ref: "#/$defs/env" },
          b: { $ref: "#/$defs/job/properties/env" },
          level: { enum: ["low", "high"], enumDescriptions: ["Quiet", "Loud"] },
        },
        $defs: { env: block(), job: { properties: { env: block() } } },
      },
      "ci",
    );
    expect(Object.keys(specs)).toEqual(["ci", "ci.env-keys", "ci.job-env"]);
    expect(specs.ci.level).toEqual({
      type: "str",
      any_of: [
        { values: ["low"], comment: "Quiet" },
        { values: ["high"], comment: "Loud" },
      ],
    });
  });
});
