import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { sandbox } from "../support/sandbox.js";

const app = { name: { type: "str", required: true }, port: { type: "port" }, old: { type: "int", deprecated: true } };
const project = (files = {}, spec = app) => sandbox({ "specs/app.spec": spec, ...files });
const outcome = (code, stdout, stderr = "") => ({
  code,
  stdout: expect.stringContaining(stdout),
  stderr: expect.stringContaining(stderr),
});

describe("reporters", () => {
  const files = { "app.yaml": "name: a\nprot: 1\nold: 1\n", "app.json": { name: "a" } };

  test("pretty shows frames and a summary", async () => {
    expect(await project(files).run("specdir check app.yaml app.json")).toEqual({
      code: 1,
      stderr: "",
      stdout: `app.yaml:2:1: error: prot is not a known key
    2 | prot: 1
      | ^^^^ did you mean "port"?

app.yaml:3:1: warning: old is deprecated
    3 | old: 1
      | ^^^

1 error and 1 warning in 1 of 2 files
`,
    });
  });

  test("a frame is cut short, counts wide characters, and shows control characters", async () => {
    const long = `{"name": "${"x".repeat(500)}", "port": "\u009b2J", "old": "${"y".repeat(500)}"}`;
    const { stdout } = await project({ "app.json": long, "app.yaml": '{name: "名前",\tport: x}' }).run(
      "specdir check app.json app.yaml",
    );
    expect(stdout).toMatch(/\n {4}1 \| …x+", "port": "\\u009b2J", "old": "y+…\n {6}\| {42}\^{10}\n/);
    expect(stdout).toContain(`| {name: "名前",  port: x}\n      | ${" ".repeat(22)}^\n`);
  });

  test("colour is for a terminal without NO_COLOR", async () => {
    const { run } = project(files);
    const isColoured = async (options) => (await run("specdir check app.yaml", options)).stdout.includes("\x1b[31m");
    expect([
      await isColoured({ env: { CI: "1" } }),
      await isColoured({ isTerminal: true }),
      await isColoured({ isTerminal: true, env: { NO_COLOR: "1" } }),
    ]).toEqual([false, true, false]);
  });

  test("json has the counts", async () => {
    const { stdout } = await project(files).run("specdir check app.yaml app.json --reporter json");
    expect(JSON.parse(stdout)).toMatchObject({
      ok: false,
      files: 2,
      errors: 1,
      warnings: 1,
      issues: [{ code: "unknown", file: "app.yaml", line: 2, column: 1 }, {}],
    });
  });

  test("github escapes what would end an annotation", async () => {
    const { stdout } = await project({ "a,b:c\n.json": { name: "a", port: "50%" } }).run([
      "specdir",
      "check",
      "--spec",
      "app",
      "--reporter",
      "github",
      "a,b:c\n.json",
    ]);
    expect(stdout.split("\n")[0]).toBe(
      '::error file=a%2Cb%3Ac%0A.json,line=3,col=11,title=specdir type::port must be a port, from 0 to 65535, found "50%25"',
    );
  });
});

