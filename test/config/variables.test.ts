import { mkdirSync, symlinkSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { dict, int, project, secret, str } from "./project.js";

const prefixed = (rules, files, settings = {}) =>
  project({ __spec__: { env_prefix: "APP_", ...settings }, ...rules }, files);

describe("names", () => {
  test.each([
    ["IS_E2E", "IS_E2E"],
    ["K8S_NAMESPACE", "K8S_NAMESPACE"],
    ["isE2E", "IS_E2E"],
    ["s3Key", "S3_KEY"],
    ["S3Bucket", "S3_BUCKET"],
  ])("%s is %s", (key, name) => {
    expect(prefixed({ [key]: str }).load({ env: { [`APP_${name}`]: "a" } }).value).toEqual({ [key]: "a" });
  });

  test("of a list, the first that is set wins", () => {
    const { load } = project({ port: { ...int, env: ["APP_PORT", "PORT"] } });
    expect(load({ env: { PORT: "2", APP_PORT: "1" } }).origin("port")).toEqual({ env: "APP_PORT" });
    expect(load({ env: { APP_PORT: "", PORT: "2" } })).toMatchObject({ value: { port: 2 }, issues: [] });
  });

  test("exact ones are spelt as the keys are, also inside an open block", () => {
    const spec = {
      __spec__: { env_case: "exact", env_prefix: "" },
      database: dict({ useNullAsDefault: { type: "bool" } }),
      mail: { type: "dict" },
    };
    const env = {
      database__useNullAsDefault: "true",
      DATABASE__USE_NULL_AS_DEFAULT: "false",
      mail__options__fromName: "x",
      database__usenull: "1",
    };
    const { value, said } = project(spec).load({ env });
    expect(value).toEqual({ database: { useNullAsDefault: true }, mail: { options: { fromName: "x" } } });
    expect(said).toEqual(["$database__usenull: warning: database__usenull is not a known variable"]);
  });

  test("a map's key is found under any spelling, and a new one keeps its mixed case", () => {
    const { load } = prefixed(
      { m: { type: "dict", items: int } },
      { "a.json": { m: { mainDb: 0, "X-Y": 0, IS_E2E: 0 } } },
    );
    const env = { APP_M__mainDb: "1", APP_M__X_Y: "2", APP_M__IS_E2E: "3", APP_M__newOne: "4", APP_M__OTHER: "5" };
    expect(load({ files: ["a.json"], env }).value.m).toEqual({ mainDb: 1, "X-Y": 2, IS_E2E: 3, newOne: 4, other: 5 });
    expect(load({ files: ["a.json"], env: { APP_M__MAINDB: "x" } }).issues).toMatchObject([
      { path: ["m", "mainDb"], env: "APP_M__MAINDB" },
    ]);
  });

  test("a rule's env holds however many keys come before it", () => {
    const many = (count, rule) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`k${n}`, rule]));
    const spec = { ...many(80, { type: "dict", spec_chain: "unit" }), db: dict({ host: { ...str, env: "DB_HOST" } }) };
    expect(project(spec, { "specs/unit.spec": many(80, int) }).load({ env: { DB_HOST: "h" } }).value).toEqual({
      db: { host: "h" },
    });
  });

  test("on Windows they match in any case", () => {
    const spec = {
      __spec__: { env_prefix: "APP_", expand: true, layers: ["config\\${Stage}.yaml"] },
      a: { ...int, env: "Port" },
      db: dict({ maxSize: int }),
      b: str,
    };
    const { load } = project(spec, { "config/x.yaml": "b: ${Home}\n" });
    const env = { PORT: "1", App_Db__Max_Size: "2", HOME: "h", STAGE: "x" };
    expect(load({ env }).ok).toBe(false);
    const platform = Object.getOwnPropertyDescriptor(process, "platform");
    onTestFinished(() => void Object.defineProperty(process, "platform", platform));
    Object.defineProperty(process, "platform", { value: "win32" });
    expect(load({ env })).toMatchObject({ value: { a: 1, db: { maxSize: 2 }, b: "h" }, issues: [] });
  });
});

describe("one item of a list", () => {
  const peers = { type: "list", keys: { host: str, port: int } };
  const files = { "a.yaml": "peers:\n  - host: a\n    port: 1\n  - host: b\n" };

  test("is set or added, and the rest stays", () => {
    const env = { APP_PEERS__2__HOST: "c", APP_PEERS__0__PORT: "9" };
    const { value, origin } = prefixed({ peers }, files).load({ files: ["a.yaml"], env });
    expect(value.peers).toEqual([{ host: "a", port: 9 }, { host: "b" }, { host: "c" }]);
    expect(["peers[0].port", "peers[0].host"].map(origin)).toEqual([
      { env: "APP_PEERS__0__PORT" },
      { file: "a.yaml", line: 2 },
    ]);
  });

  test("cannot leave a gap, and its mistake names the variable", () => {
    const { said } = prefixed({ peers }, files).load({
      files: ["a.yaml"],
      env: { APP_PEERS__99999999__HOST: "c", APP_PEERS__1__PORT: "x" },
    });
    expect(said).toEqual([
      "$APP_PEERS__99999999__HOST: error: peers[99999999] cannot be set: the next free index of the list is 2",
      '$APP_PEERS__1__PORT: error: peers[1].port must be an integer, found "x"',
    ]);
  });
});

