import { describe, expect, test } from "vitest";
import { brief } from "../rules/cases.js";
import { quietLoader } from "../support/loader.js";
import { sandbox } from "../support/sandbox.js";

const secret = (rule) => ({ type: "str", secret: true, ...rule });
const database = { type: "dict", keys: { password: secret(), port: { type: "int" } } };
const checks = {
  quotes: (value) => `${JSON.stringify(value)} is no good`,
  cuts: (value) => `starts with ${value.slice(0, 6)}`,
  plain: () => "too weak",
};

describe("no issue quotes a secret", () => {
  test.each([
    ["its type", { a: secret({ type: "int" }) }, { a: "CANARY" }, ["type a"]],
    ["its allowed values", { a: secret({ values: ["CANARY1"] }) }, { a: "CANARY2" }, ["values a"]],
    ["a missing file", { a: secret({ type: "file:exist" }) }, { a: "CANARY" }, ["exists a"]],
    [
      "its keys",
      { a: secret({ type: "dict", items: { type: "int" }, key_format: "^k" }) },
      { a: { CANARY: "CANARY" } },
      ["format a", "type a"],
    ],
    [
      "its unknown keys",
      { a: secret({ type: "dict", keys: { b: { type: "int", required: true } } }) },
      { a: { CANARY: 1 } },
      ["missing a", "unknown a"],
    ],
    [
      "an earlier name",
      { a: secret({ min_length: 9, renamed_from: ["b"] }) },
      { b: "CANARY" },
      ["?deprecated b", "length b"],
    ],
    [
      "another alternative",
      { a: { any_of: [{ type: "str", format: "^x" }, secret({ type: "dict" })] } },
      { a: "CANARY" },
      ["format a"],
    ],
    ["a text where its block should be", { db: database }, { db: "postgres://u:CANARY@h" }, ["type db"]],
    ["a text for the whole file", { db: database }, "CANARY", ["type"]],
    [
      "a bound",
      { a: secret({ type: "int" }), b: { type: "int", max: { key: "a" } } },
      { a: 4242, b: 5000 },
      ["range b"],
    ],
    ["a condition", { a: secret(), b: { type: "int", required_if: { a: "CANARY" } } }, { a: "CANARY" }, ["missing b"]],
    [
      "a repeated one",
      { a: { ...database, type: "list", unique: "password" } },
      { a: [{ password: "CANARY" }, { password: "CANARY" }] },
      ["unique a[1]"],
    ],
    ["its default", { a: secret({ default: "CANARY", max_length: 1 }) }, {}, ["length a"]],
    ["its check", { a: secret({ check: "cuts" }) }, { a: "CANARY-1234" }, ["check a"]],
    ["its block's check", { db: { ...database, check: "quotes" } }, { db: { password: 'CANARY"' } }, ["check db"]],
    [
      "its JSON Schema",
      { a: secret({ type: "dict", json_schema: { additionalProperties: false } }) },
      { a: { CANARY: 1 } },
      ["json_schema a"],
    ],
    [
      "its block's JSON Schema",
      { db: { ...database, json_schema: { properties: { password: { const: "CANARY1" } } } } },
      { db: { password: "CANARY2" } },
      ["json_schema db.password"],
    ],
    ["a copy of it", { a: secret(), b: { type: "int" } }, { a: "CANARY", b: "CANARY" }, ["type b"]],
    ["a key that ran into it", { db: database }, { db: { "password:CANARY": null } }, ['unknown db["password:***"]']],
  ])("%s", (_, spec, value, expected) => {
    const loader = quietLoader({ main: spec }, { checks });
    const { issues } = loader.validate("main", value);
    loader.compare("main", value);
    expect(issues.map(brief)).toEqual(expected);
    expect(JSON.stringify([issues, loader.logged])).not.toMatch(/CANARY|4242/);
  });

  test("but a check's own words stay, and so do other values", () => {
    const loader = quietLoader({ main: { a: secret({ check: "plain" }), b: { type: "int" } } }, { checks });
    const messages = loader.validate("main", { a: "CANARY", b: "shown" }).issues.map(({ message }) => message);
    expect(messages).toEqual(["a: too weak", 'b must be an integer, found "shown"']);
  });
});

