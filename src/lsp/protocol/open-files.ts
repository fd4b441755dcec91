import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Span } from "../../formats/document.js";
import type { LanguageService } from "../language-service.js";

/** The path that a URI names; `undefined` if it is no file of this machine, such as an untitled buffer. */
export function fileOf(uri: string): string | undefined {
  try {
    return resolve(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}

/** 1 if an editor has left the byte order mark in a text, which the readers do not count; else 0. */
export function markLength(document: TextDocument | undefined): number {
  return document?.getText().startsWith("\ufeff") ? 1 : 0;
}

/** Keeps the service's texts as the editor has them. */
export class OpenFiles {
  private readonly documents = new lsp.TextDocuments(TextDocument);
  private readonly byFile = new Map<string, TextDocument>();
  /** The URIs of files and folders as the editor has written them, since it may compare them as texts. */
  private readonly spellings = new Map<string, string>();
  /** The URI under which each file has diagnostics. */
  private readonly marked = new Map<string, string>();

  constructor(
    private readonly connection: lsp.Connection,
    service: LanguageService,
  ) {
    const withFile =
      (handle: (file: string, document: TextDocument) => void) => (event: { document: TextDocument }) => {
        const file = fileOf(event.document.uri);
        if (file !== undefined) handle(file, event.document);
      };
    this.documents.onDidChangeContent(
      withFile((file, document) => {
        this.byFile.set(file, document);
        this.noteSpelling(document.uri);
        service.setText(file, document.getText());
      }),
    );
    // The first save makes the file, and not every editor watches the disk.
    this.documents.onDidSave(withFile((file) => service.changed(file, true)));
    this.documents.onDidClose(
      withFile((file) => {
        this.byFile.delete(file);
        service.close(file);
      }),
    );
    this.documents.listen(connection);
    connection.onDidChangeWatchedFiles(({ changes }) => {
      for (const { uri, type } of changes) {
        const file = fileOf(uri);
        if (file !== undefined && !/[\\/](?:node_modules|\.git)[\\/]/.test(file))
          service.changed(file, type !== lsp.FileChangeType.Changed);
      }
    });
  }

  /** The document and the path of an open file. */
  find(uri: string): { file: string; document: TextDocument } | undefined {
    const [file, document] = [fileOf(uri), this.documents.get(uri)];
    return file === undefined || document === undefined ? undefined : { file, document };
  }

  /** The protocol counts lines and columns from 0. What has no place stands at the start of its file. */
  locate(place: Partial<Span> & { file: string }): lsp.Location {
    const { file, line = 1, column = 1, endLine = line, endColumn = column } = place;
    const mark = markLength(this.byFile.get(file));
    const position = (row: number, at: number) => ({ line: row - 1, character: at - 1 + (row === 1 ? mark : 0) });
    return {
      uri: this.uriOf(file),
      range: { start: position(line, column), end: position(endLine, endColumn) },
    };
  }

  noteSpelling(uri: string): void {
    const file = fileOf(uri);
    if (file !== undefined) this.spellings.set(file, uri);
  }

  /** Replaces the diagnostics of a file. */
  publish(file: string, diagnostics: lsp.Diagnostic[], withVersion = false): void {
    const uri = this.uriOf(file);
    const earlier = this.marked.get(file) ?? uri;
    if (earlier !== uri) void this.connection.sendDiagnostics({ uri: earlier, diagnostics: [] });
    if (diagnostics.length > 0) this.marked.set(file, uri);
    else this.marked.delete(file);
    const version = withVersion ? this.byFile.get(file)?.version : undefined;
    void this.connection.sendDiagnostics({ uri, diagnostics, ...(version !== undefined && { version }) });
  }

  /** As the editor has spelt the file, or else a folder above it. */
  private uriOf(file: string): string {
    for (let path = file, below = ""; path !== below; below = path, path = dirname(path)) {
      const uri = this.spellings.get(path);
      if (uri === undefined) continue;
      if (path === file) return uri;
      const steps = relative(path, file).split(sep).map(encodeURIComponent);
      return [uri.replace(/\/$/, ""), ...steps].join("/");
    }
    return pathToFileURL(file).href;
  }
}
