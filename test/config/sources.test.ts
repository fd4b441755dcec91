import { describe, expect, test } from "vitest";
import { ConfigError, SpecError } from "../../src/index.js";
import { upperSnake } from "../../src/config/variables/variables.js";
import { brief } from "../rules/cases.js";
import { quietLoader } from "../support/loader.js";
import { sandbox } from "../support/sandbox.js";

const app = {
  __spec__: { env_prefix: "SHOP_" },
  name: { type: "str", required: true, renamed_from: ["title"] },
  port: { type: "port", default: 8080, env: "PORT" },
  tags: { type: "list", items: { type: "str" } },
  limits: { type: "dict", items: { type: "int" } },
  db: {
    type: "dict",
    default: {},
    keys: {
      host: { type: "str", default: "localhost" },
      timeoutMs: { type: "int" },
      password: { type: "str", secret: true },
      ca: { type: "file:exist" },
    },
  },
};

function load(files, sources = {}, spec = app) {
  const { path } = sandbox(files);
  const names = Object.keys(files).filter((name) => !name.endsWith(".txt"));
  const env = Object.fromEntries(
    Object.entries(sources.env ?? {}).map(([name, text]) => [name, text.replace("$DIR", path())]),
  );
  const result = quietLoader({ app: spec }).tryLoad("app", { files: names.map(path), ...sources, env });
  const short = (place) =>
    place?.file
      ? `${place.file.slice(path().length + 1)}:${place.line}`
      : (place?.env ?? Object.keys(place ?? {}).find((key) => place[key] === true));
  return {
    ...result,
    from: (at) => short(result.origin(at)),
    blamed: result.issues.map((issue) => `${brief(issue)} @ ${short(issue)}`),
  };
}

describe("layers", () => {
  test("later wins, dicts merge, and each value knows its origin", () => {
    const { ok, value, from } = load(
      {
        "a.yaml": "title: a\ntags: [x, y]\nport:\ndb:\n  host: h\n  timeoutMs: 1\n",
        "b.toml": 'name = "b"\ntags = ["z"]\n',
      },
      { env: { SHOP_DB__TIMEOUT_MS: "2" }, overrides: { limits: { "a.b": 3 }, name: undefined } },
    );
    expect([ok, value]).toEqual([
      true,
      { name: "b", tags: ["z"], port: 8080, db: { host: "h", timeoutMs: 2 }, limits: { "a.b": 3 } },
    ]);
    expect([["name"], "db.host", "tags[0]", ["tags", 1], "port", "db.timeoutMs", 'limits["a.b"]'].map(from)).toEqual([
      "b.toml:1",
      "a.yaml:5",
      "b.toml:2",
      undefined,
      "default",
      "SHOP_DB__TIMEOUT_MS",
      "override",
    ]);
  });

  test("an issue blames the source of the bad value, and a replaced one is no issue", () => {
    const { blamed } = load(
      { "a.yaml": "port: x\ndb:\n  host: 1\n", "b.ini": "[db]\nhots = h\n" },
      { env: { PORT: "y" }, overrides: { tags: 1 } },
    );
    expect(blamed.sort()).toEqual([
      "missing name @ b.ini:1",
      "type db.host @ a.yaml:3",
      "type port @ PORT",
      "type tags @ undefined",
      "unknown db.hots @ b.ini:2",
    ]);
  });

  test("a value under an earlier name has its origin there", () => {
    const { blamed, from } = load({ "a.yaml": "\ntitle: a\n" });
    expect([blamed, from("name")]).toEqual([["?deprecated title @ a.yaml:2"], "a.yaml:2"]);
  });

  test("disjoint names both files", () => {
    const { issues } = load(
      { "a.toml": 'name = "a"\n[db]\nhost = "h"\n', "b.toml": '[db]\ntimeoutMs = 1\nhost = "h"\n' },
      { disjoint: true, overrides: { name: "c" } },
    );
    expect(issues).toEqual([
      expect.objectContaining({
        code: "duplicate",
        path: ["db", "host"],
        line: 3,
        message: expect.stringMatching(/a\.toml:3 and .*b\.toml/),
      }),
    ]);
  });

  test("a relative path starts at the file that it is written in", () => {
    const files = { "one/a.yaml": "name: a\ndb: {ca: ca.txt}\n", "two/b.yaml": "port: 1\n" };
    expect(load({ ...files, "one/ca.txt": "" }).blamed).toEqual([]);
    expect(load({ ...files, "two/ca.txt": "" }).blamed).toEqual(["exists db.ca @ one/a.yaml:2"]);
  });

  test("a broken file hides no other's syntax error, and causes no false one", () => {
    expect(load({ "a.yaml": "name: [", "b.json": "{" }).issues.map(({ code }) => code)).toEqual(["syntax", "syntax"]);
  });

  test("a file that cannot be a layer is an issue", () => {
    const loader = quietLoader({ app });
    const message = (file) =>
      loader.tryLoad("app", { files: [file], env: {}, overrides: { name: "a" } }).issues[0]?.message;
    const { path } = sandbox({ "a.yaml": "a: 1\n---\na: 2\n", "a.conf": "port: 1", "a.csv": "" });
    expect(message({ path: path("b.yaml"), optional: true })).toBeUndefined();
    expect(message({ path: path("a.conf"), format: "yaml" })).toBeUndefined();
    expect(message(path("b.yaml"))).toContain("there is no such file");
    expect(message({ path: path(), optional: true })).toContain("it is a folder");
    expect(message(path("a.yaml"))).toContain("2 documents");
    expect(message(path("a.conf"))).toContain("does not tell the format");
    expect(message(path("a.csv"))).toContain("holds records");
  });

  test("no file can alter Object.prototype", () => {
    const { value } = load(
      { "a.json": '{"__proto__": {"a": 1}}', "b.yaml": "__proto__: {b: 1}\nconstructor: {prototype: {c: 1}}\n" },
      {},
      {},
    );
    expect([JSON.stringify(value), Object.keys(Object.prototype)]).toEqual([
      '{"__proto__":{"a":1,"b":1},"constructor":{"prototype":{"c":1}}}',
      [],
    ]);
  });
});

