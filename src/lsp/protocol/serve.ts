import * as lsp from "vscode-languageserver/node";
import { LanguageService } from "../language-service.js";
import { toDiagnostic } from "./convert.js";
import { type CommandSettings, EditorSettings } from "./editor-settings.js";
import { OpenFiles } from "./open-files.js";
import { answerRequests, capabilitiesFor } from "./requests.js";

type Phase = "starting" | "running" | "shut down";

/** Speaks the Language Server Protocol on two streams until the editor ends it, and gives the exit code. */
export function serve(
  input: NodeJS.ReadableStream,
  output: NodeJS.WritableStream,
  command: CommandSettings,
): Promise<number> {
  const quiet = new WhenQuiet(() => (hasInputEnded ? end() : publish()));
  let phase: Phase = "starting";
  let hasInputEnded = false;
  let end = () => {};
  // Given the streams themselves, the library would end the process when they close.
  const writer = new lsp.StreamMessageWriter(output);
  const connection = lsp.createConnection(new lsp.StreamMessageReader(input), writer, {
    messageStrategy: {
      handleMessage(message, handle) {
        quiet.wake();
        const error = refusalOf(message, phase);
        if (error === undefined) return handle(message);
        if (!lsp.Message.isRequest(message)) return undefined;
        const response: lsp.ResponseMessage = { jsonrpc: "2.0", id: message.id, error };
        return writer.write(response);
      },
    },
  });
  const show = (type: lsp.MessageType, message: string) =>
    void connection.sendNotification(lsp.ShowMessageNotification.type, { type, message: `specdir: ${message}` });
  const settings = new EditorSettings(command, show);
  const service = new LanguageService(settings.current, () => quiet.wake());
  const files = new OpenFiles(connection, service);
  let editor: lsp.ClientCapabilities = {};
  let loading = 0;

  function publish(): void {
    // Without its plugins a file would get diagnostics, and a note, that are wrong a moment later.
    if (phase !== "running" || loading > 0) return;
    for (const [file, found] of service.diagnostics()) {
      const diagnostics = found.map((one) => toDiagnostic(one, files, editor));
      files.publish(file, diagnostics, editor.textDocument?.publishDiagnostics?.versionSupport);
    }
  }

  async function configure(given?: unknown): Promise<void> {
    loading++;
    await settings.update(given);
    await service.configure(settings.current);
    loading--;
    quiet.wake();
  }

  function changeFolders(added: readonly { uri: string }[], removed?: readonly { uri: string }[]): void {
    for (const { uri } of added) files.noteSpelling(uri);
    settings.changeFolders(added, removed);
  }

  connection.onInitialize(async ({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
    phase = "running";
    editor = capabilities;
    answerRequests(connection, service, files, editor);
    changeFolders(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
    await configure(initializationOptions);
    return { capabilities: capabilitiesFor(editor), serverInfo: { name: "specdir", version: command.version } };
  });
  connection.onInitialized(() => {
    if (!editor.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    // A layer can have any name.
    const watching = connection.client.register(lsp.DidChangeWatchedFilesNotification.type, {
      watchers: [{ globPattern: "**/*" }],
    });
    // The library has logged the refusal, and each check looks at the disk anyway.
    watching.catch(() => undefined);
  });
  connection.onDidChangeConfiguration(({ settings: given }) => configure(given));
  connection.onNotification(lsp.DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
    changeFolders(event.added, event.removed);
    return configure();
  });
  connection.onShutdown(() => void (phase = "shut down"));

  return new Promise((resolve) => {
    end = () => {
      resolve(phase === "shut down" ? 0 : 1);
      phase = "shut down";
      connection.dispose();
    };
    connection.onNotification(lsp.ExitNotification.type, end);
    // The last messages are still in the queue.
    input.on("end", () => {
      hasInputEnded = true;
      quiet.wake();
    });
    connection.listen();
  });
}

/** The protocol's error for a message that comes at the wrong time. A notification that has one is dropped. */
function refusalOf(message: lsp.Message, phase: Phase): { code: number; message: string } | undefined {
  const { method } = message as Partial<lsp.RequestMessage>;
  if (method === undefined || method === "exit") return undefined;
  const { InvalidRequest, ServerNotInitialized } = lsp.ErrorCodes;
  if (phase === "shut down") return { code: InvalidRequest, message: "the server has been shut down" };
  if (method === "initialize")
    return phase === "starting" ? undefined : { code: InvalidRequest, message: "initialize may be sent only once" };
  return phase === "running" ? undefined : { code: ServerNotInitialized, message: "initialize must be sent first" };
}

// The connection takes one turn of the event loop to decode a message, and one more to hand it on.
const QUIET_TURNS = 3;

/** Does some work as soon as no message is waiting, so that edits that arrive together cause one check, with no delay. */
class WhenQuiet {
  private quietTurns = 0;
  private turn: NodeJS.Immediate | undefined;

  constructor(private readonly work: () => void) {}

  /** Notes that a message has come, which may have brought work, and after which more may be waiting. */
  wake(): void {
    this.quietTurns = 0;
    this.turn ??= setImmediate(() => this.onTurn());
  }

  private onTurn(): void {
    this.turn = ++this.quietTurns < QUIET_TURNS ? setImmediate(() => this.onTurn()) : undefined;
    if (this.turn === undefined) this.work();
  }
}
