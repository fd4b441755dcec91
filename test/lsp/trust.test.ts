import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { startEditor } from "./editor.js";
import { PROJECT } from "./project.js";

const WITH_PLUGIN = {
  "specs/a.spec": { id: { type: "ticket" }, count: { type: "int", check: "even" }, name: { type: "str" } },
  "plugin.mjs": `import { writeFileSync } from "node:fs";
    writeFileSync(new URL("ran", import.meta.url), "");
    console.log("loaded");
    export const types = { ticket: (value) => /^T-/.test(value) };
    export const checks = { even: (value) => value % 2 === 0 || "must be even" };`,
  ".vscode/settings.json": { "specdir.plugins": ["plugin.mjs"] },
  "a.yaml": "id: x\ncount: 1\nname: 2\n",
};
const ALL = [
  ["type", "x"],
  ["check", "1"],
  ["type", "2"],
];

test("no plugin is run unless the editor names it, and its types and checks pass with one note", async () => {
  const editor = await startEditor(WITH_PLUGIN);
  await editor.type("a.yaml");
  await editor.type("a.json", "{}");
  expect(await editor.marks("a.yaml")).toEqual([["type", "2"]]);
  await editor.type("specs/a.spec");
  expect(await editor.diagnostics("specs/a.spec")).toMatchObject([{ severity: 3 }, { severity: 3 }]);
  expect(editor.messages).toEqual([expect.stringContaining('the type "ticket" and the check "even"')]);
  expect(existsSync(editor.path("ran"))).toBe(false);

  await editor.notify("workspace/didChangeConfiguration", { settings: { specdir: { plugins: ["plugin.mjs"] } } });
  await expect.poll(() => editor.marks("a.yaml"), { timeout: 60_000 }).toEqual(ALL);
  expect(await editor.diagnostics("specs/a.spec")).toEqual([]);
  expect(await editor.labels("specs/a.spec", '{ "a": { "check": ‸')).toEqual(["even"]);
});

test.each([{ initializationOptions: { plugins: ["plugin.mjs"] } }, { flags: ["--plugin", "$PWD/plugin.mjs"] }])(
  "%j loads it, and what it logs stays out of the protocol",
  async (options) => {
    const editor = await startEditor(WITH_PLUGIN, options);
    await editor.notify("workspace/didChangeConfiguration", { settings: null });
    await editor.type("a.yaml");
    await expect.poll(() => editor.marks("a.yaml"), { timeout: 60_000 }).toEqual(ALL);
    expect([editor.messages, editor.logged]).toEqual([[], ["loaded\n"]]);
  },
);

test("a wrong setting is named, and the files are still checked", async () => {
  const editor = await startEditor(WITH_PLUGIN, { initializationOptions: { plugins: ["gone.js"], specs: 1 } });
  await editor.type("a.yaml");
  expect(await editor.marks("a.yaml")).toEqual([["type", "2"]]);
  expect(editor.messages.slice(0, 2)).toEqual([
    expect.stringContaining("specs must be a list"),
    expect.stringContaining("gone.js"),
  ]);
});

test("the setting specs names the directories, from the first folder that is open", async () => {
  const files = { "one/rules/a.spec": { b: { type: "str" } } };
  const editor = await startEditor(files, { initializationOptions: { specs: ["rules"] } });
  await editor.type("a.yaml", "b: 1");
  expect(await editor.diagnostics("a.yaml")).toBeUndefined();
  expect(editor.messages).toEqual([expect.stringContaining("there is no folder")]);
  const folder = (name) => [{ uri: editor.uriOf(name), name }];
  await editor.notify("workspace/didChangeWorkspaceFolders", { event: { added: folder("one"), removed: folder("") } });
  expect(await editor.marks("a.yaml")).toEqual([["type", "1"]]);
});

test.each(["config/a.json", "config/a.yaml", "config/a.toml", "config/a.env", "config/a.ini", "specs/a.spec"])(
  "no text in %s ends the server",
  async (name) => {
    const editor = await startEditor(PROJECT, { flags: ["--limit", "size=100000"] });
    const texts = ["[", "{", '{"db":', "- ", "a.", '"', "\0", "\ud800", "a = [", "\\", "a: &a [*a]\n"].map((part) =>
      part.repeat(5000),
    );
    for (const text of [...texts, "#".repeat(100_001)]) {
      for (const method of ["completion", "hover", "definition"]) await editor.ask(method, name, `${text}‸`);
      await editor.actions(name, text);
    }
    expect(await editor.diagnostics(name)).toMatchObject([{ message: expect.stringContaining('"size" limit') }]);
    expect(
      (await editor.labels(name, name.startsWith("specs") ? '{ "a": { ‸' : name.endsWith("json") ? "{ ‸" : "‸")).length,
    ).toBeGreaterThan(5);
  },
);
