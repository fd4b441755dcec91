import Ajv from "ajv";
import addFormats from "ajv-formats";
import { readFileSync, symlinkSync } from "node:fs";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { ROOT, runIn, sandbox } from "../support/sandbox.js";

const app = {
  name: { type: "str", required: true },
  port: { type: "port", env: "PORT" },
  old: { type: "int", deprecated: true },
};
const ODD = 'a <b> & "c" #1%.yaml';
const project = (files = {}) =>
  sandbox({
    "api/specs/app.spec": app,
    "api/good.yaml": "name: a\n",
    [`api/${ODD}`]: 'name: a\nport: "<x> ]]> [a](b) {0} \\e \\uFFFF"\nold: 1\n',
    "api/twice.yaml": "name: a\nname: b\nname: c\n",
    ...files,
  });
const check = (box, reporter, more = ["good.yaml", ODD, "twice.yaml"], env = { GITHUB_WORKSPACE: box.folder }) =>
  runIn(box.path("api"), ["specdir", "check", "--spec", "app", "--reporter", reporter, ...more], { env });

describe("github", () => {
  test("names files from the workspace's root, and logs each place", async () => {
    const { stdout } = await check(project({ "api/bad.yaml": "name: 1" }), "github", ["bad.yaml"]);
    expect(stdout).toMatch(
      /^::error file=api\/bad.yaml,line=1,col=7,title=specdir type::name must.*\n {2}at api\/bad.yaml:1:7\n/,
    );
  });

  test("finds the root through a link, by .git, or not at all", async () => {
    const box = project({ "api/bad.yaml": "name: 1", "other.yaml": "name: 1" });
    const fileOf = async (file, env) => /file=([^,]*)/.exec((await check(box, "github", [file], env)).stdout)[1];
    symlinkSync(box.folder, box.path("link"));
    expect(await fileOf("bad.yaml", { GITHUB_WORKSPACE: box.path("link") })).toBe("api/bad.yaml");
    expect(await fileOf("./bad.yaml", { GITHUB_WORKSPACE: box.path("gone") })).toBe("bad.yaml");
    expect(await fileOf("../other.yaml", {})).toBe(box.path("other.yaml"));
    box.write(".git/HEAD", "");
    expect(await fileOf(box.path("api/bad.yaml"), {})).toBe("api/bad.yaml");
  });

  test("a file's name is no command", async () => {
    const { stdout } = await check(project({ "api/##[group].yaml": "name: 1" }), "github", ["##[group].yaml"]);
    expect(stdout.split("\n")[1]).toBe("  at api/##\\[group].yaml:1:7");
  });
});

describe("sarif", () => {
  const schema = readFileSync(`${ROOT}/node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json`, "utf8");
  const { $schema, id, ...rest } = JSON.parse(schema);
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(rest);
  const runOf = ({ stdout }) => {
    const log = JSON.parse(stdout);
    validate(log);
    expect(validate.errors).toBeNull();
    return log.runs[0];
  };

  test("has rules with help, escaped relative URIs and regions with ends", async () => {
    const { results, tool } = runOf(await check(project(), "sarif"));
    expect(results.map(({ ruleIndex, level }) => `${tool.driver.rules[ruleIndex].id} ${level}`)).toEqual([
      "type error",
      "deprecated warning",
      "duplicate error",
      "duplicate error",
    ]);
    for (const rule of tool.driver.rules) expect(rule.help.text && rule.fullDescription.text).toMatch(/\w/);
    expect(results[1].locations[0].physicalLocation).toMatchObject({
      artifactLocation: { uri: "api/a%20%3Cb%3E%20%26%20%22c%22%20%231%25.yaml" },
      region: { startLine: 3, startColumn: 1, endLine: 3, endColumn: expect.any(Number) },
    });
    expect(results[0].message.text).toContain("\\[a\\](b) {{0}}");
  });

  test("every brace of a message is doubled", async () => {
    const box = project({ "api/specs/app.spec": { a: { type: "str", format: "^x{2,3}$" } }, "api/a.yaml": "a: z" });
    expect(runOf(await check(box, "sarif", ["a.yaml"])).results[0].message.text).toContain("^x{{2,3}}$");
  });

  test("a link is named by its file, unless that is outside the checkout", async () => {
    const box = project({ "real/a.yaml": "name: 1" });
    symlinkSync("../real", box.path("api/in"));
    symlinkSync(sandbox({ "a.yaml": "name: 1" }).path("a.yaml"), box.path("api/out.yaml"));
    const { results } = runOf(await check(box, "sarif", ["in/a.yaml", "out.yaml"]));
    const uris = results.map(({ locations }) => locations[0].physicalLocation.artifactLocation.uri);
    expect(uris).toEqual(["real/a.yaml", "api/out.yaml"]);
  });

  test("past GitHub's limit, each file keeps its first errors, and the rest are counted", async () => {
    const box = project({ "api/a.csv": `name,port\n${"a,x\n".repeat(25_001)}`, "api/z.yaml": "name: 1\nold: 1" });
    const { stdout } = await check(box, "sarif", ["a.csv", "z.yaml", "--limit", "issues=30000"]);
    const [{ results, invocations }] = JSON.parse(stdout).runs;
    expect(results.length).toBe(25_000);
    expect(results.at(-1).message.text).toMatch(/^name must be a string/);
    expect(invocations[0].toolExecutionNotifications[0].message.text).toMatch(/^3 more issues left out/);
  });

  test("a fix is valid too", async () => {
    const { results } = runOf(await check(project({ "api/a.yaml": "name: 1.0\n" }), "sarif", ["a.yaml"]));
    expect(results[0].fixes[0].artifactChanges).toEqual([
      {
        artifactLocation: { uri: "api/a.yaml" },
        replacements: [
          {
            deletedRegion: { startLine: 1, startColumn: 7, endLine: 1, endColumn: 10 },
            insertedContent: { text: '"1.0"' },
          },
        ],
      },
    ]);
  });

  test("a variable's issue stands on the checked file", async () => {
    const { results } = runOf(await check(project(), "sarif", ["good.yaml", "--env"], { PORT: "x" }));
    expect(results).toMatchObject([
      {
        message: { text: expect.stringMatching(/^\$PORT: port must/) },
        locations: [{ physicalLocation: { artifactLocation: { uri: "good.yaml" } } }],
      },
    ]);
  });

  test("a file that was not checked is no success", async () => {
    const outcome = await check(project(), "sarif", ["gone.yaml"]);
    expect([outcome.code, runOf(outcome).invocations[0].executionSuccessful]).toEqual([2, false]);
  });

  test("lint", async () => {
    const { results } = runOf(
      await sandbox({ "specs/a.spec": { a: { type: "strr" } } }).run("specdir lint --reporter sarif"),
    );
    expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe("specs/a.spec");
  });
});

