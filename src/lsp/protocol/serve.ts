import * as lsp from "vscode-languageserver/node";
import { LanguageService } from "../language-service.js";
import { answerRequests, CAPABILITIES, toDiagnostic } from "./requests.js";
import { type CommandSettings, EditorSettings } from "./editor-settings.js";
import { OpenFiles } from "./open-files.js";

/** Speaks the Language Server Protocol on two streams until the editor ends it, and gives the exit code. */
export function serve(
  input: NodeJS.ReadableStream,
  output: NodeJS.WritableStream,
  command: CommandSettings,
): Promise<number> {
  const quiet = new WhenQuiet(() => (hasInputEnded ? end() : publish()));
  let hasInputEnded = false;
  let end = () => {};
  // Given the streams themselves, the library would end the process when they close.
  const connection = lsp.createConnection(new lsp.StreamMessageReader(input), new lsp.StreamMessageWriter(output), {
    messageStrategy: {
      handleMessage(message, handle) {
        quiet.wake();
        return handle(message);
      },
    },
  });
  const show = (type: lsp.MessageType, message: string) =>
    void connection.sendNotification(lsp.ShowMessageNotification.type, { type, message: `specdir: ${message}` });
  const settings = new EditorSettings(command, show);
  const service = new LanguageService(settings.current, () => quiet.wake());
  const files = new OpenFiles(connection, service);
  let editor: lsp.ClientCapabilities = {};
  let isShutDown = false;
  let loading = 0;

  function publish(): void {
    // Without its plugins a file would get a verdict, and a note, that are wrong a moment later.
    if (isShutDown || loading > 0) return;
    for (const [file, found] of service.diagnostics()) {
      const diagnostics = found.map((one) => toDiagnostic(one, files));
      void connection.sendDiagnostics({ ...files.identify(file), diagnostics });
    }
  }

  async function configure(given?: unknown): Promise<void> {
    loading++;
    await settings.update(given);
    service.configure(settings.current);
    loading--;
    quiet.wake();
  }

  connection.onInitialize(async ({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
    editor = capabilities;
    settings.changeFolders(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
    await configure(initializationOptions);
    return { capabilities: CAPABILITIES, serverInfo: { name: "specdir", version: command.version } };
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
    settings.changeFolders(event.added, event.removed);
    return configure();
  });
  connection.onShutdown(() => void (isShutDown = true));
  answerRequests(connection, service, files, () => editor);

  return new Promise((resolve) => {
    end = () => {
      resolve(isShutDown ? 0 : 1);
      isShutDown = true;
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

// The connection takes one turn of the event loop to decode a message, and one more to hand it on.
const QUIET_TURNS = 3;

/** Does some work as soon as no message is waiting, so that edits that arrive together cause one check, with no delay. */
export class WhenQuiet {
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
