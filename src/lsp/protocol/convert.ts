// An editor gets only the parts of the protocol that it has said it supports.
import * as lsp from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { parsePassages } from "../../docs/markdown/parse-comment.js";
import { passagesAsText } from "../../docs/markdown/write-text.js";
import type { Range } from "../../formats/tree/node.js";
import type { Diagnostic } from "../check/subject.js";
import type { Completion, Completions } from "../features/offered-keys.js";
import type { OpenFiles } from "./open-files.js";

const SEVERITIES = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  note: lsp.DiagnosticSeverity.Information,
};

/** The range between two offsets of a document. */
export function rangeOfOffsets(document: TextDocument, { start, end }: Range): lsp.Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

/** A text in the first of the editor's formats, or as plain text if it has named none. */
export function toMarkup(markdown: string, formats: readonly lsp.MarkupKind[] = []): lsp.MarkupContent {
  const { Markdown, PlainText } = lsp.MarkupKind;
  const kind = formats.find((one) => one === Markdown || one === PlainText) ?? PlainText;
  return { kind, value: kind === Markdown ? markdown : passagesAsText(parsePassages(markdown), { width: Infinity }) };
}

/** A diagnostic as the protocol has it. */
export function toDiagnostic(diagnostic: Diagnostic, files: OpenFiles, editor: lsp.ClientCapabilities): lsp.Diagnostic {
  const { code, severity, message, hint, causes } = diagnostic;
  const { tagSupport, relatedInformation } = editor.textDocument?.publishDiagnostics ?? {};
  const { Deprecated } = lsp.DiagnosticTag;
  const converted: lsp.Diagnostic = {
    range: files.locate(diagnostic).range,
    severity: SEVERITIES[severity],
    source: "specdir",
    code,
    message: hint === undefined ? message : `${message} (${hint})`,
  };
  if (code === "deprecated" && tagSupport?.valueSet.includes(Deprecated)) converted.tags = [Deprecated];
  if (causes && relatedInformation)
    converted.relatedInformation = causes.map((cause) => ({ location: files.locate(cause), message: cause.message }));
  return converted;
}

/** Completions as the protocol has them. */
export function toCompletionItems(document: TextDocument, found: Completions, editor: lsp.ClientCapabilities) {
  const supported = editor.textDocument?.completion?.completionItem ?? {};
  const { snippetSupport, documentationFormat, insertTextModeSupport, tagSupport } = supported;
  const { asIs } = lsp.InsertTextMode;
  const { Deprecated } = lsp.CompletionItemTag;
  const range = rangeOfOffsets(document, found);
  const { line, character } = range.start;
  const margin = /^[ \t]*/.exec(document.getText(lsp.Range.create(line, 0, line, character)))?.[0] ?? "";
  const lineEnding = document.getText().includes("\r\n") ? "\r\n" : "\n";

  return found.items.map((item, index) => {
    const { label, kind, detail, docs, before, selected = "", after = "" } = item;
    const isSnippet = snippetSupport && (selected + after !== "" || before.includes("\n"));
    // Editors indent the later lines of a snippet themselves.
    const newText = isSnippet ? snippetOf(item) : (before + selected + after).replaceAll("\n", lineEnding + margin);
    const converted: lsp.CompletionItem = {
      label,
      kind: kind === "key" ? lsp.CompletionItemKind.Property : lsp.CompletionItemKind.Value,
      sortText: String(index).padStart(5, "0"),
      filterText: found.quote + label + found.quote,
      textEdit: { range, newText },
      insertTextFormat: isSnippet ? lsp.InsertTextFormat.Snippet : lsp.InsertTextFormat.PlainText,
    };
    if (!isSnippet && insertTextModeSupport?.valueSet.includes(asIs)) converted.insertTextMode = asIs;
    if (detail) converted.detail = detail;
    if (docs)
      converted.documentation = documentationFormat ? toMarkup(docs, documentationFormat) : toMarkup(docs).value;
    if (item.isDeprecated && tagSupport?.valueSet.includes(Deprecated)) converted.tags = [Deprecated];
    if (found.missingComma !== undefined)
      converted.additionalTextEdits = [lsp.TextEdit.insert(document.positionAt(found.missingComma), ",")];
    return converted;
  });
}

function snippetOf({ before, selected, after = "" }: Completion): string {
  const escape = (text: string) => text.replace(/[\\$}]/g, "\\$&");
  const stop = selected ? `\${1:${escape(selected)}}` : after && "$1";
  return escape(before) + stop + escape(after);
}
