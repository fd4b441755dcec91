import * as lsp from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { LanguageService } from "../language-service.js";
import type { QuickFix } from "../quick-fixes.js";
import { rangeOfOffsets, toCompletionItems, toDiagnostic } from "./convert.js";
import { markLength, type OpenFiles } from "./open-files.js";

const FIX_ALL = `${lsp.CodeActionKind.SourceFixAll}.specdir`;

/** What the server tells the editor that it can do. */
export const CAPABILITIES: lsp.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['"', "=", "[", ".", "#"] },
  hoverProvider: true,
  definitionProvider: true,
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix, FIX_ALL] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Answers the requests about open files from the service. */
export function answerRequests(
  connection: lsp.Connection,
  service: LanguageService,
  files: OpenFiles,
  editor: () => lsp.ClientCapabilities,
): void {
  const at =
    <Answer>(answer: (file: string, offset: number, document: TextDocument) => Answer | undefined) =>
    ({ textDocument, position }: lsp.TextDocumentPositionParams) => {
      const open = files.find(textDocument.uri);
      return (open && answer(open.file, open.document.offsetAt(position), open.document)) ?? null;
    };

  connection.onCompletion(
    at((file, offset, document) => {
      const found = service.complete(file, offset);
      const takesSnippets = editor().textDocument?.completion?.completionItem?.snippetSupport ?? false;
      return { isIncomplete: false, items: found ? toCompletionItems(document, found, takesSnippets) : [] };
    }),
  );
  connection.onHover(
    at((file, offset, document) => {
      const found = service.hover(file, offset);
      return (
        found && {
          contents: { kind: lsp.MarkupKind.Markdown, value: found.markdown },
          range: rangeOfOffsets(document, found),
        }
      );
    }),
  );
  connection.onDefinition(at((file, offset) => service.define(file, offset).map((one) => files.locate(one))));
  connection.onCodeAction(({ textDocument, range, context: { only } }) => {
    const open = files.find(textDocument.uri);
    if (open === undefined) return [];
    const isWanted = (kind: string) => only?.some((one) => `${kind}.`.startsWith(`${one}.`)) ?? true;
    const toAction = (kind: string, { title, splices, diagnostic, isCertain }: QuickFix): lsp.CodeAction => {
      const mark = markLength(open.document);
      const edits = splices.map(({ start, end, text }) =>
        lsp.TextEdit.replace(rangeOfOffsets(open.document, { start: start + mark, end: end + mark }), text),
      );
      return {
        title,
        kind,
        edit: { changes: { [textDocument.uri]: edits } },
        ...(diagnostic && { diagnostics: [toDiagnostic(diagnostic, files)], isPreferred: isCertain }),
      };
    };
    const { QuickFix } = lsp.CodeActionKind;
    const fixes = isWanted(QuickFix) ? service.quickFixes(open.file, range.start.line + 1, range.end.line + 1) : [];
    const all = isWanted(FIX_ALL) ? service.fixAll(open.file) : undefined;
    return [...fixes.map((fix) => toAction(QuickFix, fix)), ...(all ? [toAction(FIX_ALL, all)] : [])];
  });
}