describe("finding files and specs", () => {
  const good = { name: "a" };

  test("globs and folders, each file once", async () => {
    const { run } = project({
      "a/app.json": good,
      "a/b/app.yaml": "name: b",
      "a/other.json": {},
      "a/app.txt": "",
      "a/node_modules/app.json": {},
    });
    expect(await run("specdir check a ./a/app.json")).toEqual(outcome(0, "2 files checked"));
    expect(await run("specdir check **/app.{json,yaml}")).toEqual(outcome(0, "2 files checked"));
    expect(await run("specdir check --spec app a")).toEqual(outcome(1, "1 error in 1 of 3 files"));
  });

  test("checking nothing is no pass", async () => {
    const { run, path } = project({
      "empty/a.txt": "",
      "ap.json": good,
      "app.json": good,
      "app.conf": "",
      "app.yaml/x": "",
    });
    symlinkSync("app.toml", path("app.toml"));
    expect(await run("specdir check")).toEqual(outcome(2, "", "nothing to check"));
    expect(await run("specdir check empty")).toEqual(outcome(2, "", "no file below empty"));
    expect(await run("specdir check nowhere")).toEqual(outcome(2, "", "there is no such file"));
    expect(await run("specdir check ap.json")).toEqual(outcome(2, "", 'did you mean "app"?'));
    expect(await run("specdir check app.conf")).toEqual(outcome(2, "", "--format"));
    expect(await run("specdir check app.yaml")).toEqual(outcome(2, "", "it is a folder"));
    expect(await run("specdir check app.toml")).toEqual(outcome(2, "", "form a loop"));
    expect(await run("specdir check --specs empty app.json")).toEqual(outcome(2, "", "no .spec file in empty"));
    expect(await sandbox({ "app.json": {} }).run("specdir check app.json")).toEqual(outcome(2, "", "--specs"));
    expect(await run("specdir check app.json app.ini")).toEqual(
      outcome(2, "1 file checked, no issues; 1 could not be checked", "app.ini"),
    );
    expect(await run("specdir check --merge --spec app app.json *.yml")).toEqual(
      outcome(2, "", "no file matches *.yml"),
    );
    expect(await run("specdir check --skip-unmatched app.json ap.json")).toEqual(outcome(0, "1 skipped"));
  });

  test("standard input", async () => {
    const { run } = project({ "app.yaml": "port: 1" });
    expect(await run("specdir check --spec app -", { stdin: "{}" })).toEqual(outcome(1, "<stdin>:1:1: error: name"));
    expect(await run("specdir check --merge --format toml app.yaml -", { stdin: 'name = "a"' })).toEqual(
      outcome(0, "2 files"),
    );
    expect(await run("specdir check --spec app -", { stdin: "name: a" })).toEqual(outcome(2, "", "--format"));
    expect(await run("specdir check -", { stdin: "{}" })).toEqual(outcome(2, "", "--spec"));
  });

  test("files and base", async () => {
    const spec = { __spec__: { files: ["config/*.yaml", "!config/skip.yaml"], base: "config/base.yaml" }, ...app };
    const { run, write } = project(
      {
        "config/base.yaml": "port: x\n",
        "config/a.yaml": "name: a\n",
        "config/b.yaml": "name: b\n",
        "config/skip.yaml": "[",
        "specs/a.spec": { x: { type: "int", required: true } },
      },
      spec,
    );
    expect(await run("specdir check")).toEqual(outcome(1, "1 error in 1 of 3 files"));
    write("config/base.yaml", "name: base\n");
    write("config/a.yaml", "port: 1\n");
    expect(await run("specdir check config/a.yaml")).toEqual(outcome(0, "1 file checked"));
    expect(JSON.parse((await run("specdir show config/a.yaml")).stdout)).toEqual({ name: "base", port: 1 });
    write("specs/b.spec", { __spec__: { files: "config/b.*" } });
    write("specs/c.spec", { __spec__: { files: "confg/*" } });
    expect(await run("specdir check")).toEqual(outcome(2, "2 files checked", 'matches the files of "app" and "b"'));
    expect(await run("specdir check --spec c")).toEqual(outcome(2, "", "confg/*"));
  });

  test("a fault among a spec's rules stops only its own files", async () => {
    const { run } = project({ "specs/bad.spec": { a: { type: "nit" } }, "bad.json": {}, "app.json": good });
    expect(await run("specdir check app.json")).toEqual(outcome(0, "1 file checked"));
    expect(await run("specdir check bad.json app.json")).toEqual(outcome(2, "1 file checked", "specs/bad.spec:"));
  });
});

