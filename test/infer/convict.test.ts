import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import convict from "convict";
import { describe, expect, test } from "vitest";
import { SpecLoader } from "../../src/index.js";
import { ROOT, sandbox } from "../support/sandbox.js";
import { pick } from "./infer-from.js";

const SCHEMA = String.raw`{
  env: { doc: "The stage", format: ["production", "test"], default: "test", env: "STAGE" },
  level: { format: [1, 2, "max"], default: 1, env: "LEVEL" },
  port: { format: "port", default: "8080", env: "PORT", arg: "port" },
  listen: { format: "port_or_windows_named_pipe", default: "80", env: "LISTEN" },
  workers: { format: "nat", default: 2, env: "WORKERS" },
  offset: { format: "int", default: -1, arg: "shift" },
  rate: { format: Number, default: "0.5", env: "RATE" },
  debug: { format: "Boolean", default: "False", env: "DEBUG" },
  hosts: { format: Array, default: "a,b", env: "HOSTS" },
  limits: { format: Object, default: { free: 1, paid: 2 } },
  anything: { format: "*", default: 5, env: "ANYTHING" },
  optional: { format: String, default: undefined, env: "OPTIONAL" },
  note: { format: String, default: "a", nullable: true },
  site: { format: "url", default: "https://a.example/" },
  admin: { format: "email", default: "ann@a.example" },
  bind: { format: "ipaddress", default: "::1", env: "BIND" },
  db: {
    name: "shop",
    pool: { size: 5, lazy: true, tags: ["a"], extra: {} },
    password: { format: String, default: "", sensitive: true, env: "DB_PASSWORD" },
    port: { default: 5432, env: "PORT", arg: "db.port" },
    token: { format: String, default: null, env: "TOKEN" },
  },
}`;
const MODULE = `import convict from "convict";
import formats from "convict-format-with-validator";
convict.addFormats(formats);
export const schema = ${SCHEMA};
export default convict(schema);`;

async function importFrom(files, flags = "", options = {}) {
  const box = sandbox(files);
  symlinkSync(join(ROOT, "node_modules"), box.path("node_modules"), "junction");
  const outcome = await box.run(`specdir import --from convict ${Object.keys(files)[0]} -o specs${flags}`, options);
  return { ...box, ...outcome, spec: (name = "app") => JSON.parse(box.read(`specs/${name}.spec`)) };
}

const importSchema = async (schema, options) => {
  const { spec, stderr } = await importFrom({ "app.mjs": `export default ${schema};` }, "", options);
  return { spec: spec(), warnings: stderr.split("\n").slice(0, -1) };
};

describe("an imported schema loads what convict loads", () => {
  const env = {
    STAGE: "production",
    LEVEL: "2",
    PORT: "81",
    LISTEN: String.raw`\\.\pipe\a`,
    WORKERS: "0",
    RATE: "1e3",
  };
  const more = { DEBUG: "TRUE", HOSTS: "c,d", ANYTHING: "7", OPTIONAL: "", BIND: "10.0.0.1", DB_PASSWORD: "x" };
  const file = {
    port: 1,
    note: null,
    limits: { paid: { week: 3 }, other: 4 },
    db: { pool: { size: 0.5, extra: { a: 1 } } },
  };

  test.each([
    ["defaults", true, {}],
    ["variables", true, { env: { ...env, ...more } }],
    ["a file", true, { file }],
    ["variables over a file", true, { env, file }],
    ["arguments", true, { env, args: ["--port", "82", "--db.port=83", "--shift=4"] }],
    ["a missing value", false, { env: { TOKEN: undefined } }],
    ["another stage", false, { env: { STAGE: "dev" } }],
    ["a large port", false, { env: { PORT: "70000" } }],
    ["a negative count", false, { file: { workers: -1 } }],
    ["a fraction", false, { file: { offset: 0.5 } }],
    ["a wrong shorthand", false, { file: { db: { name: 1 } } }],
    ["a wrong address", false, { file: { admin: "ann", bind: "a" } }],
    ["an unknown key", false, { file: { db: { other: 1 } } }],
  ])("%s", async (_, ok, { file = {}, args = [], ...sources }) => {
    const { path, stderr } = await importFrom({ "app.mjs": MODULE, "stage.json": file });
    expect(stderr).toBe("");
    const env = { TOKEN: "t", ...sources.env };
    const { schema } = await import(pathToFileURL(path("app.mjs")).href);
    const theirs = convict(schema, { env, args }).loadFile(path("stage.json"));
    const ours = new SpecLoader(path("specs")).tryLoad("app", { files: [path("stage.json")], env, args });
    expect(ours.ok, JSON.stringify(ours.issues)).toBe(ok);
    if (ok) expect(ours.value).toEqual(theirs.validate({ allowed: "strict" }).getProperties());
    else expect(() => theirs.validate({ allowed: "strict" })).toThrow();
  });
});

