import { join } from "node:path";
import { expect, test } from "vitest";
import { installed } from "../support/installed.js";
import { ROOT } from "../support/sandbox.js";

const PROJECT = {
  "specs/app.spec": {
    __spec__: { env_prefix: "APP_" },
    since: { type: "datetime", comment: "The *start*" },
    db: { type: "dict", default: {}, keys: { host: { type: "str" }, port: { type: "port", default: 1 } } },
  },
  "a.json": { db: { host: "json", port: 2 } },
  "a.yaml": "db: &db\n  host: yaml\n",
  "a.toml": '[db]\nhost = "toml"\n',
  "a.ini": "[db]\nhost = ini\n",
  "a.env": "APP_DB__HOST=env\n",
};

const TESTS = `
  const specs = new SpecLoader("specs");
  test.each(["json", "yaml", "toml", "ini", "env"])("a file of %s", (format) => {
    expect(specs.load("app", { files: ["a.json", "a." + format] })).toStrictEqual({ db: { host: format, port: 2 } });
  });
  test("overrides", () => {
    const config = specs.load("app", { files: ["a.json"], overrides: { db: { port: 3 } } });
    expect(config).toStrictEqual({ db: { host: "json", port: 3 } });
  });
  test("process.env", () => {
    process.env.APP_DB__PORT = "4";
    expect(specs.load("app").db.port).toBe(4);
    process.env = { APP_DB__PORT: "5" };
    expect(specs.load("app").db.port).toBe(5);
  });
  test("a Date", () => {
    expect(specs.load("app", { overrides: { since: new Date(0) } }).since).toEqual(new Date(0));
  });
  test("the error", () => {
    for (const type of [ConfigError, Error]) expect(() => specs.load("app", { overrides: { db: 1 } })).toThrow(type);
  });
  test("the docs", () => {
    expect(renderDocs(specs)).toContain("The _start_");
  });
  test("the 2,000th call", () => {
    const results = Array.from({ length: 2000 }, () => specs.validate("app", { db: {} }).value);
    expect(results.at(-1)).toStrictEqual({ db: { port: 1 } });
  });`;

test.each([
  [
    "CommonJS, with no configuration",
    {},
    'const { ConfigError, SpecLoader } = require("specdir"), { renderDocs } = require("specdir/docs");',
    [],
  ],
  [
    "ES modules",
    { type: "module" },
    'import { ConfigError, SpecLoader } from "specdir"; import { renderDocs } from "specdir/docs";',
    ["--experimental-vm-modules"],
  ],
])("Jest loads the right values as %s", (_, manifest, first, flags) => {
  const { node, path } = installed({ ...PROJECT, "package.json": manifest, "load.test.js": first + TESTS });
  const jest = join(ROOT, "node_modules/jest/bin/jest.js");
  const { stdout, stderr } = node(...flags, jest, "--json", "--no-watchman", `--cacheDirectory=${path(".cache")}`);
  expect(JSON.parse(stdout), stderr).toMatchObject({ success: true, numPassedTests: 11 });
});
