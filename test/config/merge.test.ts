import { describe, expect, test } from "vitest";
import { dict, int, project, str } from "./project.js";

const over = (spec, texts, sources = {}) => {
  const files = Object.fromEntries(texts.map((text, index) => [`${index}.yaml`, text]));
  return project(spec, files).load({ files: Object.keys(files), ...sources });
};

describe("a later layer chooses another alternative", () => {
  const kind = (name, rule = { required: true }) => ({ ...str, values: [name], ...rule });
  const disk = dict({ kind: kind("disk", { default: "disk" }), path: str, retries: int, link: dict({ mode: int }) });
  const s3 = dict({ kind: kind("s3"), bucket: { ...str, required: true }, retries: int, link: dict({ url: str }) });
  const spec = { __spec__: { env_prefix: "APP_" }, store: { any_of: [disk, s3] } };
  const base = "store: {kind: disk, path: p, retries: 3, link: {mode: 1}}";
  const switched = { kind: "s3", retries: 3, link: {}, bucket: "b" };

  test.each([
    ["plainly", [base, "store: {kind: s3, bucket: b}"], {}],
    ["with null for the old key", [base, "store: {kind: s3, bucket: b, path: null}"], {}],
    ["over a layer that has no tag", [base, "store: {path: q}", "store: {kind: s3}", "store: {bucket: b}"], {}],
    [
      "where the old tag is a default",
      ["store: {path: p, retries: 3, link: {mode: 1}}", "store: {kind: s3, bucket: b}"],
      {},
    ],
    ["by variables", [base], { env: { APP_STORE__BUCKET: "b", APP_STORE__KIND: "s3" } }],
    ["by flags", [base], { args: ["--store.kind=s3", "--store.bucket=b"] }],
  ])("%s, and keeps what both know", (_, texts, sources) => {
    const { value, issues } = over(spec, texts, sources);
    expect([value.store, issues]).toEqual([switched, []]);
  });

  test("but a key of the wrong alternative in its own layer, or of none, is an issue", () => {
    expect(over(spec, [base, "store: {kind: s3, bucket: b, path: q}"]).issues).toMatchObject([
      { code: "unknown", file: "1.yaml" },
    ]);
    expect(over(spec, ["store: {kind: s3, bucket: b, path: q}", "store: {kind: s3}"]).issues).toMatchObject([
      { code: "unknown", file: "0.yaml" },
    ]);
    expect(over(spec, ["store: {pth: q}", "store: {kind: s3, bucket: b}"]).issues).toMatchObject([
      { code: "unknown", file: "0.yaml" },
    ]);
  });
});

describe("null in a later layer", () => {
  const map = (items) => ({ __spec__: { env_prefix: "APP_" }, m: { type: "dict", items } });

  test("removes an entry of a map, unless that can be null", () => {
    const texts = ["m: {a: 1, b: 2}", "m: {a: null}"];
    expect(over(map(int), texts)).toEqual(expect.objectContaining({ value: { m: { b: 2 } }, issues: [] }));
    expect(over(map(int), texts).origin("m.a")).toBeUndefined();
    expect(over(map(int), [...texts, "m: {a: 3}"]).value.m).toEqual({ a: 3, b: 2 });
    expect(over(map(int), [texts[0]], { env: { APP_M__A: "null" } }).value.m).toEqual({ b: 2 });
    expect(over(map({ ...int, nullable: true }), texts).value.m).toEqual({ a: null, b: 2 });
  });

  test("is a mistake where there is nothing to remove", () => {
    expect(over(map(int), ["m: {a: 1}", "m: {b: null}"]).issues).toMatchObject([{ code: "type", path: ["m", "b"] }]);
  });
});

test("overrides that a class made are merged where the spec has a block, and else stay as they are", () => {
  class Db {
    get port() {
      return 2;
    }
  }
  class Flags {
    db = new Db();
    agent = new Db();
  }
  const spec = { name: str, agent: { type: "any" }, db: dict({ host: str, port: int }) };
  const { value } = over(spec, ["name: n\nagent: {a: 1}\ndb: {host: h, port: 1}"], { overrides: new Flags() });
  expect([value.name, value.db, value.agent instanceof Db]).toEqual(["n", { host: "h", port: 2 }, true]);
});

test("a block under an earlier name merges with one under today's, and still warns", () => {
  const spec = { db: dict({ host: str, port: int }, { renamed_from: "database" }) };
  const { value, said, origin } = over(spec, ["database: {host: h}", "db: {port: 1}"]);
  expect([value, said, origin("db.host").file]).toEqual([
    { db: { host: "h", port: 1 } },
    ["0.yaml:1:1: warning: database has been renamed to db"],
    "0.yaml",
  ]);
});

test("a key that has moved between blocks is overridden and traced under either path", () => {
  const spec = {
    __spec__: { env_prefix: "APP_" },
    http: dict({ port: { ...int, renamed_from: "/port" }, host: str }, { default: {} }),
  };
  expect(over(spec, ["\nport: 1"]).origin("http.port")).toEqual({ file: "0.yaml", line: 2 });
  expect(over(spec, ["port: 1", "http: {port: 2}"])).toMatchObject({ ok: true, value: { http: { port: 2 } } });
  expect(over(spec, ["http: {port: 2, host: h}", "\nport: x"]).issues).toMatchObject([
    { code: "deprecated", file: "1.yaml", line: 2 },
    { code: "type", path: ["port"], file: "1.yaml", line: 2, column: 7, endColumn: 8 },
  ]);
  expect(over(spec, [], { env: { APP_PORT: "3" } })).toMatchObject({
    value: { http: { port: 3 } },
    issues: [{ code: "deprecated", env: "APP_PORT" }],
  });
});