describe("flags", () => {
  test("--strict, --partial, --each and --disjoint", async () => {
    const { run } = project({
      "app.yaml": "name: a\nold: 1\n",
      "app.toml": "old = 2\n",
      "app.json": "",
      "app.jsonc": "{}",
    });
    const codes = [];
    for (const args of [
      "app.yaml",
      "--strict app.yaml",
      "app.toml",
      "--partial app.toml",
      "--merge app.yaml app.toml",
      "--disjoint app.yaml app.toml",
      "--each app.json",
      "--each app.jsonc",
      "--each --env app.json",
    ]) {
      codes.push((await run(`specdir check ${args}`)).code);
    }
    expect(codes).toEqual([0, 1, 1, 0, 0, 1, 0, 1, 2]);
  });

  test("--env and --no-exist", async () => {
    const { run } = project(
      { "app.json": { ca: "ca.pem" } },
      { key: { type: "int", required: true, env: "KEY" }, ca: { type: "file:exist" } },
    );
    expect(await run("specdir check app.json")).toEqual(outcome(1, "1 error"));
    expect(await run("specdir check --no-exist app.json", { env: { KEY: "x" } })).toEqual(outcome(0, "no issues"));
    expect(await run("specdir check --no-exist --env app.json")).toEqual(outcome(1, "KEY can set it"));
    expect(await run("specdir check --no-exist --env app.json", { env: { KEY: "x" } })).toEqual(
      outcome(1, "$KEY: error: key must be"),
    );
  });

  test("--limit", async () => {
    const { run } = project({ "app.yaml": `name: ${"a".repeat(200_000)}\na: 1\nb: 1\n` });
    expect(await run("specdir check --limit size=100kB app.yaml")).toEqual(outcome(1, '"size" limit of 102400'));
    expect(await run("specdir check --limit issues=1 app.yaml")).toEqual(outcome(1, "2 errors in"));
    expect(await run("specdir check --limit depth app.yaml")).toEqual(outcome(2, "", "NAME=NUMBER"));
    expect(await run("specdir check --limit dept=1 app.yaml")).toEqual(outcome(2, "", 'did you mean "depth"?'));
  });

  test("--plugin", async () => {
    const files = {
      "app.json": { $schema: "x", id: 2 },
      "types.mjs": "export const types = { Even: (n) => n % 2 === 0 };",
      "checks.mjs": 'export default { checks: { never: () => "is refused" } };',
      "none.mjs": "export const other = 1;",
      "wrong.mjs": "export const types = { Even: 1 };",
    };
    const { run } = project(files, { __spec__: { self: { check: "never" } }, id: { type: "Even" } });
    expect(await run("specdir check app.json --plugin types.mjs --plugin checks.mjs")).toEqual(
      outcome(1, "error: is refused"),
    );
    expect(await run("specdir check app.json")).toEqual(outcome(2, "", "--plugin"));
    expect(await run("specdir check app.json --plugin none.mjs")).toEqual(outcome(2, "", "exports neither"));
    expect(await run("specdir check app.json --plugin wrong.mjs")).toEqual(outcome(2, "", "object of functions"));
    expect(await run("specdir check app.json --plugin gone.mjs")).toEqual(outcome(2, "", "no such file"));
  });

  test("wrong usage is exit 2", async () => {
    const { run } = project();
    expect(await run("specdir chek")).toEqual(outcome(2, "", "Did you mean check?"));
    expect(await run("specdir check --reporter xml")).toEqual(outcome(2, "", "pretty, json, github"));
    expect(await run("specdir")).toEqual(outcome(2, "", "Usage:"));
    expect((await run("specdir --version")).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  });
});

test("among many files, each has the issues that it has alone", async () => {
  const odd = [
    '{"n":1,"n":2}',
    '{"n":12345678901234567890}',
    '{"n":"x"}',
    '{"n":1,}',
    "\ufeff{}",
    "",
    '{"old":1}',
    '{"$schema":"a"}',
    '{"p":"0.json"}',
    '{"p":"gone"}',
  ];
  const texts = [...odd, Buffer.from('{"s":"é"}', "latin1"), ...Array(20).fill('{"n":1}')];
  const spec = { n: { type: "int", renamed_from: "old" }, s: { type: "str" }, p: { type: "file:exist" } };
  const { run } = sandbox({
    "specs/a.spec": spec,
    ...Object.fromEntries(texts.map((text, n) => [`d/${n}.json`, text])),
  });
  const issuesOf = async (paths) =>
    JSON.parse((await run(`specdir check --spec a --reporter json ${paths}`)).stdout).issues;
  const names = texts.map((_, n) => `d/${n}.json`);
  const alone = [];
  for (const name of names) alone.push(...(await issuesOf(name)));
  expect(alone).toHaveLength(7);
  expect(await issuesOf(names.join(" "))).toEqual(alone);
});

test.each(["--errors base.json", "--plugin p.mjs --errors p.mjs", "--env --errors key.txt"])(
  "%s would replace an input, and is refused",
  async (flags) => {
    const files = { "base.json": "{}", "p.mjs": "export const types = {};", "key.txt": "k" };
    const spec = { __spec__: { files: "a.json", base: "base.json" }, key: { type: "str", secret: true, env: "KEY" } };
    const { run, read } = sandbox({ ...files, "a.json": {}, "specs/a.spec": spec });
    expect((await run(`specdir check a.json ${flags}`, { env: { KEY_FILE: "key.txt" } })).stderr).toContain(
      "one of this command's inputs",
    );
    expect(Object.keys(files).map(read)).toEqual(Object.values(files));
  },
);

test("a file that is not there is never skipped, and a repeated key in a variable's JSON never passes", async () => {
  const { run } = sandbox({ "specs/a.spec": { m: { type: "dict" } }, "a.env": `M='{"a":"x:","a":1}'\n` });
  expect(await run("specdir check nope.json --skip-unmatched")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("cannot be read"),
  });
  expect(await run("specdir check a.env")).toMatchObject({ code: 1 });
});

