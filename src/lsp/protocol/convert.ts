import * as lsp from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Range } from "../../formats/tree/node.js";
import type { Completion, Completions } from "../complete/completion.js";
import type { Diagnostic } from "../diagnostic.js";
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