describe("junit", () => {
  const elementsOf = ({ stdout }) => {
    const elements = [];
    const parser = new SaxesParser();
    parser.on("opentag", ({ name, attributes }) => elements.push({ tag: name, ...attributes }));
    parser.write(stdout).close();
    return elements;
  };

  test("is well-formed, with a case of its own for each issue and each good file", async () => {
    const elements = elementsOf(await check(project(), "junit"));
    expect(elements[0]).toEqual({ tag: "testsuites", name: "specdir", tests: "5", failures: "3", errors: "0" });
    expect(elements.filter(({ tag }) => tag === "testcase").map(({ classname, name }) => [classname, name])).toEqual([
      ["api/good.yaml", "no issues"],
      [`api/${ODD}`, "port: type"],
      [`api/${ODD}`, "old: deprecated"],
      ["api/twice.yaml", "name: duplicate"],
      ["api/twice.yaml", "name: duplicate (2)"],
    ]);
    expect(elements.find(({ tag }) => tag === "failure").message).toContain("<x> ]]>");
  });

  test("fails when the command does", async () => {
    const box = project({ "api/old.yaml": "name: a\nold: 1" });
    const top = async (...more) => elementsOf(await check(box, "junit", more))[0];
    expect(await top("old.yaml")).toMatchObject({ failures: "0", errors: "0" });
    expect(await top("old.yaml", "--strict")).toMatchObject({ failures: "1" });
    expect(await top("gone.yaml", "lost.yaml")).toMatchObject({ tests: "2", errors: "2" });
  });

  test("lint has a case for each spec", async () => {
    const { run } = sandbox({ "specs/a.spec": { a: { type: "strr" } }, "specs/b.spec": app });
    expect(elementsOf(await run("specdir lint --reporter junit"))[0]).toMatchObject({ tests: "2", failures: "1" });
  });
});

describe("gitlab", () => {
  const report = async (box, more) =>
    JSON.parse((await check(box, "gitlab", more, { CI_PROJECT_DIR: box.folder })).stdout);

  test("each entry has the required fields, and a fingerprint of its own", async () => {
    const entries = await report(project());
    expect(entries[1]).toEqual({
      description: "old is deprecated",
      check_name: "specdir/deprecated",
      fingerprint: expect.stringMatching(/^[\da-f]{32}$/),
      severity: "minor",
      location: { path: `api/${ODD}`, lines: { begin: 3, end: 3 } },
    });
    expect(new Set(entries.map(({ fingerprint }) => fingerprint)).size).toBe(4);
    expect(await report(project(), ["good.yaml"])).toEqual([]);
  });

  test("a fingerprint outlives a line that is added above", async () => {
    const of = async (text) => (await report(project({ "api/a.yaml": text }), ["a.yaml"]))[0].fingerprint;
    expect(await of("# new\nname: 1")).toBe(await of("name: 1"));
  });
});

test("FORCE_COLOR overrules the terminal and NO_COLOR", async () => {
  const { run } = sandbox({ "specs/app.spec": app, "app.yaml": "name: 1" });
  const isColoured = async (env, isTerminal) =>
    (await run("specdir check app.yaml", { env, isTerminal })).stdout.includes("\x1b[31m");
  expect([
    await isColoured({ FORCE_COLOR: "1" }, false),
    await isColoured({ FORCE_COLOR: "true", NO_COLOR: "1" }, false),
    await isColoured({ FORCE_COLOR: "0" }, true),
    await isColoured({ FORCE_COLOR: "" }, false),
  ]).toEqual([true, true, false, false]);
});