test("docs, variables and secrets carry over, in every way to export a schema", async () => {
  const schema = { db: { key: { doc: "The key", format: "String", default: "", env: "KEY", sensitive: true } } };
  const text = JSON.stringify(schema);
  const instance = `require("convict")(${text}).set("db.key", "hunter2")`;
  const ways = [
    ["app.schema.json", text],
    ["app.json", convict(schema).getSchemaString()],
    ["app.cjs", `module.exports = ${text};`],
    ["app.cjs", `module.exports = { schema: ${text} };`],
    ["app.cjs", `module.exports = ${instance};`],
    ["app.cjs", `module.exports = { config: ${instance}, other: {} };`],
    ["app.cjs", `Object.defineProperty(exports, "__esModule", { value: true }); exports.default = ${instance};`],
    ["app.mjs", `export const schema = ${text}, other = {};`],
  ];
  const key = { default: "", secret: true, env: "KEY", comment: "The key" };
  for (const [name, content] of ways) {
    const { spec, stdout } = await importFrom({ [name]: content });
    expect(stdout, content).toBe("app: 1 spec in specs, 1 setting, 0 warnings\n");
    expect(spec()).toEqual({ db: { keys: { key } } });
  }
});

// The numbers are those of convict-format-with-moment.
test.each([
  [1500, 1500, 0],
  ["1500", 1500, 0],
  ["5 minutes", "5 minutes", 0],
  ["1 week", "1 week", 0],
  ["13 months", 395 * 86_400_000, 1],
  ["30s", 30, 1],
  ["1.5 hours", 3_600_000, 1],
])("the duration %j becomes %j", async (written, fallback, count) => {
  const { spec, warnings } = await importSchema(JSON.stringify({ a: { format: "duration", default: written } }));
  expect([spec.a, warnings.length]).toEqual([{ type: "duration", unit: "ms", default: fallback }, count]);
});

test.each([
  [`{ format: "hex", default: "ff" }`, { default: "ff" }, 'the format "hex"'],
  [`{ format() {}, default: null }`, { type: "any" }, "a function as its format"],
  [`{ default: 1, arg: "a b" }`, { type: "float", default: 1 }, 'the attribute "arg"'],
  [`{ default: [], children: {} }`, { default: [] }, 'the attribute "children"'],
  [`{ default: /^a/ }`, { default: "^a" }, "not as a RegExp"],
  [`{ format: "timestamp", default: "1970-01-02T00:00Z" }`, { min: 0, default: 86_400_000 }, "no longer a date"],
  [`{ format: String, default: null, nullable: true }`, { type: "str", nullable: true }, "and not null"],
  [`{ format: "*", default: new Date() }`, { type: "any" }, "JSON cannot hold"],
  [`{ format: "url", default: "localhost:80" }`, { default: "localhost:80" }, "no scheme"],
  [`{ format: Object, default: "{" }`, { type: "dict", required: true }, "its format refuses"],
  [`{ default: { b: { c: 1 } } }`, { default: { b: { c: 1 } } }, "at every depth"],
  [`{ default: { b: 1 }, env: "A" }`, expect.objectContaining({ env: "A" }), "keeps the keys of its default"],
  [`{ default: "hunter2", sensitive: true }`, { type: "str", required: true, secret: true }, "is a secret"],
  [`{ default: "postgres://u:hunter2@db/a" }`, { type: "str", required: true, secret: true }, "is a secret"],
  [`{ doc: "x", b: { default: 1 } }`, { keys: expect.anything() }, "takes it for a group"],
])("a warning names what %s loses", async (setting, rule, words) => {
  const { spec, warnings } = await importSchema(`{ a: ${setting} }`, { env: { KEY: "hunter2" } });
  expect(spec.a).toEqual(rule);
  expect(warnings[0]).toMatch(/^warning: a /);
  expect(warnings[0]).toContain(words);
});

test("what differs from run to run, or from machine to machine, is no default", async () => {
  const module = `const os = require("node:os");
module.exports = {
  random: "up-" + require("node:crypto").randomBytes(4).toString("hex"),
  coin: Math.random() < 0.5,
  year: new Date().getFullYear(),
  pid: process.pid,
  system: process.platform,
  node: process.version,
  zone: Intl.DateTimeFormat().resolvedOptions().timeZone,
  host: os.hostname(),
  workers: { format: "nat", default: os.cpus().length },
  folder: __dirname + "/data",
  home: process.env.HOME + "/data",
  fixed: { default: new Date(0).toISOString() },
};`;
  const { spec } = await importFrom({ "app.cjs": module }, "", { env: { HOME: "/home/ann" } });
  expect(pick(spec(), "default")).toEqual({ fixed: "1970-01-01T00:00:00.000Z" });
  expect(Object.keys(pick(spec(), "required"))).toHaveLength(11);
});

