import { expect, test } from "vitest";
import { entryMarkdown, explainer } from "../../src/docs/explain.js";
import { CATALOG } from "../../src/link/catalog.js";
import { SHOP, SHOP_FILES, specFiles } from "../generate/shop.js";
import { quietLoader } from "../support/loader.js";
import { sandbox } from "../support/sandbox.js";
import { PIPELINE } from "./pipeline.js";

const OPEN = { app: { "a.b": { type: "dict", keys: { "c d": { type: "int" } } }, labels: { type: "dict" } } };
const FILES = { ...SHOP_FILES, ...specFiles({ ...PIPELINE, ...OPEN }) };
const explain = (words, options?) => sandbox(FILES).run(["specdir", "explain", ...[words].flat()], options);

test("prints the whole entry of a key", async () => {
  expect(await explain("pre-push.commands.lint.then[2].run")).toEqual({
    code: 0,
    stderr: "",
    stdout: `pre-push.commands.lint.then[2].run

  The line for the shell.

  For example:

      npm test

  - one
  - two

  - Type: str
  - Required

      pre-push:
        commands:
          lint:
            then:
              - run: "..."
`,
  });
});

test.each([
  ["replicas[0].host", "replicas[0].host"],
  ["replicas.0.host", "replicas[0].host"],
  ["replicas[].host", "replicas[].host"],
  ["replicas[1]", "replicas[1]"],
  ['quotas["eu-1.a"]', 'quotas["eu-1.a"]'],
  ["quotas.<name>", "quotas.<name>"],
  ["menu[0].children[1].children[2].label", "menu[0].children[1].children[2].label"],
  ['["a.b"]["c d"]', '["a.b"]["c d"]'],
  ["a.b.c d", '["a.b"]["c d"]'],
  ["SHOP_DATABASE__POOL_MAX", "database.poolMax"],
  [["--spec", "shop", "labels"], "tags"],
  [["--spec", "database", "timeout"], "timeout"],
  [["--spec", "app", "labels.team"], "labels"],
])("finds %j", async (words, path) => {
  const { code, stdout } = await explain(words);
  expect([code, stdout.split("\n")[0]]).toEqual([0, path]);
});

test.each([
  ["databse.timout", "did you mean database.timeout?"],
  ["replicas.host", "did you mean replicas[].host?"],
  [
    "coverage.if_not_found",
    "did you mean coverage.status.patch.if_not_found, coverage.status.project.default.if_not_found or",
  ],
  ["tls.nothing", "tls has cert and passphrase"],
  ["port.\x1b[2J", "port.\\u001b[2J"],
  ["log.level.deeper", "log.level has no keys"],
  ["log", "is a key of the specs shop and pipeline: choose one with --spec"],
])("refuses %j", async (path, says) => {
  expect(await explain(path)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(says) });
});

test.each(["tls.passphrase", "tls", "database", "database.password"])("shows no secret at %s", async (path) => {
  const { code, stdout } = await explain(path);
  expect([code, stdout.includes("hunter2")]).toEqual([0, false]);
});

test("wraps at the width of the terminal, and lets no comment steer it", async () => {
  const comment = `\x1b[2J ${"word ".repeat(30)}[site](https://a.example) &lt; **so**\n\n\`\`\`\n\x1b[2J\n\`\`\`\n\n> q\n\n|a|\n|-|\n|b|`;
  const { run } = sandbox({ "specs/a.spec": { key: { type: "str", comment } } });
  const { stdout } = await run("specdir explain key", { env: { COLUMNS: "40" } });
  expect(Math.max(...stdout.split("\n").map(({ length }) => length))).toBeLessThanOrEqual(40);
  expect(stdout.replace(/\s+/g, " ")).toContain("site (https://a.example) < so \\u001b[2J | q a b");
  expect(stdout).not.toContain("\x1b");
});

test("tells what a JSON Schema around a key says of it", async () => {
  const job = {
    type: "dict",
    keys: { run: { type: "str" }, shell: { type: "str" } },
    json_schema: { dependentRequired: { shell: ["run"] } },
  };
  const { run } = sandbox({ "specs/a.spec": { job } });
  expect((await run("specdir explain job.shell")).stdout).toContain("- shell needs run.");
});

test("the tag in a file chooses the form that an entry describes", () => {
  const form = (name, port) => ({
    type: "dict",
    keys: { kind: { type: "str", values: [name] }, port: { type: "int", default: port } },
  });
  const entryOf = explainer(quietLoader({ ...SHOP, app: { to: { any_of: [form("a", 1), form("b", 2)] } } })[CATALOG]);
  expect(entryOf("app", ["to", "port"], { to: { kind: "b" } }).default).toBe("2");
  expect(entryMarkdown(entryOf("app", ["to", "port"]))).toContain('- Where `kind` is `"a"`: default `1`.');
  expect(entryOf("app", ["to", "kind"], { to: { kind: "b" } }).values.map(({ value }) => value)).toEqual(["a", "b"]);
  expect(entryOf("app", ["to", "nothing"])).toBeUndefined();
});

test("a variable that only a .env layer can set is not called one of the environment", async () => {
  const keys = { timeout: { default: 5 }, url: { type: "url", env: "DB_URL" } };
  const { run } = sandbox({ "specs/app.spec": { __spec__: { layers: [".env?"] }, db: { keys } } });
  const { stdout } = await run("specdir docs");
  expect(stdout).toContain("Only in `.env`: `DB__TIMEOUT`");
  expect(stdout).toContain("Environment: `DB_URL`");
});
