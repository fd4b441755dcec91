// Every value has an author: a default fills in only where nobody wrote anything, and a doubtful text loads nothing.
import { renameSync, symlinkSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { disk } from "../../src/node/disk.js";
import { dict, int, project, secret, str } from "./project.js";

/** Each case is a spec, its files in order, other sources, and the value or the words of the first error. */
function testLoads(cases) {
  test.each(Object.entries(cases))("%s", (_, [spec, files, sources, expected]) => {
    const names = Object.keys(files).filter((name) => !name.includes("/"));
    const layers = spec.__spec__?.layers ? {} : { files: names };
    const { ok, value, said } = project(spec, files).load({ ...layers, ...sources });
    if (typeof expected === "string")
      expect({ ok, said }).toEqual({ ok: false, said: [expect.stringContaining(expected)] });
    else expect({ value, said }).toEqual({ value: expected, said: [] });
  });
}

const port = { ...int, default: 80 };
const db = { keys: { host: { default: "localhost" }, tls: { default: false } } };
const password = { ...secret, env: "PW" };
const timeout = { type: "duration", env: "T" };
const imported = { __spec__: { nullable: false }, port };
const expand = { expand: true };

describe("a blank", () => {
  testLoads({
    "keeps the earlier value": [{ port }, { "a.yaml": "port: 443", "b.yaml": "port:" }, {}, { port: 443 }],
    "leaves room for the default": [{ port }, { "a.yaml": "port: # later" }, {}, { port: 80 }],
    "keeps the earlier block": [
      { db },
      { "a.yaml": "db: {host: live, tls: true}", "b.yaml": "db:\n  # tls: null\n" },
      {},
      { db: { host: "live", tls: true } },
    ],
    "keeps an earlier entry where no rule describes it": [
      { m: { type: "dict" } },
      { "a.yaml": "m: {a: 1}", "b.yaml": "m:\n  a:\n  b:\n" },
      {},
      { m: { a: 1, b: null } },
    ],
    "is null where that is allowed": [
      { port: { ...port, nullable: true } },
      { "a.yaml": "port: 1", "b.yaml": "port:" },
      {},
      { port: null },
    ],
    "is missing on its own line": [
      { a: str, b: { ...str, required: true } },
      { "a.yaml": "a: x\nb:" },
      {},
      "a.yaml:2:1",
    ],
    "is null alone in an imported block": [imported, { "a.yaml": "port:" }, {}, "found null"],
    "keeps the earlier value there": [imported, { "a.yaml": "port: 443", "b.yaml": "port:" }, {}, { port: 443 }],
    "does not hide a misspelt key": [{ port }, { "a.yaml": "prot:" }, {}, 'did you mean "port"'],
  });
});

describe("null", () => {
  testLoads({
    "brings no default back": [{ port }, { "a.yaml": "port: null" }, {}, '"nullable": true'],
    "nor as an override": [{ db }, {}, { overrides: { db: null } }, '"nullable": true'],
    "removes a key with no default": [{ a: int }, { "a.yaml": "a: 1", "b.json": '{"a": null}' }, {}, {}],
    "is a text that the rule refuses": [
      { v: { values: ["fast"], nullable: true, default: "fast", env: "V" } },
      {},
      { env: { V: "null" } },
      { v: null },
    ],
    "stays a text that the rule takes": [
      { v: { ...str, nullable: true, env: "V" } },
      {},
      { env: { V: "null" } },
      { v: "null" },
    ],
    "removes a default where the spec says so": [
      { __spec__: { null: "remove" }, db, m: { type: "dict", default: { a: 1, b: 2 } } },
      { "a.yaml": "db:\n  host:\nm: {a: null}" },
      {},
      { db: { tls: false }, m: { b: 2 } },
    ],
  });
});

describe("the default of a block", () => {
  const pool = dict({ min: int, max: int }, { default: { min: 1, max: 10 } });
  const source = dict({ path: { ...str, conflicts: "url" }, url: str }, { default: { path: "x" } });
  const store = {
    any_of: [dict({ kind: { values: ["disk"] }, path: str }), dict({ kind: { values: ["s3"] }, bucket: str })],
    default: { kind: "disk", path: "/" },
  };
  testLoads({
    "lies under a file": [{ pool }, { "a.yaml": "pool: {max: 5}" }, {}, { pool: { min: 1, max: 5 } }],
    "also in an item": [
      { all: { type: "list", items: dict({ pool }) } },
      { "a.yaml": "all: [{pool: {min: 2}}]" },
      {},
      { all: [{ pool: { min: 2, max: 10 } }] },
    ],
    "and under another default": [
      { db: dict({ pool }, { default: { pool: { max: 3 } } }) },
      {},
      {},
      { db: { pool: { min: 1, max: 3 } } },
    ],
    "causes no conflict": [{ source }, { "a.yaml": "source: {url: u}" }, {}, { source: { url: "u" } }],
    "gives way to another alternative": [
      { store },
      { "a.yaml": "store: {kind: s3, bucket: b}" },
      {},
      { store: { kind: "s3", bucket: "b" } },
    ],
    "draws no warning for its deprecated key": [
      { a: dict({ old: { ...int, deprecated: true }, b: int }, { default: { old: 1 } }) },
      { "a.yaml": "a: {b: 2}" },
      {},
      { a: { old: 1, b: 2 } },
    ],
  });
});

describe("a secret", () => {
  const required = { password: { ...password, required: true } };
  testLoads({
    "that is empty is missing": [required, {}, { env: { PW: "" } }, "is required but missing"],
    "also in a file": [required, { "a.json": '{"password": ""}' }, {}, "is required but missing"],
    "that is empty keeps the mounted one": [
      required,
      { "m/pw": "x" },
      { secretsDir: "m", env: { PW: "" } },
      { password: "x" },
    ],
    "and that of NAME_FILE": [required, { "m/a": "x" }, { env: { PW: "", PW_FILE: "m/a" } }, { password: "x" }],
    "and that of a file": [
      { password },
      { "a.yaml": "password: x", "b.yaml": "password: ''" },
      { args: ["--password="] },
      { password: "x" },
    ],
    "is no placeholder's name": [{ password }, { "a.yaml": "password: ${PW}" }, {}, '"expand": true'],
    "nor in a variable": [{ password }, {}, { env: { PW: "${PW}" } }, "put the secret in its place"],
    "unless the spec says so": [
      { __spec__: { expand: false }, password },
      { "a.yaml": "password: ${PW}" },
      {},
      { password: "${PW}" },
    ],
    "is mounted under a name with dashes or dots": [
      { a: { ...secret, env: "A_KEY" }, b: { ...secret, env: "B_KEY" } },
      { "m/a-key": "1", "m/b.key": "2" },
      { secretsDir: "m" },
      { a: "1", b: "2" },
    ],
  });

  test.skipIf(process.platform === "win32")("comes from one generation of a folder", () => {
    const files = { "m/..1/a": "old", "m/..1/b": "old", "m/..2/a": "new", "m/..2/b": "new" };
    const { load } = project({ a: secret, b: secret }, files);
    for (const [target, name] of [
      ["..1", "..data"],
      ["..2", "..next"],
      ["..data/a", "a"],
      ["..data/b", "b"],
    ])
      symlinkSync(target, `m/${name}`);
    const { read } = disk;
    onTestFinished(() => void (disk.read = read));
    disk.read = (path, most) => {
      const content = read(path, most);
      if (path.endsWith("a")) {
        disk.read = read;
        renameSync("m/..next", "m/..data");
      }
      return content;
    };
    expect(load({ secretsDir: "m" }).value).toEqual({ a: "new", b: "new" });
  });
});

describe("a duration with no unit", () => {
  const both = "may mean 30 seconds or 30 milliseconds (write 30s or 30ms";
  const seconds = { t: { ...timeout, unit: "s", max: "1m", default: 500 } };
  testLoads({
    "is an error in a variable": [{ t: timeout }, {}, { env: { T: "30" } }, both],
    "in a flag": [{ t: timeout }, {}, { args: ["--t=30"] }, both],
    "in a file": [{ t: { ...timeout, min: "1s" } }, { "a.toml": "t = 30" }, {}, both],
    "in INI": [{ t: timeout }, { "a.ini": "t = 30" }, {}, both],
    "and in a variable's JSON": [{ l: { type: "list", items: timeout, env: "L" } }, {}, { env: { L: "[30]" } }, both],
    "but for 0": [{ t: timeout }, { "a.yaml": "t: 0" }, {}, { t: 0 }],
    "or where the rule takes numbers too": [{ t: { type: ["duration", "int"] } }, { "a.yaml": "t: 30" }, {}, { t: 30 }],
    "has its rule's unit in a file": [seconds, { "a.yaml": "t: 1.5" }, {}, { t: 1500 }],
    "and in a variable": [seconds, {}, { env: { T: "30" } }, { t: 30_000 }],
    "also for its bounds": [seconds, {}, { env: { T: "61" } }, "must be at most 1m"],
    "is milliseconds in a spec": [seconds, {}, {}, { t: 500 }],
    "and in code": [seconds, {}, { overrides: { t: 30 } }, { t: 30 }],
  });
});

describe("a text", () => {
  const id = (type) => ({ id: { type, env: "ID" } });
  const env = { ID: "9007199254740993" };
  testLoads({
    "of a long integer is an error": [id("int"), {}, { env }, "beyond 2^53"],
    "or stays text in a union": [id(["int", "str"]), {}, { env }, { id: env.ID }],
    "of a list may end in a comma": [id("list"), {}, { env: { ID: "a, b," } }, { id: ["a", "b"] }],
    "sets the key that has its flag": [
      { a: { keys: { b: { ...int, arg: "port" }, c: { default: true, arg: "colour" } } } },
      {},
      { args: ["--port", "1", "--no-colour"] },
      { a: { b: 1, c: false } },
    ],
  });
});

describe("a placeholder", () => {
  const gives = (text, value, env = {}) => [
    { __spec__: { ...expand, unknown: "allow" }, V: str },
    { ".env": `SET=1\nEMPTY=\nV=${text}` },
    { env },
    typeof value === "string" ? value : { SET: "1", EMPTY: "", V: value[0] },
  ];
  const url = { __spec__: expand, password, url: str };
  const withUrl = { "a.yaml": "url: u:${PW:-dev}" };
  const filled = { password: "real", url: "u:real" };
  testLoads({
    "with -": gives("${NONE-a}${EMPTY-b}${EMPTY:-c}${SET-d}", ["ac1"]),
    "with +": gives("${NONE+a}${EMPTY+b}${EMPTY:+c}${SET:+d$SET}", ["bd1"]),
    "with ?": gives("${SET:?a}${EMPTY?b}", ["1"]),
    "with ? and no value": gives("${EMPTY:?ask the owner}", "needs EMPTY (.env:3), which is not set (ask the owner"),
    "with no braces": gives("$SET/$NONE/$$SET/$2a/$", ["1/$NONE/$$SET/$2a/$"]),
    "with backslashes": gives("\\${SET} \\$SET \\\\${SET}", ["${SET} $SET \\1"]),
    "in double quotes": gives('"\\$SET \\\\$SET ${SET}"', ["$SET \\1 1"]),
    "in single quotes": gives("'\\${SET} $SET'", ["\\${SET} $SET"]),
    "in .env needs a word from the spec": [{ V: str }, { ".env": "V=${A}" }, {}, '"expand": false'],
    "but not in single quotes": [{ V: str }, { ".env": "V='${A}'" }, {}, { V: "${A}" }],
    "in a default": [
      { __spec__: expand, a: { default: "${A}/x" }, n: { ...int, default: "${N:-5}" } },
      {},
      { env: { A: "a" } },
      { a: "a/x", n: 5 },
    ],
    "in a default must be set": [{ __spec__: expand, a: { default: "${A}" } }, {}, {}, "a has a default that needs A"],
    "unless that is not used": [{ __spec__: expand, a: { default: "${A}" } }, { "a.yaml": "a: x" }, {}, { a: "x" }],
    "sees a flag": [url, withUrl, { env: { PW: "old" }, args: ["--password=real"] }, filled],
    "sees a mounted secret": [url, { ...withUrl, "m/pw": "real" }, { secretsDir: "m" }, filled],
    "also one that sets no key": [
      { __spec__: expand, url: str },
      { ...withUrl, "m/pw": "real" },
      { secretsDir: "m" },
      { url: "u:real" },
    ],
    "sees NAME_FILE": [url, { ...withUrl, "m/a": "real" }, { env: { PW_FILE: "m/a" } }, filled],
    "also that of .env": [url, { ...withUrl, "m/a": "real", ".env": "PW_FILE=m/a" }, {}, filled],
    "does not see a key that is only spelt as its variable": [
      { __spec__: expand, home: str, cache: str },
      { "a.yaml": "cache: ${HOME}" },
      { env: { HOME: "/root" }, args: ["--home=/srv"] },
      { home: "/srv", cache: "/root" },
    ],
  });
});

describe("a stage", () => {
  const spec = { __spec__: { layers: ["c/${STAGE:-development}.yaml?"] }, stage: { ...str, env: "STAGE" }, db: str };
  const files = { "c/production.yaml": "db: live", "c/dev1.yaml": "db: one", "c/qa.yml": "db: qa" };
  const named = (STAGE, expected) => [spec, files, { env: { STAGE } }, expected];
  testLoads({
    "follows a flag": [spec, files, { args: ["--stage=production"] }, { stage: "production", db: "live" }],
    "with a space is an error": named("production ", 'did you mean "production"'),
    "with a slip too": named("prodution", 'did you mean "production"'),
    "and so is a file with the other ending": named("qa", '"c/qa.yml" has another ending'),
    "of another name needs no optional file": named("test", { stage: "test" }),
    "nor of another number": named("dev2", { stage: "dev2" }),
  });
});

describe("the same holds in any spelling", () => {
  const needed = { ...str, required: true };
  const staged = { __spec__: { layers: ["c/${STAGE}.yaml?"] }, port };
  const tls = dict({ cert: { ...str, required_if: { "/live": true } } });
  testLoads({
    "a bare duration in quotes takes its unit": [
      { a: { ...timeout, unit: "s" }, b: { type: "duration" }, c: { type: ["duration", "str"], unit: "s" } },
      { "a.json": '{"a": "30", "b": "0", "c": "1"}' },
      {},
      { a: 30_000, b: 0, c: "1" },
    ],
    "one in a union is told the units": [
      { a: { type: ["duration", "str"] } },
      { "a.yaml": "a: 30" },
      {},
      "30s or 30ms",
    ],
    "an empty key of a secret block is missing": [
      { db: dict({ key: needed }, { secret: true }) },
      { "a.toml": 'db.key = ""' },
      {},
      "is required but missing",
    ],
    "and so is an empty secret in a variable's JSON": [
      { db: dict({ key: { ...needed, secret: true } }, { env: "DB" }) },
      {},
      { env: { DB: '{"key": ""}' } },
      "is required but missing",
    ],
    "a block that null removes is absent to required_if": [
      { live: { default: true }, tls },
      { "a.yaml": "tls: null" },
      {},
      "tls.cert is missing",
    ],
    "a default's placeholder is not rounded": [
      { __spec__: expand, id: { ...int, default: "${ID}" } },
      {},
      { env: { ID: "9007199254740993" } },
      "beyond 2^53",
    ],
    "a stage that is short for a file": [
      staged,
      { "c/production.yaml": "" },
      { env: { STAGE: "prod" } },
      "has no file",
    ],
    "or long for one": [staged, { "c/prod.yaml": "" }, { env: { STAGE: "production" } }, "has no file"],
    "but not a stage of its own": [staged, { "c/prod-eu.yaml": "" }, { env: { STAGE: "prod" } }, { port: 80 }],
  });
});

describe("a stage that only a file or a default names", () => {
  const layers = ["c/base.yaml", "c/${STAGE:-dev}.yaml"];
  const staged = (stage) => ({ __spec__: { layers }, stage: { default: stage, env: "STAGE" }, db: str });
  const files = (base) => ({ "c/base.yaml": base, "c/dev.yaml": "db: dev", "c/prod.yaml": "db: prod" });
  testLoads({
    "is an error from a file": [staged("dev"), files("stage: prod"), {}, "c/base.yaml:1:1: error: stage is"],
    "is an error from a default": [staged("prod"), files(""), {}, "write ${STAGE:-prod}"],
    "is fine where it agrees": [staged("dev"), files(""), {}, { stage: "dev", db: "dev" }],
    "is fine where it has no file": [staged("local"), files(""), {}, { stage: "local", db: "dev" }],
    "yields to the variable": [staged("prod"), files(""), { env: { STAGE: "dev" } }, { stage: "dev", db: "dev" }],
  });
});

describe("an indented INI value", () => {
  const rules = { s: { keys: { a: { type: "list" } } }, t: { keys: { c: { default: 0 } } } };
  const loaded = (a, c = 0) => ({ s: a ? { a } : {}, t: { c } });
  testLoads({
    "has one item a line": [rules, { "a.ini": "[s]\na =\n  b>=2,<3\n  c,d" }, {}, loaded(["b>=2,<3", "c", "d"])],
    "or several": [rules, { "a.ini": "[s]\na =\n  b:1,c:2\n  d[e,f]" }, {}, loaded(["b:1", "c:2", "d[e,f]"])],
    "which may have commas": [rules, { "a.ini": "[s]\na =\n  x://b,c\n  D=e,F=g" }, {}, loaded(["x://b,c", "D=e,F=g"])],
    "or items between commas": [rules, { "a.ini": "[s]\na =\n  b:1,\n  c:2,d" }, {}, loaded(["b:1", "c:2", "d"])],
    "ends at a section of the spec": [rules, { "a.ini": "[s]\na =\n  [t]\n  c = 1" }, {}, loaded(undefined, 1)],
  });
});

test("a patch of a key's default wins over the inherited default of its block", () => {
  const base = { pool: dict({ min: int, max: int }, { default: { min: 1, max: 5 } }) };
  const child = { __spec__: { extends: "base" }, pool: { keys: { max: { default: 20 } } } };
  expect(project(child, { "specs/base.spec": base }).load().value).toEqual({ pool: { min: 1, max: 20 } });
});

test("a patch of an inner block's default keeps the inherited rest", () => {
  const base = { db: dict({ pool: dict({ min: int, max: int }) }, { default: { pool: { min: 1, max: 5 } } }) };
  const child = { __spec__: { extends: "base" }, db: { keys: { pool: { default: { max: 9 } } } } };
  expect(project(child, { "specs/base.spec": base }).load().value).toEqual({ db: { pool: { min: 1, max: 9 } } });
});

test("a default that would be rounded is loaded by compare alone", () => {
  const { specs, load } = project('{ "id": { "default": 9007199254740993 } }');
  expect(() => load()).toThrow("id.default is an integer beyond 2^53");
  expect(specs.compare("app", {})).toBe(true);
});

describe("no other value stands in", () => {
  const fallback = { password: { ...password, default: "changeme", env: "DB_PASSWORD" } };
  const inner = { db: { keys: { __spec__: expand, dir: { default: "${ROOT:-/srv}/db" } } } };
  const twins = { a: { default: 1, arg: "x" }, b: { default: 2, arg: "x" } };
  testLoads({
    "for a mounted secret with a slip in its name": [fallback, { "m/db_pasword": "a" }, { secretsDir: "m" }, "error:"],
    "for a mounted secret with an ending": [
      { password },
      { "a.yaml": "password: dev", "m/pw.txt": "a" },
      { secretsDir: "m" },
      "error:",
    ],
    "or with any ending": [fallback, { "m/db_password.pem": "a" }, { secretsDir: "m" }, "error:"],
    "or abbreviated": [fallback, { "m/db_passwd": "a" }, { secretsDir: "m" }, "error:"],
    "for any mounted value with a slip": [{ host: { default: "a" } }, { "m/hsot": "b" }, { secretsDir: "m" }, "error:"],
    "for an optional layer with another ending": [
      { __spec__: { layers: ["c/local.yaml?"] }, port },
      { "c/local.yml": "port: 1" },
      {},
      "has another ending",
    ],
    "for a placeholder that only an inner block would fill": [inner, {}, {}, 'give the root "expand": true'],
    "for a flag that two keys have": [twins, {}, { args: ["--x", "5"] }, "--x is the flag of a and b"],
  });
});

test.each(["mq_password", "db2_password", "db_password.pub"])("another service's %s stops no load", (name) => {
  const spec = { password: { ...password, default: "a", env: "DB_PASSWORD" } };
  expect(project(spec, { [`m/${name}`]: "b" }).load({ secretsDir: "m" }).ok).toBe(true);
});