describe("no output of check or show has a secret", () => {
  const spec = {
    db: database,
    token: secret({ renamed_from: ["key"] }),
    vault: secret({ type: "dict" }),
    n: { type: "int" },
    any: { type: "any" },
  };
  test.each([
    ["a.json", '{"db": {"password": "CANARY", "port": "x"}}'],
    ["a.json", '{"tokn": "CANARY", "n": "x"}'],
    ["a.json", '{"token": "CANARY", "n": "x",\n"token": "other"}'],
    ["a.json", '{"vault": {"CANARY": 1, "CANARY": 9100000000000000123}}'],
    ["a.json", '{"token": "CANARY", /* why */ "n": 1}'],
    ["a.json", '{"db": [{"password": "CANARY"}], "n": "x"}'],
    ["a.yaml", "key: CANARY\nn: x\n"],
    ["a.yaml", "token: 4242.20\n"],
    ["a.yaml", "n: &p CANARY\ntoken: *p\n"],
    ["a.yaml", "db: {password:CANARY, port: x}\n"],
    ["a.yaml", "token: *CANARY\n"],
    ["a.yaml", 'token: "CANARY\n'],
    ["a.yaml", "n: 1\n---\n{token: CANARY, n: x}\n"],
    ["a.toml", 'db = { password = "CANARY", port = "x" }\n'],
    ["a.toml", "token = CANARY\n"],
    ["a.ini", "db = postgres://u:CANARY@h\nvault = {CANARY\n"],
    [".env", "TOKEN=-----BEGIN\nCANARY==\n-----END\n"],
    [".env", 'TOKN=CANARY\nDB={"password":"CANARY","port":"x"}\nKEY=CANARY\n'],
    [".env", "TOKEN_FILE=CANARY\n"],
  ])("%s: %j", async (name, text) => {
    const { run } = sandbox({ "specs/app.spec": spec, [name]: text });
    for (const command of ["check", "check --reporter json", "check --reporter github", "show", "show --origin"]) {
      const { stdout, stderr } = await run(`specdir ${command} --spec app ${name}`);
      expect(stdout + stderr).toMatch(/error|warning/);
      expect(stdout + stderr).not.toMatch(/CANARY|4242/);
    }
  });

  test("but a line without one has its frame", async () => {
    const { run } = sandbox({
      "specs/app.spec": spec,
      "app.yaml": "token: CANARY\nn: many\n",
      "app.env": "TOKEN=CANARY\nN=few\n",
    });
    const { stdout } = await run("specdir check app.yaml app.env");
    expect(stdout).toContain("2 | n: many");
    expect(stdout).toContain("2 | N=few");
  });

  test("nor has one of lint or get-spec-defaults", async () => {
    const { run } = sandbox({
      "specs/app.spec":
        '{"a": {"type": "dict", "secret": true, "spec_chain": "inner"}, "b": {"type": "int", "secret": true, "default": "CANARY"}}',
      "specs/inner.spec": '{"c": {"type": "int", "default": "CANARY", "values": ["CANARY"]}}',
    });
    for (const command of ["specdir lint", "get-spec-defaults -s specs", "get-spec-defaults -s specs/app.spec"]) {
      expect((await run(command)).stdout).toMatch(/^(?![^]*CANARY)[^]*(warning|\*\*\*)/);
    }
    expect((await run("get-spec-defaults -s specs --reveal")).stdout).toContain("CANARY");
  });
});