test.each([
  ["reads variables", "", { site: "", port: 80 }],
  ["loads a .env file", 'require("dotenv").config();', { site: "", port: 80 }],
  ["needs its variables", 'if (!process.env.SITE) throw new Error("no SITE");', {}],
])("nothing of the environment is copied from a module that %s", async (_, start, defaults) => {
  const module = `${start} module.exports = { site: process.env.SITE || "", port: Number(process.env.PORT ?? 80) };`;
  const files = { "app.cjs": module, ".env": "PORT=4712\n" };
  const { spec, stderr } = await importFrom(files, "", { env: { SITE: "plum-orchard", PORT: "4711" } });
  expect(pick(spec(), "default")).toEqual(defaults);
  expect(stderr.includes("app.cjs reads the variable SITE itself")).toBe(!("site" in defaults));
});

test("a variable that stands in for a default is tied to its key, and a default built from one is left out", async () => {
  const module = `const { env } = process;
module.exports = {
  host: { default: env.H || "localhost" },
  other: "localhost",
  port: { format: "port", default: Number(env.P ?? 80), env: "PORT" },
  url: "http://" + (env.SITE || "localhost"),
};`;
  const { spec, stderr } = await importFrom({ "app.cjs": module });
  expect(pick(spec(), "env")).toEqual({ host: "H", port: ["PORT", "P"] });
  expect(pick(spec(), "default")).toEqual({ host: "localhost", other: "localhost", port: 80 });
  expect(stderr.match(/variable \w+/g)).toEqual(["variable SITE"]);
});

test("a fallback is left out where the module refuses a made-up variable", async () => {
  const module = `module.exports = { url: process.env.U || "http://a.example", n: 1 }; new URL(module.exports.url);`;
  expect(pick((await importFrom({ "app.cjs": module })).spec(), "default")).toEqual({ n: 1 });
});

test("a variable that a setting names gets no made-up value", async () => {
  const module = `module.exports = { stage: { default: "dev", env: "STAGE" } };
if ((process.env.STAGE || "dev") !== "dev") throw new Error("no such file");`;
  expect(pick((await importFrom({ "app.cjs": module })).spec(), "default")).toEqual({ stage: "dev" });
});

test("a literal that only has the platform's name in it stays", async () => {
  const image = `ubuntu-${process.platform}-base`;
  const module = `const here = "${process.platform}"; module.exports = { os: process.platform, image: '${image}' };`;
  expect(pick((await importFrom({ "app.cjs": module })).spec(), "default")).toEqual({ image });
});

test("no part of a variable is copied, in any letter case", async () => {
  const module = `const url = new URL(process.env.DB); module.exports = { a: url.password, b: url.hostname.toUpperCase(), c: 1 };`;
  const { spec } = await importFrom({ "app.cjs": module }, "", { env: { DB: "pg://ann:plum@orchard/shop" } });
  expect(pick(spec(), "default")).toEqual({ c: 1 });
});

test("a module of bare values may be a loaded configuration", async () => {
  expect((await importSchema("{ a: 1 }")).warnings[0]).toContain("export the convict instance");
});

test.each([
  ["a.mjs", "throw new Error('no PORT');", "cannot import a.mjs: no PORT"],
  ["a.mjs", "export default () => 1;", "neither a schema nor a convict instance"],
  ["a.mjs", "export const b = {}, c = {};", "it exports b and c"],
  ["a.mjs", "const a = {}; a.a = a; export default a;", "contains itself"],
  ["a.mjs", "process.exit(0);", "it ended the process"],
  ["a.json", "[1]", "no convict schema"],
  ["a.json", '{ "$schema": "x" }', "without --from convict"],
])("%s with %s is refused", async (name, content, words) => {
  const { code, stderr } = await importFrom({ [name]: content });
  expect([code, stderr]).toEqual([2, expect.stringContaining(words)]);
});

test("only --from convict runs a module, and it takes one file", async () => {
  const { run } = sandbox({ "a.mjs": "throw new Error('it' + ' ran');" });
  const { code, stderr } = await run("specdir import a.mjs -o specs");
  expect([code, stderr.includes("it ran")]).toEqual([2, false]);
  expect((await run("specdir import --from convict a.mjs b.mjs -o specs")).stderr).toContain("one file");
  expect((await run("specdir import --from convict b.mjs -o specs")).stderr).toContain("no such file");
});
