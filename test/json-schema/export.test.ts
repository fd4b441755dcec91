import { Ajv2020 } from "ajv/dist/2020.js";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { toJsonSchema } from "../../src/json-schema.js";
import { quietLoader } from "../support/loader.js";
import { ROOT, sandbox } from "../support/sandbox.js";
import { SHOP } from "../generate/shop.js";

const compile = (schema) => new Ajv2020({ strict: false, logger: false }).compile(schema);

test("each rule that cannot be said is a warning", () => {
  const loader = quietLoader({
    a: {
      id: { type: "ObjectId" },
      n: { type: "int", check: "even", max: { key: "m" } },
      m: { type: "int", default: "x" },
    },
  });
  toJsonSchema(loader, "a");
  expect(loader.logged.warn.map((line) => /\w+\.\w+(?= (?:is|breaks))/.exec(line)?.[0])).toEqual([
    "id.type",
    "n.max",
    "n.check",
    "m.default",
  ]);
});

test("a pattern loses its flags, and a draft-07 fragment keeps its meaning", () => {
  const json_schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    items: [{ $ref: "#/definitions/n" }],
    definitions: { n: { type: "number" } },
  };
  const validate = compile(
    toJsonSchema(quietLoader({ a: { s: { type: "str", format: "(?i)^a$" }, l: { json_schema } } }), "a"),
  );
  expect(
    [{ s: "A" }, { s: "b" }, { l: [1, "x"] }, { l: ["x"] }, { $schema: "a.json" }].map((value) => validate(value)),
  ).toEqual([true, false, true, false, true]);
});

test("--partial requires no key", async () => {
  const { run } = sandbox({ "specs/a.spec": { n: { type: "int", required: true } } });
  const passes = async (flags) => compile(JSON.parse((await run(`specdir export a${flags}`)).stdout))({});
  expect([await passes(""), await passes(" --partial")]).toEqual([false, true]);
});

test.each([
  ["a section with a required key", { db: { keys: { url: { type: "str", required: true } } } }],
  ["a section with a default", { db: { keys: { url: { default: "a" } } } }],
  ['"null": "remove"', { __spec__: { null: "remove" }, db: { keys: { url: { default: "a" } } }, n: { default: 1 } }],
  ["printed scalars", { __spec__: { scalars: "printed" }, db: { type: ["str", "dict"] }, n: { type: "int" } }],
])("%s gives specdir's verdicts", (_, spec) => {
  const loader = quietLoader({ a: spec });
  const validate = compile(toJsonSchema(loader, "a"));
  const values = [{}, { n: null }, { n: "5%" }, ...[null, 1, {}, { url: "b" }, { url: null }].map((db) => ({ db }))];
  expect(values.filter((value) => validate(value))).toEqual(values.filter((value) => loader.validate("a", value).ok));
  expect(loader.logged.warn).toEqual([]);
});

test("a linked spec is exported with the keys and comments of its defaults file, and without its secrets", async () => {
  const { run } = sandbox({
    "specs/a.spec": { __spec__: { defaults_from: "a.yaml" }, port: { max: 99 } },
    "a.yaml": "# To listen on\nport: 80\npassword: hunter2\n",
  });
  const { stdout } = await run("specdir export a");
  expect(JSON.parse(stdout).properties.port).toMatchObject({ default: 80, maximum: 99, description: "To listen on" });
  expect(stdout).not.toContain("hunter2");
});

test("the schema of spec files takes real specs, and refuses a typo", () => {
  const read = (...steps) => JSON.parse(readFileSync(join(ROOT, ...steps), "utf8"));
  const validate = compile(read("spec.schema.json"));
  const service = readdirSync(join(ROOT, "examples/service/specs")).map((name) => read("examples/service/specs", name));
  for (const spec of [...Object.values(SHOP), ...service]) expect(validate(spec) || validate.errors).toBe(true);
  expect(
    [{ a: { type: "int", requird: true } }, { a: { type: "int", min_length: "1" } }].map((spec) => validate(spec)),
  ).toEqual([false, false]);
});
