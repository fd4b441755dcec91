import * as lsp from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Range } from "../../formats/tree/node.js";
import type { Completion, Completions } from "../features/offered-keys.js";
import type { Diagnostic } from "../check/check-buffer.js";
import type { LanguageService } from "../language-service.js";
import type { QuickFix } from "../features/quick-fixes.js";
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

const SEVERITIES = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  note: lsp.DiagnosticSeverity.Information,
};

/** The range between two offsets of a document. */
export function rangeOfOffsets(document: TextDocument, { start, end }: Range): lsp.Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

/** A diagnostic as the protocol has it. */
export function toDiagnostic(diagnostic: Diagnostic, files: OpenFiles): lsp.Diagnostic {
  const { code, severity, message, hint, causes } = diagnostic;
  return {
    range: files.locate(diagnostic).range,
    severity: SEVERITIES[severity],
    source: "specdir",
    code,
    message: hint === undefined ? message : `${message} (${hint})`,
    ...(code === "deprecated" && { tags: [lsp.DiagnosticTag.Deprecated] }),
    ...(causes && {
      relatedInformation: causes.map((cause) => ({
        location: files.locate(cause),
        message: cause.message,
      })),
    }),
  };
}

/** Completions as the protocol has them, as snippets if the editor takes those. */
export function toCompletionItems(document: TextDocument, found: Completions, takesSnippets: boolean) {
  const range = rangeOfOffsets(document, found);
  const { line } = range.start;
  const margin = /^[ \t]*/.exec(document.getText(lsp.Range.create(line, 0, line, range.start.character)))?.[0] ?? "";
  const lineEnding = document.getText().includes("\r\n") ? "\r\n" : "\n";
  const comma = found.missingComma === undefined ? undefined : document.positionAt(found.missingComma);
  return found.items.map((item, index): lsp.CompletionItem => {
    const { label, kind, detail, docs, before, selected = "", after = "" } = item;
    const isSnippet = takesSnippets && (selected + after !== "" || before.includes("\n"));
    // Editors indent the later lines of a snippet themselves.
    const newText = isSnippet ? snippetOf(item) : (before + selected + after).replaceAll("\n", lineEnding + margin);
    return {
      label,
      kind: kind === "key" ? lsp.CompletionItemKind.Property : lsp.CompletionItemKind.Value,
      sortText: String(index).padStart(5, "0"),
      filterText: found.quote + label + found.quote,
      textEdit: { range, newText },
      insertTextFormat: isSnippet ? lsp.InsertTextFormat.Snippet : lsp.InsertTextFormat.PlainText,
      ...(!isSnippet && { insertTextMode: lsp.InsertTextMode.asIs }),
      ...(detail && { detail }),
      ...(docs && { documentation: { kind: lsp.MarkupKind.Markdown, value: docs } }),
      ...(item.isDeprecated && { tags: [lsp.CompletionItemTag.Deprecated] }),
      ...(comma && { additionalTextEdits: [lsp.TextEdit.insert(comma, ",")] }),
    };
  });
}

function snippetOf({ before, selected, after = "" }: Completion): string {
  const escape = (text: string) => text.replace(/[\\$}]/g, "\\$&");
  return escape(before) + (selected ? `\${1:${escape(selected)}}` : after ? "$1" : "") + escape(after);
}
