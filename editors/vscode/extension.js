import { resolve } from "node:path";
import { commands, workspace } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

let client;
let restarting = Promise.resolve();

/** Starts the server, and again whenever the settings or the trust in the workspace change. */
export function activate(context) {
  const restart = () => (restarting = restarting.catch(() => {}).then(() => start(context)));
  context.subscriptions.push(
    commands.registerCommand("specdir.restart", restart),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("specdir") && restart()),
  );
  return restart();
}

export async function deactivate() {
  if (client?.isRunning()) await client.dispose();
}

async function start(context) {
  await deactivate();
  const { plugins, specs, refs, server } = workspace.getConfiguration("specdir");
  const trusted = workspace.isTrusted;
  const folder = workspace.workspaceFolders?.[0]?.uri.fsPath ?? context.extensionPath;
  // A relative path in the user's own settings leads into the workspace too, so it waits for trust as well.
  const module = server && trusted ? resolve(folder, server) : context.asAbsolutePath("dist/server.cjs");
  client = new LanguageClient(
    "specdir",
    { module, args: ["lsp"], transport: TransportKind.stdio },
    {
      // A spec can claim a file of any name, and the server is silent about the others.
      documentSelector: [{ scheme: "file" }],
      initializationOptions: { specs, trusted, plugins: trusted ? plugins : [], refs: trusted ? refs : [] },
    },
  );
  await client.start();
}