describe("variables", () => {
  const named = { "a.json": { name: "a", limits: { maxUsers: 1 } } };

  test("names are in upper snake case", () => {
    expect(["timeoutMs", "day-of-week", "baseURL", "HTTPServer", "a.b", "s3Key"].map(upperSnake)).toEqual([
      "TIMEOUT_MS",
      "DAY_OF_WEEK",
      "BASE_URL",
      "HTTP_SERVER",
      "A_B",
      "S3_KEY",
    ]);
  });

  test("set keys by their rule's type, in maps too", () => {
    const env = {
      PORT: "",
      NAME: "no",
      SHOP_TAGS: "1, b",
      SHOP_LIMITS__MAX_USERS: "2",
      SHOP_LIMITS__NEW: "3",
      SHOP_DB__HOST: "h",
      SHOP_DB: '{"timeoutMs": 4}',
    };
    expect(load(named, { env }).value).toEqual({
      name: "a",
      port: 8080,
      tags: ["1", "b"],
      limits: { maxUsers: 2, new: 3 },
      db: { host: "h", timeoutMs: 4 },
    });
  });

  test("one with the prefix that fits no key warns, and names the right one", () => {
    const { ok, issues } = load(named, { env: { SHOP_DB__HOTS: "h", SHOP_PORT: "1", SHOP_DB__HOST_FILE: "x" } });
    expect([ok, ...issues.map(({ hint }) => hint)]).toEqual([
      true,
      'did you mean "SHOP_DB__HOST"?',
      'did you mean "PORT"?',
      undefined,
    ]);
  });

  test("nothing is dropped in silence", () => {
    const { blamed } = load(named, {
      env: { SHOP_DB: "text", SHOP_DB__HOST: "h", SHOP_LIMITS__A: "9100000000000000123" },
    });
    expect(blamed).toEqual([
      "conflict db.host @ SHOP_DB__HOST",
      "precision limits.a @ SHOP_LIMITS__A",
      "type db @ SHOP_DB",
    ]);
  });

  test("a secret may be in a file", () => {
    const files = { ...named, "secret.txt": "p\n\n" };
    const { value, from } = load(files, { env: { SHOP_DB__PASSWORD_FILE: "$DIR/secret.txt" } });
    expect([value.db.password, from("db.password")]).toEqual(["p\n", "SHOP_DB__PASSWORD_FILE"]);
    expect(load(files, { env: { SHOP_DB__PASSWORD_FILE: "$DIR/secret.txt", SHOP_DB__PASSWORD: "q" } }).blamed).toEqual([
      "conflict db.password @ SHOP_DB__PASSWORD",
    ]);
    const spec = { key: { type: "str", required: true, secret: true, env: "KEY" } };
    expect(load({}, { env: { KEY_FILE: "$DIR/none" } }, spec).blamed).toEqual(["exists key @ KEY_FILE"]);
  });

  test("a missing block names the variables of its required keys", () => {
    const spec = {
      db: { type: "dict", required: true, keys: { url: { type: "url", required: true, env: "DATABASE_URL" } } },
    };
    expect(load({}, {}, spec).issues[0].hint).toBe("expected a dict; DATABASE_URL can set it");
  });

  test("a .env file has the same names; one without the prefix only warns", () => {
    const { blamed, value, from } = load({
      ".env": "SHOP_NAME=a\nPORT=1\nSHOP_DB__TIMEOUT_MS=x\nSHOP_NAEM=b\nEDITOR=vi\nSHOP_PORT=2\n",
    });
    expect(blamed).toEqual([
      "type db.timeoutMs @ .env:3",
      "unknown SHOP_NAEM @ .env:4",
      "?unknown EDITOR @ .env:5",
      "duplicate port @ .env:6",
    ]);
    expect([value.port, from("port")]).toEqual([1, ".env:2"]);
  });

  test("without a prefix, a .env file spells keys in upper snake case or as the spec does", () => {
    const spec = { logLevel: { type: "str" }, n: { type: "int" }, db: app.db };
    expect(load({ ".env": "LOG_LEVEL=a\nn=1\nDB__HOST=h\n" }, {}, spec).value).toEqual({
      logLevel: "a",
      n: 1,
      db: { host: "h" },
    });
    expect(load({ ".env": "LOG_LEVL=a\n" }, {}, spec).issues).toMatchObject([
      { severity: "error", hint: 'did you mean "LOG_LEVEL"?' },
    ]);
    expect(load({ ".env": "A_B=1\nC__D=2\nE_FILE=3\n" }, {}, { __any_item__: { type: "int" } }).value).toEqual({
      A_B: 1,
      C__D: 2,
      E_FILE: 3,
    });
    expect(load({ ".env": "A=1\n" }, {}, {}).value).toEqual({ A: "1" });
  });
});

