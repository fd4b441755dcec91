import { symlinkSync } from "node:fs";
import { win32 } from "node:path";
import { describe, expect, test } from "vitest";
import { Project } from "../../src/config/project/project.js";
import { disk } from "../../src/node/disk.js";
import { CATALOG } from "../../src/link/catalog.js";
import { quietLoader } from "../support/loader.js";
import { sandbox } from "../support/sandbox.js";
import { int, project, str } from "./project.js";

const page = "<!-- specdir:start -->\n<!-- specdir:end -->\n";
const monorepo = {
  "api/specs/app.spec": { __spec__: { files: "config/*.yaml" }, port: int },
  "api/config/prod.yaml": "port: eighty\n",
  "api/README.md": page,
  "apps/web/specs/app.spec": { __spec__: { layers: ["config/${STAGE}.yaml"] }, title: str },
  "apps/web/config/prod.yaml": "title: t\n",
  "apps/web/README.md": page,
  "apps/tests/specs/a.spec.ts": "",
  "node_modules/x/specs/app.spec": "{",
};

describe("a monorepo", () => {
  test("is checked, linted and documented project by project", async () => {
    const { run, read, write } = sandbox(monorepo);
    expect(await run("specdir check --recursive")).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/^api\/config\/prod.yaml:1:7[^]*1 of 2 files/),
    });
    expect(await run("specdir check --recursive apps")).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("1 file checked"),
    });
    expect((await run("specdir lint --recursive")).stdout).toBe("2 specs checked, no issues\n");
    expect((await run("specdir docs --inject README.md --recursive --check")).code).toBe(1);
    write("lib/specs/lib.spec", { a: { type: "nit" } });
    expect(await run("specdir docs --inject README.md --recursive")).toMatchObject({
      code: 0,
      stderr: "note: lib/README.md is not there\n",
    });
    expect([read("api/README.md"), read("apps/web/README.md")]).toEqual([
      expect.stringContaining("`port`"),
      expect.stringContaining("`title`"),
    ]);
    expect((await run("specdir lint --recursive")).stdout).toMatch(/^lib\/specs\/lib.spec/);
    expect((await run("specdir check --recursive")).stderr).toContain("lib/specs/lib.spec");
  });

  test.each([
    "check --recursive --specs api/specs",
    "check --recursive apps/tests",
    "check --recursive --merge",
    "docs --recursive",
    "docs --recursive --inject NONE.md",
    "check",
  ])("%s is wrong usage", async (command) => expect((await sandbox(monorepo).run(`specdir ${command}`)).code).toBe(2));

  test("a named file is judged by the nearest specs, unless those of the working directory claim it", async () => {
    const { run, write } = sandbox({ ...monorepo, "api/app.json": { port: 1 }, "package.json": {} });
    const hook = "specdir check --skip-unmatched package.json api/app.json apps/web/config/prod.yaml";
    expect((await run(hook)).code).toBe(0);
    expect((await run("specdir check --skip-unmatched package.json")).code).toBe(0);
    expect((await run("specdir check api/config/prod.yaml")).code).toBe(1);
    expect((await run("specdir show --spec app api/app.json")).stdout).toContain('"port": 1');
    write("specs/app.spec", { other: int });
    expect((await run(hook)).code).toBe(0);
    expect((await run(`${hook} --specs specs`)).code).toBe(1);
    write("specs/app.spec", { __spec__: { files: "*/app.json" }, other: int });
    expect((await run(hook)).stdout).toContain("port is not a known key");
  });

  test("a spec that a later directory replaces still checks its own files", async () => {
    const { stdout } = await sandbox(monorepo).run("specdir check --specs api/specs --specs apps/web/specs");
    expect(stdout).toMatch(/port must be an integer[^]*1 of 2 files/);
  });
});

describe("what files names", () => {
  test("is never passed over without a word", async () => {
    const { run } = project(
      { __spec__: { files: ["c/**/*.json", "!c/old", "gone.json"] }, a: int },
      { "c/a.json": {}, "c/old/b.json": "{", "d/b.json": {} },
    );
    symlinkSync("../d", "c/linked");
    symlinkSync("..", "d/loop");
    symlinkSync("nowhere", "c/dangling.json");
    const { code, stderr } = await run("specdir check");
    expect([code, stderr]).toEqual([
      2,
      expect.stringMatching(/lists gone.json, but there is no such file\nc\/dangling.json: error/),
    ]);
  });

  test("is not what macOS leaves beside a file", async () => {
    const { run } = project({ __spec__: { files: "*.json" }, a: int }, { "a.json": {}, "._a.json": "\0\x05" });
    expect((await run("specdir check")).stdout).toBe("1 file checked, no issues\n");
  });

  test("may have backslashes on Windows", () => {
    const folders = { "C:\\app\\config": [{ name: "a.yaml" }, { name: "old.yaml" }] };
    const path = { ...win32, resolve: (...paths) => win32.resolve("C:\\app", ...paths) };
    const host = { ...disk, path, isWindows: true, list: (folder) => folders[folder], realPath: (folder) => folder };
    const found = new Project(
      quietLoader({ app: { __spec__: { files: ["config\\*.yaml", "!config\\old.yaml"] } } })[CATALOG],
      host,
    );
    expect([found.specsOf("config\\a.yaml")[0], found.filesOf(found.claims[0])]).toEqual([
      "app",
      ["C:\\app\\config\\a.yaml"],
    ]);
  });
});

