import { expect, test } from "vitest";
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
  [{ patternProperties: { "^x": { type: "string" } } }, "Where the name matches `^x`: each value must be a string."],
  [
    { propertyNames: { maxLength: 3 }, additionalProperties: required("id") },
    "Each name: must have at most 3 characters. `<name>.id` is required.",
  ],
  [
    { if: { anyOf: [required("a"), required("b")] }, then: required("c") },
    "If at least one of `a` and `b` is given: `c` is required.",
  ],
  [false, "Not allowed."],
])("%j is said in words", (json_schema, words) => {
  expect(rowOf({ key: { json_schema } }, "key").Description).toBe(words);
});

test("an imported oneOf of keys is one sentence, and its shared definitions get no section", () => {
  const json_schema = {
    if: { allOf: [required("a"), required("b")] },
    then: { oneOf: [required("a"), required("b")] },
  };
  const needs = (name) => ({
    type: "dict",
    keys: { __spec__: { unknown: "allow" }, [name]: { type: "str", required: true } },
  });
  const shared = { __spec__: { self: { json_schema: { $defs: { even: { multipleOf: 2 } } } } } };
  const app = {
    key: { any_of: [needs("a"), needs("b")], json_schema },
    n: { json_schema: { $ref: "spec:shared#/$defs/even" } },
  };
  expect(rowOf(app, "key", {}, { shared }).Description).toBe(
    "Needs exactly one of `a` and `b`. Other keys are allowed.",
  );
  expect(rowOf(app, "n", {}, { shared }).Description).toBe("Must be a multiple of 2.");
  expect(docsOf({ app, shared })).not.toContain("shared");
});

test.each(["table", "document", "html", "env"])("the schema of a secret shows no value (%s)", (style) => {
  const json_schema = { enum: ["hunter2"], default: "hunter2", unevaluatedItems: false };
  const page = docsOf({ app: { key: { secret: true, env: "KEY", json_schema } } }, { style });
  expect(page).toContain("Must be one of a fixed set of values.");
  expect(page).not.toContain("hunter2");
});