test("a variable for one key keeps the rest of the default, and so does a file", () => {
  const spec = {
    pool: dict({ min: int, max: int }, { default: { min: 2, max: 20 } }),
    tags: { type: "list", default: ["a", "b"] },
  };
  const { load } = prefixed(spec, { "a.yaml": "pool: {max: 9}\n" });
  const { value, origin } = load({ env: { APP_POOL__MAX: "5", APP_TAGS__1: "c" } });
  expect([value, origin("pool.min")]).toEqual([{ pool: { min: 2, max: 5 }, tags: ["a", "c"] }, { default: true }]);
  expect(load({ files: ["a.yaml"], env: { APP_POOL__MAX: "5" } }).value.pool).toEqual({ min: 2, max: 5 });
});

describe("an empty text", () => {
  const rules = { name: { ...str, default: "d" }, key: { ...secret, required: true } };
  const files = { "a.ini": "name =\nkey =\n", ".env": "APP_NAME=\nAPP_KEY=\n" };
  const sources = [{ files: ["a.ini"] }, { files: [".env"] }, { env: { APP_NAME: "", APP_KEY: "" } }];

  test.each(sources)("is a value, but for a secret: %j", (given) => {
    expect(prefixed(rules, files).load(given)).toMatchObject({
      value: { name: "" },
      issues: [{ code: "missing", severity: "error", path: ["key"] }],
    });
  });

  test.each(sources)("sets nothing with the setting: %j", (given) => {
    expect(prefixed(rules, files, { empty: "absent" }).load(given)).toMatchObject({
      ok: false,
      value: { name: "d" },
      issues: [{ code: "missing" }],
    });
  });
});

describe("a folder of secrets", () => {
  const rules = { db: dict({ password: { ...secret, env: "DB_PASSWORD" }, port: int, user: str }) };

  test("is read as Kubernetes mounts it, between the files and the environment", async () => {
    const mounted = {
      "mount/..2031/DB_PASSWORD": "open\n",
      "mount/..2031/APP_DB__PORT": "5\r\n",
      "mount/app_db__user": "mounted",
      "mount/ca.crt": new Uint8Array([0, 255]),
    };
    const { load, specs, run } = prefixed(rules, { ...mounted, "a.yaml": "db: {password: dev, port: 1}\n" });
    symlinkSync("..2031", "mount/..data");
    for (const name of ["DB_PASSWORD", "APP_DB__PORT"]) symlinkSync(`..data/${name}`, `mount/${name}`);
    const { value, issues, origin } = load({ files: ["a.yaml"], secretsDir: "mount", env: { APP_DB__PORT: "6" } });
    expect([value.db, issues]).toEqual([{ password: "open", port: 6, user: "mounted" }, []]);
    expect(origin("db.password")).toEqual({ file: "mount/DB_PASSWORD", line: 1 });
    expect(specs.redact("app", value).db).toEqual({ password: "***", port: 6, user: "***" });
    expect((await run("specdir show --spec app --secrets-dir mount --origin")).stdout).toMatch(
      /db.password = "\*\*\*" +# mount\/DB_PASSWORD/,
    );
  });

  test("names the file in an issue, and never its content", () => {
    const { load } = prefixed(rules, { "mount/APP_DB__PORT": "CANARY", "mount/APP_DB__USRE": "CANARY" });
    mkdirSync("mount/DB_PASSWORD");
    expect(load({ secretsDir: "mount" }).said).toEqual([
      "mount/DB_PASSWORD: error: db.password cannot be read: it is a folder, not a file",
      'mount/APP_DB__USRE: error: APP_DB__USRE is not a known variable (did you mean "APP_DB__USER"?)',
      "mount/APP_DB__PORT: error: db.port must be an integer",
    ]);
  });

  test("warns of a file that nearly has a variable's name", () => {
    const { load } = project({ key: { ...secret, env: "API_TOKEN" } }, { "mount/api-tokn": "a", "mount/tls.crt": "b" });
    expect(load({ secretsDir: "mount" }).said).toEqual([expect.stringContaining('did you mean "API_TOKEN"?')]);
  });

  test("that is absent is an error, unless it is optional", () => {
    const { load } = prefixed(rules, { file: "" });
    expect([load({ secretsDir: "none" }).said, load({ secretsDir: "none?" }).said]).toEqual([
      [expect.stringMatching(/^none: error/)],
      [],
    ]);
    expect(load({ secretsDir: "file" }).ok).toBe(false);
  });
});

test.each([
  [{ env: Promise.resolve({}) }, "not a promise"],
  [{ env: new Map() }, "env must be an object"],
  [{ args: "--a" }, "args must be a list"],
  [{ secretsDir: 1 }, "secretsDir must be"],
  [{ files: ["a.yaml", undefined] }, "files[1] has no path"],
])("load refuses %o", (sources, message) => {
  expect(() => project({}).load(sources)).toThrow(message);
});

test("an optional file may have no path", () => {
  expect(
    project({}).load({
      files: [
        { path: undefined, optional: true },
        { path: "", optional: true },
      ],
    }).ok,
  ).toBe(true);
});
