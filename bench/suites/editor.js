import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node.js";
import { agree } from "../harness/agree.js";
import { benchPath } from "../harness/install.js";
import { environment } from "../harness/machine.js";
import { median } from "../harness/median.js";
import { service } from "../workloads/service.js";
import { valuesOf } from "../workloads/values-of.js";
import { write, writeService } from "../workloads/write-service.js";
import { yamlOf } from "../workloads/yaml-of.js";

const SERVERS = [
  { name: "specdir", node: [benchPath("../bin/specdir.js"), "lsp", "--stdio"] },
  {
    name: "yaml-language-server",
    node: [benchPath("node_modules/yaml-language-server/bin/yaml-language-server"), "--stdio"],
  },
];

/** The peer asks for these before it fetches anything. Its telemetry is a notification to the editor, which drops it. */
const peerSettings = (folder) => ({
  schemaStore: { enable: false },
  kubernetesCRDStore: { enable: false },
  schemas: { [pathToFileURL(join(folder, "schema.json")).href]: "root.yaml" },
});

/** Starts a server, opens the file, and sets the weights of some routes out of range, one edit at a time. */
async function session({ name, node }, folder, text, editedLines) {
  const start = performance.now();
  const child = spawn(process.execPath, ["--require", benchPath("harness/report-usage.cjs"), ...node], {
    cwd: folder,
    env: environment,
    stdio: ["pipe", "pipe", "inherit", "ipc"],
  });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const usage = async () => (child.send("usage"), (await once(child, "message"))[0]);
  let waiting;
  const diagnostics = () => new Promise((resolve, reject) => (waiting = { resolve, reject }));
  child.on("exit", (code) => waiting?.reject(new Error(`${name} exited with ${code}`)));
  connection.onRequest("workspace/configuration", ({ items }) =>
    items.map(({ section }) => (section === "yaml" ? peerSettings(folder) : {})),
  );
  connection.onNotification("textDocument/publishDiagnostics", ({ diagnostics: found }) =>
    waiting.resolve(found.map(({ range }) => range.start.line).sort((a, b) => a - b)),
  );
  connection.listen();
  try {
    const uri = pathToFileURL(join(folder, "root.yaml")).href;
    const capabilities = { workspace: { configuration: true } };
    const first = diagnostics();
    await connection.sendRequest("initialize", { processId: null, rootUri: pathToFileURL(folder).href, capabilities });
    connection.sendNotification("initialized", {});
    connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "yaml", version: 0, text },
    });
    const verdict = [await first];
    const seconds = (performance.now() - start) / 1000;
    const before = await usage();
    for (const [index, line] of editedLines.entries()) {
      const position = { line, character: "    weight: ".length };
      const contentChanges = [{ range: { start: position, end: position }, text: "999" }];
      connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version: index + 1 },
        contentChanges,
      });
      verdict.push(await diagnostics());
    }
    const edit = ((await usage()).cpuSeconds - before.cpuSeconds) / editedLines.length;
    return { name, verdict, seconds, bytes: before.bytes, edit };
  } finally {
    connection.dispose();
    child.kill();
    await once(child, "exit");
  }
}

export default {
  title: "The editor",
  order: 70,
  method: `A YAML file is opened over standard input and edited 20 times, and both language servers must mark the same
    lines. An edit costs CPU time, so the 200 ms that the peer waits count only for the start. Its schema store is off.`,
  async *run({ quick, scratch }) {
    const [value, ...others] = valuesOf(service, "complete", quick ? 3 : 248);
    value.routes.push(...others.flatMap(({ routes }) => routes));
    service.faults.range(value, { int: (least) => least });
    const text = `${yamlOf(value)}\n`;
    writeService(scratch);
    write(scratch, "root.yaml", text);
    const weights = text.split("\n").flatMap((line, index) => (line.startsWith("    weight: ") ? [index] : []));
    const edited = weights.filter((_, index) => index % 60 === 0).slice(0, 20);
    const port = text.split("\n").indexOf("  port: 70000");
    const expected = [0, ...edited].map((_, count) => [port, ...edited.slice(0, count)]);

    const runs = [];
    for (let round = 0; round < (quick ? 1 : 3); round++)
      for (const server of SERVERS) runs.push(await session(server, scratch, text, edited));
    agree(runs, expected);
    const medianOf = (name, key) => median(runs.filter((run) => run.name === name).map((run) => run[key]));
    yield {
      work: "The editor: from an edit of 5,000 lines to diagnostics",
      results: SERVERS.map(({ name }) => ({ name, seconds: medianOf(name, "edit") })),
      targets: { "yaml-language-server": 3 },
    };
    yield {
      work: "The editor: from its start to the first diagnostics",
      results: SERVERS.map(({ name }) => ({
        name,
        seconds: medianOf(name, "seconds"),
        bytes: medianOf(name, "bytes"),
      })),
      targets: { "yaml-language-server": 1 },
    };
  },
};
