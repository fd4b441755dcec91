import { expect, test } from "vitest";
import { ConfigError, shape, SpecError, SpecLoader } from "../../src/core.js";

const app = {
  __spec__: { env_prefix: "APP_" },
  wait: { type: "duration", default: "1s" },
  db: { type: "dict", default: {}, keys: { port: { type: "port", default: 5432 } } },
};

test("specdir/core checks, and loads from variables and overrides", () => {
  const specs = new SpecLoader({ app });
  const result = specs.tryLoad("app", { env: { APP_DB__PORT: "1" }, overrides: { wait: "2m" } });
  expect([result.value, result.origin("db.port")]).toEqual([
    { db: { port: 1 }, wait: 120_000 },
    { env: "APP_DB__PORT" },
  ]);
  expect(() => specs.load("app", { env: { APP_WAIT: "soon" } })).toThrow(ConfigError);
  expect(specs.schema(shape({ id: "int" }))["~standard"].validate({ id: "1" }).issues).toHaveLength(1);
});

test.each([
  [
    () => new SpecLoader({ app: { __spec__: { expand: true }, a: { default: "${A}" } } }).load("app"),
    ConfigError,
    /fills none/,
  ],
  [() => new SpecLoader("specs"), TypeError, /reads no files/],
  [() => new SpecLoader({ app }).load("app", { files: ["a.json"] }), TypeError, /reads no files/],
  [
    () => new SpecLoader({ app: { __spec__: { layers: ["a.json"] } } }).load("app"),
    TypeError,
    /make the layer optional/,
  ],
  [() => new SpecLoader().validate({ a: { type: "file:exist" } }, {}), SpecError, /cannot look on disk/],
  [() => new SpecLoader().validate({ a: { json_schema: true } }, {}), SpecError, /json_schema cannot be checked/],
])("what it cannot do is an error (%#)", (call, Class, message) => {
  expect(call).toThrow(Class);
  expect(call).toThrow(message);
});

test("a pattern that needs the time-out never passes", () => {
  const check = (a) => new SpecLoader().validate({ a: { type: "str", format: "^(a+)+$" } }, { a });
  expect(check("aaa").ok).toBe(true);
  expect(check("a".repeat(50))).toMatchObject({ ok: false, issues: [{ code: "limit" }] });
});