test.each([
  ["prod.yaml", 2, 'did you mean "prod.yaml"?'],
  ["test.yml", 0, "note: the spec app lists prod.yml"],
])("an absent listed file beside %s", async (name, code, words) => {
  const spec = { __spec__: { files: ["a.yml", "prod.yml"] }, port: { default: 80 } };
  const { run } = sandbox({ "specs/app.spec": spec, "a.yml": "", [name]: "port: x" });
  expect(await run("specdir check")).toMatchObject({ code, stderr: expect.stringContaining(words) });
});

test("a bare check passes where only the program's environment names the stage", async () => {
  const spec = { __spec__: { layers: ["c/${STAGE}.yaml?"] }, stage: { default: "dev", env: "STAGE" } };
  const { run } = sandbox({ "specs/app.spec": spec, "c/dev.yaml": "" });
  expect(await run("specdir check")).toMatchObject({ code: 0, stdout: "1 file checked, no issues\n", stderr: "" });
});

test("no default stands in for a secret whose file --no-exist keeps closed", async () => {
  const spec = { __spec__: { layers: [".env"] }, pw: { default: "dev", secret: true, env: "PW" } };
  const { run } = sandbox({ "specs/app.spec": spec, ".env": "PW_FILE=pw", pw: "real" });
  const refusal = { code: 1, stdout: "", stderr: expect.stringContaining("--no-exist keeps it closed") };
  expect(await run("specdir show --no-exist --reveal")).toMatchObject(refusal);
  expect(await run("specdir run --no-exist -- node -v")).toMatchObject(refusal);
  expect(await run("specdir check --no-exist")).toMatchObject({ code: 0 });
});

test("an optional layer that is not there does not count as checked", async () => {
  const { run } = sandbox({ "specs/app.spec": { __spec__: { layers: [".env?"] }, port: { default: 80 } } });
  expect(await run("specdir check")).toMatchObject({
    code: 0,
    stdout: "0 files checked, no issues\n",
    stderr: "note: no layer of the spec app is there, so only its defaults are checked\n",
  });
});
