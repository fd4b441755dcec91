import { Ajv } from "ajv";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { fromJsonSchema, fromModules } from "../../src/json-schema.js";
import { quietLoader } from "../support/loader.js";
import { sandbox } from "../support/sandbox.js";

const DRAFT_07 = "http://json-schema.org/draft-07/schema#";
const [text, whole] = [{ type: "string" }, { type: "integer" }];
const object = (properties, more) => ({ type: "object", properties, ...more });
const tagged = (kind, more) => object({ kind: { const: kind }, ...more }, { required: ["kind"] });

const SCALARS = [null, true, 0, 1, 2.5, 7, "", "a", "abc", "2031-01-02", "a@b.example"];
const PARTS = [
  ...SCALARS,
  [],
  [1],
  [1, 1],
  ["a", 1],
  {},
  { a: 1 },
  { a: "a", b: 1 },
  { b: null },
  { kind: "x", a: 1 },
  { kind: "y", a: "a" },
  { "x-1": "a" },
];
const VALUES = [...PARTS, ...PARTS.flatMap((part) => [[part], { a: part }, { a: { a: part } }, { a: 1, b: part }])];

test.each([
  [
    "scalars",
    true,
    object({
      a: { ...whole, minimum: 1, exclusiveMaximum: 7 },
      b: { type: ["string", "null"], minLength: 1, pattern: "^a" },
    }),
  ],
  ["values", true, object({ a: { enum: [1, "a", null] }, b: { const: "a", deprecated: true, examples: ["a"] } })],
  [
    "a closed dict",
    true,
    object({ a: text }, { required: ["a"], additionalProperties: false, title: "T", description: "D" }),
  ],
  ["a map", true, { type: "object", additionalProperties: whole, propertyNames: { pattern: "^a" }, maxProperties: 1 }],
  ["ignored keys", true, object({ a: whole }, { patternProperties: { "^x-": true }, additionalProperties: false })],
  ["a list", true, { type: "array", items: whole, minItems: 1, uniqueItems: true }],
  ["a tree", true, object({ a: { $ref: "#" }, b: whole })],
  [
    "definitions",
    true,
    object({ a: { $ref: "#/$defs/n" }, b: { $ref: "#/$defs/n" } }, { $defs: { n: { ...whole, maximum: 1 } } }),
  ],
  ["oneOf by type", true, object({ a: { oneOf: [text, { type: "array", items: whole }] } })],
  ["oneOf by tag", true, { oneOf: [tagged("x", { a: whole }), tagged("y", { a: text })] }],
  ["anyOf", true, object({ a: { anyOf: [{ const: 1 }, { const: "a" }, { type: "null" }] } })],
  [
    "allOf",
    true,
    { allOf: [object({ a: { ...whole, minimum: 0 } }), object({ a: { maximum: 1 }, b: text }, { required: ["a"] })] },
  ],
  [
    "a condition",
    false,
    object({ a: whole, b: text }, { if: object({ a: { const: 1 } }, { required: ["a"] }), then: { required: ["b"] } }),
  ],
  ["keys that exclude each other", false, object({ a: whole, b: whole }, { not: { required: ["a", "b"] } })],
  [
    "dependencies",
    false,
    { $schema: DRAFT_07, ...object({ a: whole }), dependencies: { a: ["b"], b: object({ a: text }) } },
  ],
  [
    "a tuple",
    false,
    {
      $schema: DRAFT_07,
      items: [text, { $ref: "#/definitions/n" }],
      additionalItems: false,
      definitions: { n: whole },
    },
  ],
  ["overlapping forms", false, object({ a: { oneOf: [whole, { minimum: 1 }] }, b: { not: text } })],
  ["a number that is an integer too", false, object({ a: { oneOf: [{ type: "number" }, whole] } })],
  ["two forms of one kind", false, { oneOf: [text, text, { type: "number" }, whole, { type: "array" }] }],
  ["formats", false, object({ a: { ...text, format: "date" }, b: { ...text, format: "email" } })],
  [
    "keys by pattern",
    false,
    { patternProperties: { "^a": whole, "^x": text }, additionalProperties: false, required: ["a"] },
  ],
  ["no type", false, object({ a: { minLength: 2, minimum: 1, multipleOf: 7 }, b: false })],
  [
    "a default that would fail",
    false,
    object({ a: { ...whole, default: "x" }, b: { default: 1 } }, { maxProperties: 1 }),
  ],
  ["an anchor", false, object({ a: { $ref: "#n" } }, { $defs: { n: { $anchor: "n", ...whole } } })],
  [
    "an inner $id",
    false,
    { $id: "https://a.example/r", ...object({ a: { $ref: "n" } }), $defs: { n: { $id: "n", ...text } } },
  ],
  ["unevaluated keys", false, { allOf: [object({ a: whole })], unevaluatedProperties: false }],
  ["nothing", false, false],
])("a schema with %s keeps its verdicts", (_, isNative, schema) => {
  const ajv = addFormats(new (schema.$schema ? Ajv : Ajv2020)({ strict: false }));
  const specs = fromJsonSchema(schema, "root");
  const loader = quietLoader(specs);
  expect(VALUES.filter((value) => loader.validate("root", value).ok)).toEqual(
    VALUES.filter((value) => ajv.validate(schema, value)),
  );
  if (isNative) expect(JSON.stringify(specs)).not.toContain("json_schema");
});