test.each([
  ["show a.yaml", "x-db: &db\n  password: hunter2\n<<: *db\n"],
  ["show a.yaml --origin", "password: &p hunter2\nname: *p\n"],
  ["check a.ini", "port =\n  db.password = hunter2\n"],
  ["check a.yaml", "port: 80\n  password:hunter2\n"],
  ["check a.env", "PORT=1 DB_PW=hunter2\n"],
  ["check a.env", 'PORT="80\nPASSWORD=hunter2"\n'],
])("%s does not print a secret that has strayed: %j", async (command, text) => {
  const password = { type: "str", secret: true, env: "DB_PW" };
  const spec = { __spec__: { ignore: "^x-" }, port: { type: "int" }, name: { type: "str" }, password };
  const { stdout, stderr } = await sandbox({ "specs/a.spec": spec, [command.split(" ")[1]]: text }).run(
    `specdir ${command}`,
  );
  expect(stdout + stderr).toMatch(/\*\*\*|port must be an integer/);
  expect(stdout + stderr).not.toContain("hunter2");
});

test.each(["docs", "types", "types --embed", "example a --to yaml", "export a"])(
  "%s leaves out a secret's default, wherever it is written",
  async (command) => {
    const lent = { type: "str", default: "hunter2", example: "hunter2" };
    const json_schema = { properties: { p: { default: "hunter2" } } };
    const a = {
      __spec__: { extends: "base" },
      pw: { secret: true },
      u: { use: "common#token", secret: true },
      d: { type: "dict", keys: { p: { type: "str", secret: true } }, json_schema },
    };
    const files = { "specs/a.spec": a, "specs/base.spec": { pw: lent }, "specs/common.spec": { token: lent } };
    const { code, stdout, stderr } = await sandbox(files).run(`specdir ${command}`);
    expect([code, (stdout + stderr).includes("hunter2")]).toEqual([0, false]);
  },
);

test("entries whose keys are hidden alike are numbered", () => {
  const loader = quietLoader({ a: { one: secret(), two: secret(), svc: { type: "dict" } } });
  const { svc } = loader.redact("a", { one: "postgres", two: "redis", svc: { postgres: 1, "*** (2)": 2, redis: 3 } });
  expect(svc).toEqual({ "***": 1, "*** (2)": 2, "*** (3)": 3 });
});

describe("an unknown key that nearly spells a secret's", () => {
  const __spec__ = { unknown: "warning" };
  const spec = {
    __spec__,
    port: { type: "int" },
    auth: { keys: { __spec__, password: secret(), user: { type: "str" } } },
  };

  test.each([
    ["show a.yaml", "auth: { pasword: hunter22 }"],
    ["show a.yaml --origin", "auth: { pasword: [{ a: hunter22 }] }"],
    ["show a.yaml", "auht: { password: hunter22 }"],
    ["check a.yaml", "auth: { pasword: hunter22 }\nport: hunter22"],
  ])("is hidden by %s in %j", async (command, text) => {
    const { stdout, stderr } = await sandbox({ "specs/a.spec": spec, "a.yaml": text }).run(`specdir ${command}`);
    expect(stdout + stderr).toContain("did you mean");
    expect(stdout + stderr).not.toContain("hunter22");
  });

  test("is hidden by redact, and other unknown keys are not", () => {
    const { auth } = quietLoader({ a: spec }).redact("a", { auth: { pasword: "x", usr: "ann", other: 1 } });
    expect(auth).toEqual({ pasword: "***", usr: "ann", other: 1 });
  });
});

test.each(["secert", "sensitive", "sensitve", "writeOnly", "writOnly", "redact", "mask", "confidential"])(
  "compare does not log a value whose rule says %s",
  (key) => {
    const loader = quietLoader({ a: { pin: { type: "int", [key]: true } } });
    expect([loader.compare("a", { pin: 1 }), loader.compare("a", { pin: "hunter22" })]).toEqual([true, false]);
    expect(loader.logged.error).toEqual([expect.not.stringContaining("hunter22")]);
  },
);
