import { transformSync } from "esbuild";
import { execSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { createMessageConnection } from "vscode-languageserver/node";
import { ROOT, sandbox } from "../support/sandbox.js";
import { linkPackage, MODULE } from "../support/spec-module.js";

const EXTENSION = join(ROOT, "editors/vscode");
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

beforeAll(() => void execSync("npm run package:vscode", { cwd: ROOT, stdio: "pipe" }));

test("one command packs the extension, with its server and under specdir's version", () => {
  const archive = readFileSync(join(EXTENSION, "specdir.vsix"), "latin1");
  for (const name of ["package.json", "dist/extension.cjs", "dist/server.cjs"])
    expect(archive).toContain(`extension/${name}`);
  expect(manifestOf(EXTENSION).version).toBe(manifestOf(ROOT).version);
});

test("the packed server needs no other file, and checks each format", async () => {
  const texts = {
    "a.json": '{ "b": true }',
    "a.yaml": "b: true",
    "a.toml": "b = true",
    "a.env": "B=true",
    "a.ini": "b = true",
  };
  const box = sandbox({ "specs/app.spec": { __spec__: { files: "a.*" }, b: { type: "int", comment: "A *count*" } } });
  cpSync(join(EXTENSION, "dist/server.cjs"), box.path("server.cjs"));
  const server = spawn(process.execPath, ["server.cjs", "lsp", "--stdio", `--clientProcessId=${process.pid}`], {
    cwd: box.folder,
  });
  const connection = createMessageConnection(server.stdout, server.stdin);
  const codes = new Map();
  connection.onNotification(
    "textDocument/publishDiagnostics",
    ({ uri, diagnostics }) =>
      void codes.set(
        uri,
        diagnostics.map(({ code }) => code),
      ),
  );
  connection.onClose(() => connection.dispose());
  connection.listen();
  try {
    await connection.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities: {} });
    for (const [name, text] of Object.entries(texts)) {
      const textDocument = { uri: pathToFileURL(box.path(name)).href, languageId: "", version: 1, text };
      await connection.sendNotification("textDocument/didOpen", { textDocument });
      const position = { line: 0, character: text.search(/b/i) };
      expect((await connection.sendRequest("textDocument/hover", { textDocument, position })).contents.value).toContain(
        "count",
      );
    }
    await expect.poll(() => [...codes.values()], { timeout: 60_000 }).toEqual(Object.keys(texts).map(() => ["type"]));
    await connection.sendRequest("shutdown");
  } finally {
    server.stdin.end();
  }
  expect(await once(server, "exit")).toEqual([0, null]);
});

test("the packed server runs a module of specs in TypeScript", () => {
  const box = linkPackage(sandbox({ ...MODULE, ".env": "PORT=x" }));
  const argv = [join(EXTENSION, "dist/server.cjs"), "check", "--specs", "src/config.ts"];
  expect(spawnSync(process.execPath, argv, { cwd: box.folder, encoding: "utf8" }).stdout).toMatch(/^.env:1:6: error/);
});

test.each([
  [false, "extension/dist/server.cjs", []],
  [true, "project/own.js", ["checks.js"]],
])("with trust %s, the extension starts %s with the plugins %j", async (isTrusted, script, plugins) => {
  const box = sandbox({
    "node_modules/vscode/index.js": `
      exports.commands = { registerCommand() {} };
      exports.workspace = {
        isTrusted: ${isTrusted},
        workspaceFolders: [{ uri: { fsPath: "/project" } }],
        getConfiguration: () => ({ specs: [], plugins: ["checks.js"], server: "own.js" }),
        onDidGrantWorkspaceTrust() {},
        onDidChangeConfiguration() {},
      };`,
    "node_modules/vscode-languageclient/node.js": `
      exports.TransportKind = {};
      exports.LanguageClient = class { constructor(...given) { exports.given = given; } start() {} };`,
    "extension.js": transformSync(readFileSync(join(EXTENSION, "extension.js"), "utf8"), { format: "cjs" }).code,
  });
  const load = createRequire(box.path("extension.js"));
  await load("./extension.js").activate({ subscriptions: [], asAbsolutePath: (path) => `/extension/${path}` });
  expect(load("vscode-languageclient/node").given).toMatchObject([
    "specdir",
    { module: `/${script}` },
    { initializationOptions: { plugins, trusted: isTrusted } },
  ]);
});
