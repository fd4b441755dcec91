import { groupBy } from "../base/group-by.js";
import type { Path } from "../base/path.js";
import { visible } from "../base/text.js";
import { endOfLine } from "../formats/text/lines.js";
import type { Node } from "../formats/tree/node.js";
import { bracketEditor } from "./bracket-editor.js";
import { isBracketed } from "./brackets.js";
import { type Addition, type EditDraft, type Editor, type NewValue, partsOf } from "./draft.js";
import { indentUnit, quoteOf, spell } from "./spell.js";
import { insertion, replacement } from "./splice.js";
import { linesAfter, withoutHanging, withoutLines } from "./text-lines.js";
import { blockMember, blockWriter, endOfBlockValue, pastProperties } from "./yaml-block.js";

/** Edits YAML's block style. */
export const yamlEditor: Editor = {
  replace(draft, path, piece) {
    const { text } = draft;
    const { node, entry } = draft.find(path);
    const old = text.slice(node.start, node.end);
    const members = partsOf(piece).map(([step, part]) => ({ path: [...path, step], piece: part }));
    if (entry && members.length > 0 && node.kind === "scalar" && node.value === null)
      return fillBlank(draft, path, members);
    if (node.kind === "scalar" && /^[|>]/.test(old)) return replaceBlockScalar(draft, node, piece);
    const written = spell(draft, piece, { quote: node.kind === "scalar" ? quoteOf(old) : "", old });
    if (old === "" && entry)
      return draft.apply(insertion(Math.max(node.start, blockMember(draft, path).valueFrom), ` ${written}`));
    if (!isBlock(draft, node) || !entry)
      return draft.apply(replacement(node, old === "" && path.length > 0 ? ` ${written}` : written));
    const { valueFrom, end } = blockMember(draft, path);
    draft.apply(
      insertion(pastProperties(draft, valueFrom), ` ${written}`),
      replacement({ start: endOfLine(text, valueFrom), end }),
    );
  },

  add(draft, depth, additions) {
    const path = additions[0]!.path.slice(0, depth);
    const { node } = draft.find(path);
    if (isBlock(draft, node) && sizeOf(node) > 0) addToBlock(draft, path, additions);
    else if (depth > 0) fillBlank(draft, path, additions);
    else {
      const write = blockWriter(draft, node, "");
      draft.apply(draft.lines.withLinesAtEnd(additions.flatMap((one) => write(one.path, one.piece))));
    }
    return [];
  },

  remove(draft, path) {
    const { text, lines } = draft;
    const { start, end } = blockMember(draft, path);
    const { node: parent, entry: parentEntry } = draft.find(path.slice(0, -1));
    const own = lines.startsLine(start) ? withoutLines({ start: lines.ownStart(start), end }) : undefined;
    if (sizeOf(parent) > 1) return draft.apply(own ?? replacement({ start, end: end + text.slice(end).search(/\S/) }));
    // A key or a file with nothing in it would be null.
    const empty = parent.kind === "list" ? "[]" : "{}";
    if (!own) return draft.apply(replacement({ start, end }, empty));
    if (!parentEntry) return draft.apply({ ...own, text: `${lines.indentAt(start)}${empty}\n` });
    const { valueFrom } = blockMember(draft, path.slice(0, -1));
    draft.apply(insertion(pastProperties(draft, valueFrom), ` ${empty}`), own);
  },

  rename: bracketEditor.rename,

  take(draft, path) {
    const { text, lines } = draft;
    const { start, column, valueFrom, end } = blockMember(draft, path);
    const valueEnd = Math.max(endOfBlockValue(draft, draft.find(path).node), valueFrom);
    return {
      written: withoutHanging(text.slice(valueFrom, valueEnd), column),
      hasComments: lines.hasComment({ start: valueFrom, end: valueEnd }),
      above: lines.commentsAbove(start),
      beside: withoutHanging(text.slice(valueEnd, end), column).trimEnd(),
    };
  },
};

function isBlock(draft: EditDraft, node: Node): boolean {
  return (node.kind === "dict" || node.kind === "list") && !isBracketed(draft, node);
}

function sizeOf(node: Node): number {
  return node.kind === "list" ? node.items.length : node.kind === "dict" ? node.entries.length : 0;
}

function addToBlock(draft: EditDraft, path: Readonly<Path>, additions: readonly Addition[]): void {
  const { lines } = draft;
  const { node } = draft.find(path);
  const size = sizeOf(node);
  const last = blockMember(draft, [...path, size - 1], node.kind === "dict" ? node.entries.at(-1) : undefined);
  const indent = " ".repeat(last.column);
  const write = blockWriter(draft, node, indent);
  const byIndex = groupBy(additions, (one) =>
    node.kind === "list" ? Math.min(Number(one.path[path.length]), size) : size,
  );
  const splices = [...byIndex].map(([index, group]) => {
    const added = group.flatMap((one) => write(one.path.slice(path.length), one.piece));
    if (index === size) return linesAfter(last.end, added);
    const { start } = blockMember(draft, [...path, index]);
    if (lines.startsLine(start)) return linesAfter(lines.ownStart(start) - 1, added);
    return insertion(start, `${added.join("\n").trimStart()}\n${indent}`);
  });
  draft.apply(splices);
}

/** Writes a block below a key that has nothing, `null` or empty brackets. */
function fillBlank(draft: EditDraft, path: Readonly<Path>, additions: readonly Addition[]): void {
  const { text } = draft;
  const { node } = draft.find(path);
  const write = blockWriter(draft, node, " ".repeat(blockMember(draft, path).column) + indentUnit(draft));
  const added = additions.flatMap((one) => write(one.path.slice(path.length), one.piece));
  let { start } = node;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  // Above the comments that are there, which would otherwise seem to describe the new key.
  draft.apply(replacement({ start, end: node.end }), linesAfter(endOfLine(text, node.end), added));
}

/** Keeps the `|` or `>`, and the comment after it, if the new value is a text that they can hold. */
function replaceBlockScalar(draft: EditDraft, node: Node, piece: NewValue): void {
  const { text } = draft;
  const { value } = piece;
  const [header, style] = /^([|>])[-+\d]*/.exec(text.slice(node.start, node.end))!;
  const mark = { start: node.start, end: node.start + header.length };
  const body = { start: endOfLine(text, node.start), end: endOfBlockValue(draft, node) };
  const indent = /\n( +)\S/.exec(text.slice(body.start, body.end))?.[1];
  const lines = typeof value === "string" && /^\S(?:.*\S)?\n?$/s.test(value) ? value.trimEnd().split("\n") : undefined;
  if (!lines || indent === undefined || /\d/.test(header) || lines.some((line) => visible(line) !== line))
    return draft.apply(replacement(mark, spell(draft, piece, {})), replacement(body));
  draft.apply(
    replacement(mark, `${lines.length > 1 ? "|" : style}${(value as string).endsWith("\n") ? "" : "-"}`),
    replacement(body, lines.map((line) => `\n${line && indent + line}`).join("")),
  );
}
