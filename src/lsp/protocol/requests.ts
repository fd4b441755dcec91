import * as lsp from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { QuickFix } from "../features/quick-fixes.js";
import type { LanguageService } from "../language-service.js";
import { rangeOfOffsets, toCompletionItems, toDiagnostic, toMarkup } from "./convert.js";
import { markLength, type OpenFiles } from "./open-files.js";

const QUICK_FIX = "quickfix";
const FIX_ALL = "source.fixAll.specdir";

/** What the server tells an editor that it can do. */
export function capabilitiesFor(editor: lsp.ClientCapabilities): lsp.ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
    completionProvider: { triggerCharacters: ['"', "=", "[", ".", "#"] },
    hoverProvider: true,
    definitionProvider: true,
    codeActionProvider: takesEdits(editor) && { codeActionKinds: [QUICK_FIX, FIX_ALL] },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

/** Answers the requests about open files from the service. */
export function answerRequests(
  connection: lsp.Connection,
  service: LanguageService,
  files: OpenFiles,
  editor: lsp.ClientCapabilities,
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
      return { isIncomplete: false, items: found ? toCompletionItems(document, found, editor) : [] };
    }),
  );
  connection.onHover(
    at((file, offset, document) => {
      const found = service.hover(file, offset);
      if (found === undefined) return undefined;
      const contents = toMarkup(found.markdown, editor.textDocument?.hover?.contentFormat);
      return { contents, range: rangeOfOffsets(document, found) };
    }),
  );
  connection.onDefinition(at((file, offset) => service.define(file, offset).map((one) => files.locate(one))));
  connection.onCodeAction(({ textDocument, range, context: { only } }) => {
    const open = files.find(textDocument.uri);
    if (open === undefined || !takesEdits(editor)) return [];
    const isWanted = (kind: string) => only?.some((one) => `${kind}.`.startsWith(`${one}.`)) ?? true;
    const fixes = isWanted(QUICK_FIX) ? service.quickFixes(open.file, range.start.line + 1, range.end.line + 1) : [];
    const actions = fixes.map((fix) => toAction(QUICK_FIX, fix, open.document));
    const all = isWanted(FIX_ALL) ? service.fixAll(open.file) : undefined;
    return all ? [...actions, toAction(FIX_ALL, all, open.document)] : actions;
  });

  function toAction(kind: string, { title, splices, diagnostic, isCertain }: QuickFix, document: TextDocument) {
    const mark = markLength(document);
    const edits = splices.map(({ start, end, text }) =>
      lsp.TextEdit.replace(rangeOfOffsets(document, { start: start + mark, end: end + mark }), text),
    );
    const action: lsp.CodeAction = { title, kind, edit: { changes: { [document.uri]: edits } } };
    if (diagnostic) action.diagnostics = [toDiagnostic(diagnostic, files, editor)];
    if (diagnostic && editor.textDocument?.codeAction?.isPreferredSupport) action.isPreferred = isCertain;
    return action;
  }
}

/** Without this, an action can only name a command, and cannot bring its edit. */
function takesEdits(editor: lsp.ClientCapabilities): boolean {
  return editor.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
}
