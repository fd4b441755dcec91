import { expect, test } from "vitest";
import { lint } from "../../src/loader/lint.js";
import { FileCatalog } from "../../src/node/file-catalog.js";

function issuesOf(app, others = {}) {
  const catalog = new FileCatalog();
  for (const [name, spec] of Object.entries({ app, ...others })) catalog.addSpec(name, spec);
  return lint(catalog, ["app"], "error");
}

const withDefault = { size: { default: 5 } };
const required = { type: "str", required: true };

test.each([
  [{ db: { type: "dict", keys: withDefault } }, "size does not get its default"],
  [{ db: { type: "dict", spec_chain: "other" } }, "size does not get its default"],
  [
    { db: { type: "dict", keys: { pool: { keys: withDefault, required: true } } } },
    "pool.size does not get its default",
  ],
  [{ db: { type: "dict", keys: { password: { ...required, env: "PASSWORD" } } } }, "password is not required"],
  [{ __spec__: { env_prefix: "" }, db: { type: "dict", keys: { password: required } } }, "password is not required"],
])("warns that a block of %j may vanish", (app, effect) => {
  expect(issuesOf(app, { other: withDefault })).toMatchObject([
    {
      severity: "warning",
      message: `in the spec "app", db may be left out, and then its key ${effect}`,
      hint: expect.stringContaining('"default": {}'),
    },
  ]);
});

test.each([
  { keys: withDefault },
  { type: "dict", keys: withDefault, required: false },
  { type: "dict", keys: withDefault, required: true },
  { type: "dict", keys: withDefault, default: {} },
  { type: "dict", keys: withDefault, default: null },
  { type: "dict", keys: withDefault, required_if: { on: true } },
  { type: "list", keys: withDefault },
  { type: "dict", keys: { certificate: required } },
])("does not warn of %j", (db) => {
  expect(issuesOf({ on: { type: "bool" }, db })).toEqual([]);
});

test.each([
  ["enum", "values"],
  ["description", "comment"],
  ["pattern", "format"],
  ["properties", "keys"],
  ["additionalProperties", "items"],
  ["exclusiveMinimum", "exclusive_min"],
  ["maxItems", "max_length"],
  ["oneOf", "any_of"],
  ["$ref", "spec_chain"],
  ["doc", "comment"],
])("answers %s with %s", (theirs, ours) => {
  expect(issuesOf({ a: { type: "any", [theirs]: 1 } })).toMatchObject([
    { code: "unknown", severity: "error", hint: `did you mean "${ours}"?` },
  ]);
});

test("answers a word among the settings with a setting", () => {
  expect(issuesOf({ __spec__: { additionalProperties: true } })).toMatchObject([{ hint: 'did you mean "unknown"?' }]);
});

test("a default with a placeholder breaks its rule only if nothing fills it", () => {
  const port = { type: "port", default: "${PORT:-80}" };
  expect(issuesOf({ __spec__: { expand: true }, port })).toEqual([]);
  expect(issuesOf({ port })).toMatchObject([{ path: ["port", "default"] }]);
});
