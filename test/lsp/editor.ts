import { PassThrough } from "node:stream";
import { pathToFileURL } from "node:url";
import { onTestFinished } from "vitest";
import { createMessageConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { run } from "../../src/cli/run.js";
import { sandbox } from "../support/sandbox.js";

/** Marks the caret in a text. */
export const CARET = "‸";

const MARKDOWN = ["markdown", "plaintext"];

/** What a full editor supports, but for snippets. */
const CAPABLE = {
  textDocument: {
    hover: { contentFormat: MARKDOWN },
    completion: { completionItem: { documentationFormat: MARKDOWN, tagSupport: { valueSet: [1] } } },
    publishDiagnostics: { versionSupport: true, relatedInformation: true, tagSupport: { valueSet: [1, 2] } },
    codeAction: { isPreferredSupport: true, codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
  },
};

/** An editor that speaks the protocol with `specdir lsp` in this process, on a folder of files. */
export async function startEditor(files, options = {}) {
  const { flags = [], capabilities = CAPABLE, initializationOptions, beforeInitialize } = options;
  const box = sandbox(files);
  const [toServer, fromServer] = [new PassThrough(), new PassThrough()];
  const logged = [];
  const output = (write) => ({ write, isTerminal: false });
  const exitCode = run("specdir", ["lsp", "--stdio", ...flags.map((flag) => flag.replace("$PWD", box.folder))], {
    stdin: toServer,
    out: output((text) => fromServer.write(text)),
    err: output((text) => logged.push(text)),
    env: {},
  });
  const connection = createMessageConnection(fromServer, toServer);
  const [published, messages, registrations] = [[], [], []];
  connection.onNotification("textDocument/publishDiagnostics", (params) => void published.push(params));
  connection.onNotification("window/showMessage", ({ message }) => void messages.push(message));
  connection.onNotification("window/logMessage", ({ message }) => void logged.push(message));
  connection.onRequest("client/registerCapability", (params) => void registrations.push(...params.registrations));
  connection.listen();
  onTestFinished(async () => {
    toServer.end();
    await exitCode;
    connection.dispose();
  });

  const documents = new Map();
  const uriOf = (name) => pathToFileURL(box.path(name)).href;
  const notify = (method, params) => connection.sendNotification(method, params);
  const rootUri = uriOf("");
  await beforeInitialize?.(connection, uriOf);
  const initialized = await connection.sendRequest("initialize", {
    processId: null,
    rootUri,
    capabilities,
    initializationOptions,
  });
  await notify("initialized", {});

  const editor = {
    ...box,
    ...{ uriOf, notify, published, messages, logged, registrations, initialized, exitCode, connection, toServer },
    text: (name) => documents.get(name).getText(),
    /** Opens a file, or replaces its text, without saving. Gives the parameters of a request at the caret. */
    async type(name, marked = box.read(name)) {
      const [uri, text, version] = [uriOf(name), marked.replace(CARET, ""), (documents.get(name)?.version ?? 0) + 1];
      const document = TextDocument.create(uri, "", version, text);
      documents.set(name, document);
      if (version === 1) await notify("textDocument/didOpen", { textDocument: { uri, languageId: "", version, text } });
      else await notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges: [{ text }] });
      return { textDocument: { uri }, position: document.positionAt(Math.max(marked.indexOf(CARET), 0)) };
    },
    close(name) {
      documents.delete(name);
      return notify("textDocument/didClose", { textDocument: { uri: uriOf(name) } });
    },
    /** Waits until the server has done all that it was sent. It uses no timer, so turns of the event loop are enough. */
    async settle() {
      for (let count = -1; count < published.length;) {
        count = published.length;
        await connection.sendRequest("textDocument/hover", {
          textDocument: { uri: "untitled:1" },
          position: { line: 0, character: 0 },
        });
        for (let turn = 0; turn < 20; turn++) await new Promise(setImmediate);
      }
    },
    /** What was last published for a file; `undefined` if nothing ever was. */
    async diagnostics(name) {
      await editor.settle();
      return published.findLast(({ uri }) => uri === uriOf(name))?.diagnostics;
    },
    /** The code of each diagnostic, with the text that it marks. */
    async marks(name) {
      const found = await editor.diagnostics(name);
      return found?.map(({ code, range }) => [code, editor.textAt(name, range)]);
    },
    textAt: (name, range) => (documents.get(name) ?? TextDocument.create("", "", 0, box.read(name))).getText(range),
    ask: async (method, name, marked) =>
      connection.sendRequest(`textDocument/${method}`, await editor.type(name, marked)),
    complete: async (name, marked) => (await editor.ask("completion", name, marked)).items,
    labels: async (name, marked) => (await editor.complete(name, marked)).map(({ label }) => label),
    /** The text after a completion has been accepted. */
    async accept(name, marked, label) {
      const item = (await editor.complete(name, marked)).find((one) => one.label === label);
      return item && editor.applied(name, [item.textEdit, ...(item.additionalTextEdits ?? [])]);
    },
    hover: async (name, marked) => (await editor.ask("hover", name, marked))?.contents.value,
    async actions(name, marked, only = undefined) {
      const { textDocument, position } = await editor.type(name, marked);
      const range = { start: position, end: position };
      const actions = await connection.sendRequest("textDocument/codeAction", {
        textDocument,
        range,
        context: { diagnostics: [], only },
      });
      return actions.map((action) => ({ ...action, result: editor.applied(name, action.edit.changes[uriOf(name)]) }));
    },
    applied: (name, edits) => TextDocument.applyEdits(documents.get(name), edits),
  };
  return editor;
}
