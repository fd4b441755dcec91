import { expect, test } from "vitest";
import { ZONES } from "./pipeline.js";
import { docsOf, rowOf } from "./read.js";

const required = (...keys) => ({ required: keys });
const isCron = { properties: { every: { const: "cron" } }, ...required("every") };

test.each([
  [{ anyOf: [required("prefix"), required("suffix")] }, "Needs at least one of `prefix` and `suffix`."],
  [{ oneOf: [required("run"), required("uses")] }, "Needs exactly one of `run` and `uses`."],
  [{ not: required("a", "b") }, "`a` and `b` cannot be given together."],
  [{ not: { enum: ["root", "admin"] } }, 'Not allowed if the value is `"root"` or `"admin"`.'],
  [{ dependentRequired: { shell: ["run"] } }, "`shell` needs `run`."],
  [{ dependentSchemas: { a: { properties: { b: false } } } }, "If `a` is given: `b` is not allowed."],
  [
    { if: isCron, then: required("at"), else: { not: required("at") } },
    'If `every` is `"cron"`: `at` is required. Unless `every` is `"cron"`: `at` is not allowed.',
  ],
  [{ allOf: [{ $ref: "#/$defs/a" }], $defs: { a: { minProperties: 2 } } }, "Must have at least 2 keys."],
  [
    { prefixItems: [{ type: "string" }], items: { minimum: 0 } },
    "Item 1 must be a string. Each further item: must be at least 0.",
  ],
  [{ prefixItems: [{ pattern: "^a" }], items: false }, "Item 1 must match `^a`. No further item is allowed."],
  [
    { anyOf: [{ maximum: 1 }, { minimum: 9 }] },
    "At least one of these must hold: the value is at most 1; the value is at least 9.",
  ],
])("%j is said in words", (json_schema, words) => {
  expect(rowOf({ key: { json_schema } }, "key").Description).toBe(words);
});

test.each([
  { if: { unevaluatedProperties: false }, then: required("a") },
  { contains: { type: "string" }, minContains: 2, unevaluatedItems: false },
  { properties: { next: { $ref: "#" } } },
])("%j is shown folded after the table", (json_schema) => {
  const page = docsOf({ app: { key: { json_schema } } });
  expect(page).toContain("Also checked by a [JSON Schema](#json-schema-of-key).");
  expect(JSON.parse(/<details>[^]*```json\n([^]*)```/.exec(page)[1])).toEqual(json_schema);
  expect(page).not.toContain("is required");
});

test("a folded schema does not repeat a long list of values", () => {
  const json_schema = { unevaluatedProperties: { enum: ZONES } };
  const page = docsOf({ app: { key: { type: "dict", keys: { zone: { type: "str", values: ZONES } }, json_schema } } });
  expect(page.split(ZONES[39])).toHaveLength(2);
});

test.each(["table", "document", "html", "env"])("the schema of a secret shows no value (%s)", (style) => {
  const json_schema = { enum: ["hunter2"], default: "hunter2", unevaluatedItems: false };
  const page = docsOf({ app: { key: { secret: true, env: "KEY", json_schema } } }, { style });
  expect(page).toContain("Also checked by a JSON Schema.");
  expect(page).not.toContain("hunter2");
});
