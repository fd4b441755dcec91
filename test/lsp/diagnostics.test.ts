import { rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { startEditor } from "./editor.js";
import { FILES, PROJECT } from "./project.js";

describe.each(FILES)("$format with $endings", ({ format, file, pick }) => {
  const bad = format === "env" || format === "ini" || format === "yaml" ? "😀 loud" : '"😀 loud"';

  test("an unsaved text gets codes and ranges, and loses them when it is mended or closed", async () => {
    const editor = await startEditor(PROJECT);
    const text = pick({
      json: '{ "name": "a",\n  "note": "😀", "level": "😀 loud", "legacy": true }',
      yaml: "{ name: a,\n  note: 😀, level: 😀 loud, legacy: true }",
      toml: 'name = "a"\nlevel = "😀 loud"\nlegacy = true\n',
      env: "NAME=a\nLEVEL=😀 loud\nLEGACY=true\n",
      ini: "name = a\nlevel = 😀 loud\nlegacy = true\n",
    });
    await editor.type(file, text);
    expect(await editor.marks(file)).toEqual([
      ["values", bad],
      ["deprecated", expect.stringMatching(/^"?legacy"?$/i)],
    ]);
    expect(await editor.diagnostics(file)).toMatchObject([
      { severity: 1, source: "specdir" },
      { severity: 2, tags: [2] },
    ]);
    await editor.type(file, text.replace("😀 loud", "info"));
    expect(await editor.diagnostics(file)).toMatchObject([{ code: "deprecated" }]);
    expect(editor.published.at(-1).version).toBe(2);
    await editor.close(file);
    expect(await editor.diagnostics(file)).toEqual([]);
  });

  test("a half-typed line gives its syntax error, and the rest is still checked", async () => {
    const editor = await startEditor(PROJECT);
    const text = pick({
      json: '{\n  "name": "a",\n  "not\n  "level": "😀 loud"\n}',
      yaml: "name: a\nnot\nlevel: 😀 loud\n",
      toml: 'name = "a"\nnot\nlevel = "😀 loud"\n',
      env: "NAME=a\nNOT\nLEVEL=😀 loud\n",
      ini: "name = a\nnot\nlevel = 😀 loud\n",
    });
    await editor.type(file, text);
    expect(await editor.marks(file)).toEqual([
      ["syntax", expect.any(String)],
      ["values", bad],
    ]);
  });
});

const LAYERED = {
  "specs/app.spec": {
    __spec__: { files: ["*.yaml"], base: "base.yaml" },
    name: { type: "str", required: true },
    least: { type: "int", max: { key: "most" } },
    most: { type: "int" },
  },
  "base.yaml": "name: a\nmost: 9\n",
  "prod.yaml": "least: 5\n",
};

test("an edit of the base, saved or not, updates the file above it", async () => {
  const editor = await startEditor(LAYERED);
  await editor.type("prod.yaml");
  expect(await editor.marks("prod.yaml")).toEqual([]);
  await editor.type("base.yaml", "name: a\nmost: 1\n");
  expect(await editor.marks("prod.yaml")).toEqual([["range", "5"]]);
  await editor.close("base.yaml");
  expect(await editor.marks("prod.yaml")).toEqual([]);
  editor.write("base.yaml", "name: a\nmost: 2\n");
  await editor.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: editor.uriOf("base.yaml"), type: 2 }] });
  expect(await editor.marks("prod.yaml")).toEqual([["range", "5"]]);
});

test("an issue stands in the layer that holds the value, once, as long as a file above it is open", async () => {
  const editor = await startEditor({ ...LAYERED, "base.yaml": "name: a\nleast: 7\n" });
  await editor.type("prod.yaml", "most: 5\n");
  await editor.type("test.yaml", "most: 5\n");
  expect([await editor.marks("base.yaml"), await editor.marks("prod.yaml")]).toEqual([[["range", "7"]], []]);
  await editor.close("prod.yaml");
  expect(await editor.marks("base.yaml")).toHaveLength(1);
  await editor.close("test.yaml");
  expect(await editor.marks("base.yaml")).toEqual([]);
});

test("a stage is judged with the spec's layers, a file that is not on the disk yet too", async () => {
  const spec = { ...LAYERED["specs/app.spec"], __spec__: { layers: ["base.yaml", "stages/${STAGE}.toml", ".env?"] } };
  const editor = await startEditor({ ...LAYERED, "specs/app.spec": spec, "stages/a.toml": "least = 5\n" });
  await editor.type("stages/a.toml");
  await editor.type("stages/new.toml", "least = 10\n");
  expect([await editor.marks("stages/a.toml"), await editor.marks("stages/new.toml")]).toEqual([[], [["range", "10"]]]);
  await editor.type(".env", "MOST=1\n");
  expect(await editor.marks("stages/a.toml")).toEqual([["range", "5"]]);
});