describe("the settings beside files", () => {
  test.each([
    [
      { files: [".toolrc", ".toolrc.toml"], file_format: "yaml" },
      { ".toolrc": "a: 1", ".toolrc.toml": "a = 1" },
    ],
    [
      { files: ["*.json", "*.yaml"], file_format: "jsonc" },
      { "t.json": '{"a": 1, /* why */}', "t.yaml": "a: 1" },
    ],
    [
      { layers: ["t.cfg", ".env"], file_format: "toml" },
      { "t.cfg": "a = 0x10", ".env": "ON=1" },
    ],
    [{ files: "*.yaml", yaml: "1.1" }, { "t.yaml": "'on': yes" }],
    [{ files: "*.yaml", yaml_tags: "unchecked" }, { "t.yaml": "a: !Ref Port\non: !If [x, y]" }],
  ])("%j", async (settings, files) => {
    const rules = { a: int, on: { type: "bool" } };
    const { run, write, specs } = project({ __spec__: settings, ...rules }, files);
    for (const paths of ["", " .", ` ${Object.keys(files).join(" ")}`])
      expect(await run(`specdir check --strict${paths}`)).toMatchObject({ code: 0, stderr: "" });
    expect(specs.tryLoad("app", { files: Object.keys(files), env: {} }).issues).toEqual([]);
    write("specs/app.spec", { __spec__: { files: settings.files, layers: settings.layers }, ...rules });
    expect((await run("specdir check --strict")).code).not.toBe(0);
  });
});

describe.each([
  ["b.spec", '{ "n": { "type": "int" }, "__sp'],
  ["b.spec", "[]"],
  ["b.spec", { __spec__: { fiels: "b.yaml" } }],
  ["b.spec.yaml", "n: [\n"],
])("beside %s with %j, which may claim any file", (name, content) => {
  const files = { [`specs/${name}`]: content, "a.yaml": "n: 1", "b.yaml": "n: x" };
  const run = (command) => project({ __spec__: { layers: ["a.yaml"] }, n: int }, files).run(`specdir ${command}`);

  test.each(["check", "check .", "check --recursive", "check --skip-unmatched b.yaml", "show", "set a.yaml n=2"])(
    "%s names it and fails",
    async (command) => expect(await run(command)).toMatchObject({ code: 2, stderr: expect.stringContaining(name) }),
  );

  test("a spec that is named still works", async () => {
    expect((await run("check --spec app")).code).toBe(0);
    const { specs } = project(
      { __spec__: { layers: ["a.yaml", "${STAGE}.json"] }, n: int },
      { ...files, "c.json": {} },
    );
    expect(specs.load("app", { env: { STAGE: "c" } })).toEqual({ n: 1 });
  });
});

describe("parentheses", () => {
  const files = { "app/(shop)/a.yaml": "a: x", "app/shop/a.yaml": "{", "app/@(.)b (1).yaml": "a: x" };

  test.each([
    [["app/(shop)/*.yaml"], ""],
    [["app/\\(shop\\)/a.yaml"], ""],
    [["app/@(.)b (1).yaml"], ""],
    [["app/**/(shop)/*", "app/*(1).yaml", "!app/(shop)"], ""],
    [[], " --spec app app/(shop)/*.yaml"],
  ])("stand for themselves in %j%s", async (globs, args) => {
    const { run } = project({ __spec__: { files: globs }, a: int }, files);
    expect((await run(`specdir check${args}`)).stdout).toMatch(/^app\/@?\([^]*\n1 error in 1 file\n$/);
  });

  test.each(["app/@(shop|cart)/*.yaml", "app/!(shop)/*.yaml"])("are refused in %s", async (glob) => {
    const { run } = project({ __spec__: { files: ["*.json", glob] } }, { ...files, "a.json": {} });
    expect(await run("specdir check")).toMatchObject({ code: 2, stderr: expect.stringContaining("write {a,b}") });
  });
});

test("no spec claims a spec in YAML, but a file that is only named like one is checked", async () => {
  const { run } = sandbox({
    "specs/app.spec.yaml": "__spec__: { files: '**/*.yaml' }\na: { type: str }",
    "api.spec.yaml": "a: 1",
  });
  for (const args of ["", " .", " --spec app ."])
    expect((await run(`specdir check${args}`)).stdout).toMatch(/^api.spec.yaml[^]*\n1 error in 1 file\n$/);
});