test("load returns the value and logs warnings, or throws an error that is fit to print", () => {
  const { path } = sandbox({ "a.yaml": "title: a\n", "b.yaml": "port: x\n" });
  const loader = quietLoader({ app });
  expect(loader.load("app", { files: [path("a.yaml")] }).name).toBe("a");
  expect(loader.logged.warn).toHaveLength(1);
  expect(() => loader.load("app", { files: [path("b.yaml")] })).toThrow(ConfigError);
  expect(() => loader.load("app", { files: [path("b.yaml")] })).toThrow(
    /SHOP_NAME can set it\)\n.*b\.yaml:1:7: error: port must be a port/,
  );
  expect(() => loader.load("app", { file: [] })).toThrow('did you mean "files"?');
  expect(() => loader.load("app", "a.yaml")).toThrow(TypeError);
});

test("checkFile does what check does", async () => {
  const { path } = sandbox({ "app.yaml": "title: a\n", "list.json": [{}] });
  const loader = quietLoader({ app });
  expect(await loader.checkFile(path("app.yaml"))).toMatchObject({
    ok: true,
    issues: [{ code: "deprecated", line: 1 }],
  });
  expect((await loader.checkFile(path("app.yaml"), { strict: true })).ok).toBe(false);
  expect((await loader.checkFile(path("app.yaml"), { env: { PORT: "x" } })).ok).toBe(false);
  expect((await loader.checkFile(path("list.json"), { spec: "app", each: true })).issues.map(brief)).toEqual([
    "missing [0].name",
  ]);
  expect(await loader.checkFile(path("app.json"))).toMatchObject({ ok: false, issues: [{ code: "exists" }] });
  await expect(loader.checkFile(path("list.json"))).rejects.toThrow(SpecError);
});