test("an edit of a spec, saved or not, updates its files, and a broken spec never leaves them looking clean", async () => {
  const editor = await startEditor({ ...LAYERED, "package.json": "{}" });
  const spec = editor.read("specs/app.spec");
  await editor.type("prod.yaml");
  await editor.type("package.json");
  await editor.type("specs/app.spec", spec.replace('"int"', '"str"'));
  expect(await editor.marks("prod.yaml")).toEqual([["type", "5"]]);
  await editor.type("specs/app.spec", spec.replace('"least"', '"half\n  "least"'));
  expect(await editor.diagnostics("prod.yaml")).toMatchObject([
    {
      message: expect.stringMatching(/^the file cannot be checked: app.spec:12: /),
      relatedInformation: [{ location: { uri: editor.uriOf("specs/app.spec") } }],
    },
  ]);
  expect(await editor.diagnostics("package.json")).toBeUndefined();
  await editor.close("specs/app.spec");
  expect(await editor.marks("prod.yaml")).toEqual([]);
  // This editor does not report what happens on the disk.
  editor.write("specs/app.spec", spec.replace('"int"', '"bool"'));
  await editor.type("prod.yaml");
  expect(await editor.marks("prod.yaml")).toEqual([["type", "5"]]);
});

test("a spec that comes or goes changes what is claimed", async () => {
  const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
  const editor = await startEditor({ "a.json": '{ "b": 1 }' }, { capabilities });
  await editor.type("a.json");
  expect(await editor.diagnostics("a.json")).toBeUndefined();
  expect(editor.registrations).toMatchObject([{ method: "workspace/didChangeWatchedFiles" }]);
  await editor.type("specs/a.spec", '{ "b": { "type": "str" } }');
  expect(await editor.marks("a.json")).toEqual([["type", "1"]]);
  editor.write("specs/a.spec", editor.text("specs/a.spec"));
  await editor.notify("textDocument/didSave", { textDocument: { uri: editor.uriOf("specs/a.spec") } });
  await editor.close("specs/a.spec");
  expect(await editor.marks("a.json")).toEqual([["type", "1"]]);
  rmSync(editor.path("specs"), { recursive: true });
  await editor.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: editor.uriOf("specs"), type: 3 }] });
  expect(await editor.marks("a.json")).toEqual([]);
});

test("in a monorepo each file has the nearest specs, and one without a spec gets silence", async () => {
  const spec = (type) => ({ port: { type } });
  const editor = await startEditor({
    "a/specs/app.spec": spec("str"),
    "b/specs/app.spec": spec("bool"),
    "b/specs/c.spec": spec("int"),
  });
  const silent = ["app.yaml", "a/c.yaml", "a/app.ts", "a/package.spec"];
  for (const name of ["a/app.yaml", "b/deep/app.yaml", ...silent]) await editor.type(name, "port: 1\n");
  expect(await editor.diagnostics("a/app.yaml")).toMatchObject([{ message: expect.stringContaining("a string") }]);
  expect(await editor.diagnostics("b/deep/app.yaml")).toMatchObject([
    { message: expect.stringContaining("true or false") },
  ]);
  expect(editor.published.filter(({ uri }) => silent.some((name) => editor.uriOf(name) === uri))).toEqual([]);
  expect([await editor.labels("a/c.yaml", "‸"), await editor.hover("a/c.yaml", "p‸ort: 1")]).toEqual([[], undefined]);
  expect([editor.messages, editor.logged]).toEqual([[], []]);
});

test("a file that cannot be checked says why", async () => {
  const editor = await startEditor({
    "specs/a.spec": { __spec__: { files: ["both.json", "odd.conf", "top.json"], base: "gone.json" } },
    "specs/b.spec": { __spec__: { files: ["both.json", "odd.txt"] } },
  });
  const causes = {
    "both.json": 'the files of "a" and "b"',
    "odd.txt": "does not tell the format",
    "top.json": "gone.json: the file cannot be read",
  };
  for (const [name, cause] of Object.entries(causes)) {
    await editor.type(name, "{}");
    expect(await editor.diagnostics(name)).toMatchObject([{ message: expect.stringContaining(cause) }]);
  }
});

test("records are checked too", async () => {
  const editor = await startEditor({ "specs/rows.spec": { count: { type: "int" } } });
  await editor.type("rows.jsonl", '{ "count": 1 }\n{ "count": "x" }\n');
  await expect.poll(() => editor.marks("rows.jsonl")).toEqual([["type", '"x"']]);
  await editor.type("rows.jsonl", '{ "count": 1 }\n');
  await expect.poll(() => editor.marks("rows.jsonl")).toEqual([]);
});

test("a byte order mark in a buffer moves no range", async () => {
  const editor = await startEditor(PROJECT);
  const [fix] = await editor.actions("config/a.yaml", "\ufeffname: 1.10‸\n");
  expect([await editor.marks("config/a.yaml"), fix.result]).toEqual([[["type", "1.10"]], '\ufeffname: "1.10"\n']);
});

test("edits that arrive together are checked once", async () => {
  const editor = await startEditor(PROJECT);
  const { textDocument } = await editor.type("config/a.yaml", "name: a\nlevel: ");
  await editor.settle();
  const messages = [..."debugging"].map((text, index) => {
    const position = { line: 1, character: 7 + index };
    const params = {
      textDocument: { ...textDocument, version: index + 2 },
      contentChanges: [{ range: { start: position, end: position }, text }],
    };
    const body = JSON.stringify({ jsonrpc: "2.0", method: "textDocument/didChange", params });
    return `Content-Length: ${body.length}\r\n\r\n${body}`;
  });
  editor.toServer.write(messages.join(""));
  expect(await editor.diagnostics("config/a.yaml")).toMatchObject([
    { message: expect.stringContaining('"debugging"') },
  ]);
  expect(editor.published.map(({ version }) => version)).toEqual([1, 10]);
});
