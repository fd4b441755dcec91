import { expect, test } from "vitest";
import { startEditor } from "./editor.js";
import { PROJECT } from "./project.js";

const hoverIn = (uri) => ({ textDocument: { uri }, position: { line: 0, character: 0 } });
const opening = (uri, text) => ({ textDocument: { uri, languageId: "", version: 1, text } });

test("before initialize, a request is refused and a notification is dropped", async () => {
  const beforeInitialize = async (connection, uriOf) => {
    await connection.sendNotification("textDocument/didOpen", opening(uriOf("config/a.yaml"), "name: 1"));
    await expect(connection.sendRequest("textDocument/hover", hoverIn("a:b"))).rejects.toMatchObject({ code: -32002 });
  };
  const editor = await startEditor(PROJECT, { beforeInitialize });
  expect(await editor.diagnostics("config/a.yaml")).toBeUndefined();
});

test("a second initialize, and any request after shutdown, is invalid", async () => {
  const { connection } = await startEditor({});
  await expect(connection.sendRequest("initialize", { capabilities: {} })).rejects.toMatchObject({ code: -32600 });
  await connection.sendRequest("shutdown");
  await expect(connection.sendRequest("textDocument/hover", hoverIn("a:b"))).rejects.toMatchObject({ code: -32600 });
  await expect(connection.sendRequest("shutdown")).rejects.toMatchObject({ code: -32600 });
});

test.each([
  [true, 0],
  [false, 1],
])("with shutdown %s, exit gives the code %i", async (isShutDown, code) => {
  const editor = await startEditor({});
  expect(editor.initialized.serverInfo.name).toBe("specdir");
  if (isShutDown) await editor.connection.sendRequest("shutdown");
  await editor.notify("exit");
  expect(await editor.exitCode).toBe(code);
});

test("diagnostics come and go under the editor's spelling of a URI", async () => {
  const editor = await startEditor({
    "specs/a.spec": { __spec__: { files: "*.yaml", base: "a+b.yaml" }, n: { type: "int" } },
    "a+b.yaml": "n: x",
  });
  const marked = async () => {
    await editor.settle();
    const counts = new Map(editor.published.map(({ uri, diagnostics }) => [uri, diagnostics.length]));
    return [...counts].flatMap(([uri, count]) => (count > 0 ? uri : []));
  };
  await editor.type("top.yaml", "");
  expect(await marked()).toEqual([`${editor.uriOf("")}/a%2Bb.yaml`]);
  const uri = `${editor.uriOf("")}/%61+b.yaml`;
  await editor.notify("textDocument/didOpen", opening(uri, "n: x"));
  expect(await marked()).toEqual([uri]);
  await editor.close("top.yaml");
  await editor.notify("textDocument/didClose", { textDocument: { uri } });
  expect(await marked()).toEqual([]);
});

test("an editor that supports nothing gets plain text, and no optional part", async () => {
  const spec = {
    a: { type: "int", comment: "The **count**" },
    b: { type: "int", deprecated: true },
    c: { type: "str" },
  };
  const editor = await startEditor({ "specs/a.spec": spec }, { capabilities: {} });
  const { contents } = await editor.ask("hover", "a.yaml", "‸a: 1");
  expect(contents).toEqual({ kind: "plaintext", value: expect.stringMatching(/^a\n\nThe count\n[^*`]*$/) });

  const items = await editor.complete("a.yaml", "‸");
  expect(items[0].documentation).toMatch(/^The count/);
  expect(items.filter((item) => "tags" in item || "insertTextMode" in item)).toEqual([]);

  expect(await editor.actions("a.yaml", "b: 1\nc: 1.10‸")).toEqual([]);
  expect(editor.initialized.capabilities.codeActionProvider).toBe(false);
  expect((await editor.diagnostics("a.yaml")).map(({ code, tags }) => [code, tags])).toEqual([
    ["deprecated", undefined],
    ["type", undefined],
  ]);
  expect(editor.published.at(-1)).not.toHaveProperty("version");
});
