import { isDict } from "../base/dict.js";
import type { Path } from "../base/path.js";
import type { Range } from "../formats/tree/node.js";
import { addStatements, dotted } from "./add-statement.js";
import { bracketsAround } from "./brackets.js";
import { RefusedEdit } from "./change.js";
import type { EditDraft, Editor, NewValue } from "./draft.js";
import { quoteOf, refuseLostComments, separatorAmong, spell, spellKey } from "./spell.js";
import { insertion, replacement } from "./splice.js";
import { type Statement, statementsOf } from "./statements.js";
import { hanging, withoutHanging, withoutLines } from "./text-lines.js";

/** Edits the formats that are made of headers and keys on lines: TOML, INI and `.env`. */
export const statementEditor: Editor = {
  replace(draft, path, piece) {
    const { text, lines, layout } = draft;
    const pair = statementsAt(draft, path).findLast((one) => one.entry && one.path.length === path.length);
    const becomesSection = layout === "sections" && isDict(piece.value);
    if (pair?.entry === undefined || pair.entry.node !== draft.find(path).node || becomesSection) {
      const { start, end } = statementsAt(draft, path)[0]!;
      const above = [...lines.commentsAbove(start), lines.commentAfter(end).trim()].filter(Boolean);
      this.remove(draft, path);
      return void addStatements(draft, [{ path, piece: { ...piece, above } }]);
    }
    const { entry } = pair;
    const { node } = entry;
    const below = { start: lines.endOfLine(entry.end), end: lines.endOfLine(node.end) };
    if (layout === "sections" && below.start < below.end && lines.hasComment(below) && piece.value !== "") {
      refuseLostComments(node.start < below.start);
      return draft.apply(replacement(below, withOwnComments(text.slice(below.start, below.end), String(piece.value))));
    }
    const old = text.slice(node.start, node.end);
    const spelt = spell(draft, piece, { quote: quoteOf(old), old });
    const written = layout === "sections" ? hanging(spelt, lines.indentAt(pair.start)) : spelt;
    const beside = lines.commentAfter(node.end);
    // On a continued line of INI, a comment would be a part of the value.
    if (layout === "sections" && beside && written.includes("\n")) {
      const above = insertion(lines.startOfLine(pair.start), `${lines.indentAt(pair.start)}${beside.trim()}\n`);
      draft.apply(above, replacement({ start: node.end, end: node.end + beside.length }));
      return this.replace(draft, path, piece);
    }
    const lastEntries = statementsOf(draft)
      .all.slice(-5)
      .flatMap((one) => one.entry ?? []);
    // No padding lines up a key of infinite width.
    const separator = separatorAmong(draft, lastEntries)(Infinity);
    if (entry.isAlone) return draft.apply(replacement(node, (separator ?? " = ") + written));
    const from = lines.pastSpaces(entry.end) + 1;
    const isBelow = node.start > lines.endOfLine(from) || written.startsWith("\n");
    if (node.end > node.start && !isBelow && written !== "") return draft.apply(replacement(node, written));
    const gap = /^[^\n]/.test(written) && (from - entry.end > 1 || separator?.endsWith(" ")) ? " " : "";
    draft.apply(replacement({ start: from, end: Math.max(node.end, from) }, gap + written));
  },

  add: (draft, _, additions) => addStatements(draft, additions),

  remove(draft, path) {
    const { text, lines } = draft;
    const statements = statementsAt(draft, path);
    const ranges = new Map<Statement, Range>();
    for (const one of statements) {
      const end = lines.endOfLine(one.end);
      const section = one.header && ranges.get(one.header);
      if (section) section.end = end;
      else ranges.set(one, { start: lines.ownStart(one.start), end });
    }
    for (const [{ entry }, range] of ranges) {
      if (entry || !/^\n?$|^\n\n/.test(text.slice(range.end, range.end + 2))) continue;
      // A section takes along the blank line that set it apart.
      if (text.endsWith("\n\n", range.start)) range.start--;
      else if (range.start === 0 && ranges.size === 1 && range.end + 1 < text.length) range.end++;
    }
    draft.apply([...ranges.values()].map(withoutLines));
  },

  rename(draft, path, key) {
    const ranges = statementsAt(draft, path).flatMap(({ keys }) => keys[path.length - 1] ?? []);
    draft.apply(ranges.map((range) => replacement(range, spellKey(draft, key, quoteOf(draft.text[range.start]!)))));
  },

  take(draft, path) {
    const { lines } = draft;
    const statements = statementsAt(draft, path);
    const [first, last] = [statements[0]!, statements.at(-1)!];
    if (last.entry && last.path.length === path.length) return takeKey(draft, last);
    if (first.entry) return { repeats: statements.map((one) => ({ value: "", ...takeKey(draft, one) })) };
    return {
      hasComments: lines.hasComment({ start: lines.endOfLine(first.end), end: lines.endOfLine(last.end) }),
      above: lines.commentsAbove(first.start),
      beside: lines.commentAfter(first.end),
    };
  },
};

/** Gives the headers of a table of TOML, and those of the tables inside it, the table's new path. */
export function renameHeaders(draft: EditDraft, path: Readonly<Path>, to: Readonly<Path>): void {
  const headers = statementsAt(draft, path).filter(({ entry }) => !entry);
  if (headers.length > 0 && bracketsAround(draft, to))
    throw new RefusedEdit("a table with a header cannot be kept in its new place, which is in brackets");
  const splices = headers.map(({ keys, path: own }) => {
    const name = { start: keys[0]!.start, end: keys.findLast(Boolean)!.end };
    return replacement(name, dotted(draft, [...to, ...own.slice(path.length)]));
  });
  draft.apply(splices);
}

/** The lines of an INI value that stands below its key. Those that the old one had keep their comments. */
function withOwnComments(old: string, value: string): string {
  const items = [...old.matchAll(/(?:\n[ \t]*(?:[#;].*)?(?=\n))*\n([ \t]*)(.*?)(?:[ \t]+#.*)?$/gm)];
  const written = new Map(items.map(([whole, , item = ""]) => [item.trimEnd(), whole]));
  const indent = items[0]?.[1] ?? "";
  return value
    .split("\n")
    .map((item) => written.get(item) ?? `\n${indent}${item}`)
    .join("");
}

function takeKey({ text, lines, layout }: EditDraft, { start, end, entry }: Statement): Omit<NewValue, "value"> {
  const from = lines.pastSpaces(entry!.end) + 1;
  const width = layout === "sections" ? lines.indentAt(start).length : 0;
  const written = withoutHanging(text.slice(from, end), width);
  return {
    ...(!entry!.isAlone && { written }),
    hasComments: lines.hasComment({ start: from, end }),
    above: lines.commentsAbove(start),
    beside: lines.commentAfter(end),
  };
}

function statementsAt(draft: EditDraft, path: Readonly<Path>): Statement[] {
  return statementsOf(draft).at(path);
}