test("modules are merged, closed and filled", () => {
  const module = (name, properties) =>
    object({ [name]: object(properties, { default: {}, required: Object.keys(properties) }) }, { required: [name] });
  const specs = fromModules(
    {
      a: module("a", { n: { ...whole, default: 1 } }),
      b: module("b", { grid: object({ x: { default: 2 } }, { default: {} }) }),
    },
    "root",
  );
  const loader = quietLoader(specs);
  expect(loader.validate("root", {})).toEqual({ ok: true, value: { a: { n: 1 }, b: { grid: { x: 2 } } }, issues: [] });
  expect(loader.validate("root", { b: { grid: { y: 1 } }, c: 1 }).issues.map(({ path }) => path.join("."))).toEqual([
    "b.grid.y",
    "c",
  ]);
});

test.each([
  ["^(?i)(keep|drop)$", "KEEP", "kept"],
  ["^x(?i:[a-c])$", "xB", "XB"],
  ["^\\p{Latin}[\\p{Greek}\\p{Letter}]$", "aβ", "ββ"],
  ["^[[:alpha:]_][[:alnum:][:punct:]]*$", "a1[", "1a"],
  ["^\\Qa.b\\E\\pL\\x{e9}$", "a.bxé", "axbxé"],
])("Go's pattern %s is understood", (pattern, good, bad) => {
  const loader = quietLoader(fromJsonSchema({ ...text, pattern }, "root"));
  expect([good, bad].map((value) => loader.validate("root", value).ok)).toEqual([true, false]);
});

describe("specdir import", () => {
  test("writes the short forms, and says that a dict with defaults is optional", async () => {
    const pool = object({ size: { ...whole, default: 2 } });
    const schema = object({ level: { enum: ["a", "b"] }, pool, db: pool, rate: { type: "number", default: 1 } });
    const { run, read } = sandbox({ "a.json": { ...schema, required: ["db"] } });
    await run("specdir import a.json -o specs");
    const keys = { __spec__: { unknown: "allow", nullable: false }, size: { default: 2 } };
    expect(JSON.parse(read("specs/a.spec"))).toEqual({
      __spec__: keys.__spec__,
      level: { values: ["a", "b"] },
      pool: { type: "dict", keys, required: false },
      db: { keys, required: true },
      rate: { type: "float", default: 1 },
    });
    expect(await run("specdir lint --strict")).toMatchObject({ code: 0 });
  });

  test("copies no secret", async () => {
    const schema = object(
      {
        password: { ...text, default: "hunter1" },
        code: { ...text, writeOnly: true, default: "hunter2", examples: ["hunter3"] },
        url: { ...text, examples: ["db://me:hunter4@db/a"], description: "Like db://me:hunter5@db/a" },
        db: { type: "object", default: { apiKey: "hunter6" } },
        secrets: object({ label: { ...text, default: "a" } }, { default: { label: "b" } }),
        token_lifetime: { ...text, default: "5m" },
        credentials: { enum: ["omit", "include"], default: "omit" },
      },
      { if: { required: ["db"] }, then: object({ token: { ...text, default: "hunter7" } }) },
    );
    const { run, read } = sandbox({ "a.json": schema });
    const { stderr } = await run("specdir import a.json -o specs");
    expect(stderr).toContain('left out: "password", "url" and "db" (');
    expect(read("specs/a.spec")).not.toContain("hunter");
    expect(JSON.parse(read("specs/a.spec"))).toMatchObject({
      password: { type: "str", secret: true },
      token_lifetime: { default: "5m" },
      credentials: { default: "omit" },
    });
  });

  test("follows a local $ref, and replaces a spec only with --force", async () => {
    const files = {
      "app.schema.json": object({ db: { $ref: "lib/db.json" } }),
      "lib/db.json": object({ port: whole }),
      "app.json": { db: { port: "x" } },
    };
    const { run, write } = sandbox(files);
    expect((await run("specdir import app.schema.json -o specs")).stdout).toContain("100%");
    expect((await run("specdir check app.json")).stdout).toContain("db.port must be an integer");
    write("specs/app.spec", "{}");
    expect(await run("specdir import app.schema.json -o specs")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("--force"),
    });
    expect(await run("specdir import app.schema.json -o specs --force")).toMatchObject({ code: 0 });
  });

  test.each([
    [undefined, "", /cannot be read/],
    ["{", "", /a\.json:1:/],
    [{ type: "strng" }, "", /not a valid JSON Schema/],
    [{ $schema: "http://json-schema.org/draft-03/schema#" }, "", /draft-03/],
    [{ $ref: "https://schemas.example/a.json" }, "", /https:\/\/schemas.example\/a.json/],
    [{ $ref: "#/$defs/gone" }, "", /gone/],
    [object({ b: {} }, { required: [] }), " --modules", /"a"|properties\.a/],
    [object({ a: {} }), " --modules", /required/],
  ])("refuses %j, and writes nothing", async (schema, flags, says) => {
    const { run, folder } = sandbox(schema === undefined ? {} : { "a.json": schema });
    expect(await run(`specdir import a.json -o specs${flags}`)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(says),
    });
    expect(readdirSync(folder)).not.toContain("specs");
  });
});
