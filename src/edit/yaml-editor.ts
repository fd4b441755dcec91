import { isDict } from "../base/dict.js";
import type { Path } from "../base/path.js";
import { visible } from "../base/text.js";
import { endOfLine } from "../formats/text/lines.js";
import type { Node } from "../formats/tree/node.js";
import { bracketEditor } from "./bracket-editor.js";
import { isBracketed } from "./brackets.js";
import type { Draft } from "./draft.js";
import type { Editor, Piece } from "./editor.js";
import { dedent, linesAfter, withoutLines } from "./layout.js";
import { indentUnit } from "./neighbours.js";
import { quoteOf, spell } from "./spell.js";
import { insertion, replacement } from "./splice.js";
import { blockLines, blockMember, endOfValue, pastProperties } from "./yaml-block.js";

/** Edits YAML's block style. */
export const yamlEditor: Editor = {
  replace(draft, path, piece) {
    const { text } = draft;
    const { node, entry } = draft.find(path);
    const old = text.slice(node.start, node.end);
    const { value } = piece;
    const hasMembers = (Array.isArray(value) || isDict(value)) && Object.keys(value).length > 0;
    if (entry && hasMembers && node.kind === "scalar" && node.value === null) return fillBlank(draft, path, [], piece);
    if (node.kind === "scalar" && /^[|>]/.test(old)) return replaceBlockScalar(draft, node, piece);
    const written = spell(draft, piece, { quote: node.kind === "scalar" ? quoteOf(old) : "", old });
    const isBlock = (node.kind === "dict" || node.kind === "list") && !isBracketed(draft, node);
    if (old === "" && entry)
      return draft.apply(insertion(Math.max(node.start, memberAt(draft, path).valueFrom), ` ${written}`));
    if (!isBlock || !entry)
      return draft.apply(replacement(node, old === "" && path.length > 0 ? ` ${written}` : written));
    const { valueFrom, end } = memberAt(draft, path);
    draft.apply(
      insertion(pastProperties(draft, valueFrom), ` ${written}`),
      replacement({ start: endOfLine(text, valueFrom), end }),
    );
  },

  add(draft, path, depth, piece) {
    const { layout } = draft;
    const { node: parent } = draft.find(path.slice(0, depth));
    const steps = path.slice(depth);
    const entry = parent.kind === "dict" ? parent.entries.at(-1) : undefined;
    const node = parent.kind === "list" ? parent.items.at(-1) : entry?.node;
    if (node === undefined && depth > 0) return fillBlank(draft, path.slice(0, depth), steps, piece);
    if (node === undefined) return draft.apply(layout.withLinesAtEnd(blockLines(draft, parent, steps, piece, "")));
    const { column, end } = blockMember(draft, parent, node, entry);
    draft.apply(linesAfter(end, blockLines(draft, parent, steps, piece, " ".repeat(column))));
  },

  remove(draft, path) {
    const { text, layout, document } = draft;
    const { start, end } = memberAt(draft, path);
    const { node: parent, entry: parentEntry } = draft.find(path.slice(0, -1));
    const isOnly = (parent.kind === "list" ? parent.items : parent.kind === "dict" ? parent.entries : []).length === 1;
    const empty = parent.kind === "list" ? "[]" : "{}";
    const lines = layout.startsLine(start) ? withoutLines({ start: layout.ownStart(start), end }) : undefined;
    if (lines && (!isOnly || (parent === document.tree && empty === "{}"))) return draft.apply(lines);
    if (!isOnly) return draft.apply(replacement({ start, end: end + text.slice(end).search(/\S/) }));
    // A key with nothing below it would be null.
    if (!lines || !parentEntry) return draft.apply(replacement({ start, end }, empty));
    draft.apply(insertion(pastProperties(draft, memberAt(draft, path.slice(0, -1)).valueFrom), ` ${empty}`), lines);
  },

  rename: bracketEditor.rename,

  take(draft, path) {
    const { text, layout } = draft;
    const { start, column, valueFrom, end } = memberAt(draft, path);
    const valueEnd = Math.max(endOfValue(draft, draft.find(path).node), valueFrom);
    const dedented = (part: string) => part.replace(/\n(.*)/g, (_, line: string) => `\n${dedent(line, column)}`);
    return {
      written: dedented(text.slice(valueFrom, valueEnd)),
      hasComments: layout.hasComment({ start: valueFrom, end: valueEnd }),
      above: layout.commentsAbove(start),
      beside: dedented(text.slice(valueEnd, end)).trimEnd(),
    };
  },
};

function memberAt(draft: Draft, path: Readonly<Path>) {
  const { parent, node, entry } = draft.find(path);
  return blockMember(draft, parent!, node, entry);
}

/** Writes a block below a key that has nothing, `null` or empty brackets. */
function fillBlank(draft: Draft, path: Readonly<Path>, steps: Readonly<Path>, piece: Piece): void {
  const { text } = draft;
  const { node } = draft.find(path);
  const { column } = memberAt(draft, path);
  const blank = { start: text.slice(0, node.start).replace(/[ \t]+$/, "").length, end: node.end };
  const lines = blockLines(draft, node, steps, piece, " ".repeat(column) + indentUnit(draft));
  // Above the comments that are there, which would otherwise seem to describe the new key.
  draft.apply(replacement(blank), linesAfter(endOfLine(text, node.end), lines));
}

/** Keeps the `|` or `>`, and the comment after it, if the new value is a text that they can hold. */
function replaceBlockScalar(draft: Draft, node: Node, piece: Piece): void {
  const { text } = draft;
  const { value } = piece;
  const [header, style] = /^([|>])[-+\d]*/.exec(text.slice(node.start, node.end))!;
  const mark = { start: node.start, end: node.start + header.length };
  const body = { start: endOfLine(text, node.start), end: endOfValue(draft, node) };
  const indent = /\n( +)\S/.exec(text.slice(body.start, body.end))?.[1];
  const lines = typeof value === "string" && /^\S(?:.*\S)?\n?$/s.test(value) ? value.trimEnd().split("\n") : undefined;
  if (!lines || indent === undefined || /\d/.test(header) || lines.some((line) => visible(line) !== line))
    return draft.apply(replacement(mark, spell(draft, piece, {})), replacement(body));
  draft.apply(
    replacement(mark, `${lines.length > 1 ? "|" : style}${(value as string).endsWith("\n") ? "" : "-"}`),
    replacement(body, lines.map((line) => `\n${line && indent + line}`).join("")),
  );
}
