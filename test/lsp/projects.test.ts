import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ROOT, sandbox } from "../support/sandbox.js";
import { MODULE } from "../support/spec-module.js";
import { startEditor } from "./editor.js";

const LONG = { timeout: 60_000 };
const saved = (editor, name) => editor.notify("textDocument/didSave", { textDocument: { uri: editor.uriOf(name) } });

describe("a module of specs", () => {
  const FILES = {
    ...MODULE,
    "src/config.ts": `${MODULE["src/config.ts"]}\nrequire("node:fs").writeFileSync(__dirname + "/ran", "");`,
    "node_modules/specdir/index.js": `module.exports = require(${JSON.stringify(`${ROOT}dist/index.cjs`)});`,
    "package.json": { specdir: { specs: "src/config.ts" } },
    ".env": "TICKET=x\nLOG_LEVEL=loud\n",
  };

  test.each([undefined, { trusted: false }, { trusted: false, specs: ["src/config.ts"] }])(
    "does not run with %j, and one note says so",
    async (initializationOptions) => {
      const editor = await startEditor(FILES, { initializationOptions });
      await editor.type(".env");
      expect(await editor.diagnostics(".env")).toBeUndefined();
      expect([existsSync(editor.path("src/ran")), editor.messages]).toEqual([
        false,
        [expect.stringContaining("trust")],
      ]);
    },
  );

  test.each([{ trusted: true }, { specs: ["src/config.ts"] }])(
    "runs with %j, and again when it or an import is saved",
    async (initializationOptions) => {
      const editor = await startEditor(FILES, { initializationOptions });
      expect(await editor.hover(".env", "PO‸RT=1")).toContain("Where it listens");
      await editor.type(".env");
      const marks = () => editor.marks(".env");
      expect(await marks()).toEqual([
        ["type", "x"],
        ["values", "loud"],
      ]);
      editor.write("src/levels.ts", MODULE["src/levels.ts"].replace("debug", "loud"));
      await editor.notify("workspace/didChangeWatchedFiles", {
        changes: [{ uri: editor.uriOf("src/levels.ts"), type: 2 }],
      });
      await expect.poll(marks, LONG).toEqual([["type", "x"]]);

      await editor.type("src/config.ts", 'throw new Error("half done")');
      expect(await marks()).toEqual([["type", "x"]]);
      editor.write("src/config.ts", editor.text("src/config.ts"));
      await saved(editor, "src/config.ts");
      const cause = [{ message: expect.stringContaining("half done") }];
      await expect.poll(() => editor.diagnostics(".env"), LONG).toMatchObject(cause);
      expect(await editor.diagnostics("src/config.ts")).toMatchObject(cause);
    },
  );
});

describe("the schema that a file names", () => {
  const schema = (type) => ({ properties: { size: { type, description: "How large" } } });
  const text = (reference) => `# yaml-language-server: $schema=${reference}\nsize: big\n`;

  test("checks, explains and completes it, and its unsaved text counts", async () => {
    const editor = await startEditor({ "s.json": schema("integer") });
    expect(await editor.labels("a.json", '{ "$schema": "s.json",\n ‸\n}')).toEqual(["size"]);
    expect(await editor.hover("a.yaml", text("s.json").replace("size", "si‸ze"))).toContain("How large");
    expect(await editor.marks("a.yaml")).toEqual([["type", "big"]]);
    await editor.type("s.json", JSON.stringify(schema("string")));
    expect(await editor.marks("a.yaml")).toEqual([]);
  });

  test("must lie in the project, or be an address that refs answer", async () => {
    const outside = sandbox({ "s.json": schema("integer") });
    const editor = await startEditor({});
    await editor.type("a.yaml", text(outside.path("s.json")));
    expect(await editor.diagnostics("a.yaml")).toMatchObject([
      { message: expect.stringContaining("outside the project") },
    ]);
    await editor.type("a.yaml", text("https://schemas.example/s.json"));
    expect(await editor.diagnostics("a.yaml")).toMatchObject([
      { severity: 3, message: expect.stringContaining("refs") },
    ]);
    await editor.notify("workspace/didChangeConfiguration", { settings: { refs: [outside.folder] } });
    expect(await editor.marks("a.yaml")).toEqual([["type", "big"]]);
  });
});

test.each([
  '{ "__spec__": { "files": ["*.yaml", "*.conf"] } "port": { "type": "int" } }',
  '{\n "__spec__": {\n "files": ["*.yaml" "*.conf"]\n },\n "port": { "type": "int" }\n}',
  '{ "about": { "comment": ".conf" }, "__sp',
])("the files of the closed spec %s do not look clean, and it shows its fault", async (spec) => {
  const editor = await startEditor({ "specs/app.spec": spec });
  for (const name of ["a.yaml", "a.conf", "a.md"]) await editor.type(name, "port: x\n");
  const unchecked = [{ message: expect.stringContaining("cannot be checked: app.spec") }];
  expect([await editor.diagnostics("a.yaml"), await editor.diagnostics("a.conf")]).toMatchObject([
    unchecked,
    unchecked,
  ]);
  expect(await editor.diagnostics("specs/app.spec")).toMatchObject([{ code: "syntax" }]);
  expect(await editor.diagnostics("a.md")).toBeUndefined();
});

test("a spec in YAML, with short forms, gets the help of any other", async () => {
  const editor = await startEditor({ "specs/db.spec": {}, "a.yaml": "level: x\n" });
  const spec = '__spec__:\n  files: "**/*.yaml"\nlevel:\n  values: [debug]\n';
  const name = "specs/app.spec.yaml";
  expect(await editor.labels(name, `${spec}db:\n  keys:\n    port:\n      ‸`)).toContain("default");
  expect(await editor.labels(name, `${spec}db:\n  type: ‸`)).toContain("duration");
  expect(await editor.hover(name, spec.replace("values", "val‸ues"))).toContain("values");
  const [place] = await editor.ask("definition", name, `${spec}db:\n  spec_chain: d‸b`);
  expect(place.uri).toBe(editor.uriOf("specs/db.spec"));
  await editor.type(name, `${spec}db:\n  type: nit\n`);
  expect(await editor.marks(name)).toEqual([["spec", "nit"]]);
  await editor.type(name, spec);
  expect(await editor.labels("a.yaml", "level: ‸")).toEqual(["debug"]);
  const [rule] = await editor.ask("definition", "a.yaml", "le‸vel: x");
  expect([editor.textAt(name, rule.range), await editor.marks(name)]).toEqual(["level", []]);
});
