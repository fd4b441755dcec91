import { isDict } from "../base/dict.js";
import { type Path, startsWith } from "../base/path.js";
import { endOfLine } from "../formats/text/lines.js";
import type { Range } from "../formats/tree/node.js";
import { addStatement, dotted } from "./add-statement.js";
import { bracketsAround } from "./brackets.js";
import { RefusedEdit } from "./change.js";
import type { Draft } from "./draft.js";
import type { Editor } from "./editor.js";
import { dedent, hanging, withoutLines } from "./layout.js";
import { separatorAmong } from "./neighbours.js";
import { quoteOf, spell, spellKey } from "./spell.js";
import { replacement } from "./splice.js";
import { type Statement, statementsOf } from "./statements.js";

/** Edits the formats that are made of headers and keys on lines: TOML, INI and `.env`. */
export const statementEditor: Editor = {
  replace(draft, path, piece) {
    const { text, layout, format } = draft;
    const pair = statementsAt(draft, path).findLast((one) => one.entry && one.path.length === path.length);
    const becomesSection = format === "ini" && isDict(piece.value);
    if (pair?.entry === undefined || pair.entry.node !== draft.find(path).node || becomesSection) {
      const { start, end } = statementsAt(draft, path)[0]!;
      const above = [...layout.commentsAbove(start), layout.commentAfter(end).trim()].filter(Boolean);
      this.remove(draft, path);
      return addStatement(draft, path, { ...piece, above });
    }
    const { entry } = pair;
    const { node } = entry;
    const old = text.slice(node.start, node.end);
    const spelt = spell(draft, piece, { quote: quoteOf(old), old });
    const written = format === "ini" ? hanging(spelt, layout.indentAt(pair.start)) : spelt;
    const separator = separatorAmong(
      draft,
      statementsOf(draft)
        .flatMap((one) => one.entry ?? [])
        .slice(-5),
      Infinity,
    );
    if (entry.isAlone) return draft.apply(replacement(node, (separator ?? " = ") + written));
    const from = layout.pastSpaces(entry.end) + 1;
    const isBelow = node.start > endOfLine(text, from) || written.startsWith("\n");
    if (node.end > node.start && !isBelow && written !== "") return draft.apply(replacement(node, written));
    const gap = /^[^\n]/.test(written) && (from - entry.end > 1 || separator?.endsWith(" ")) ? " " : "";
    draft.apply(replacement({ start: from, end: Math.max(node.end, from) }, gap + written));
  },

  add: (draft, path, _, piece) => addStatement(draft, path, piece),

  remove(draft, path) {
    const { text, layout } = draft;
    const statements = statementsAt(draft, path);
    const ranges = new Map<Statement, Range>();
    for (const one of statements) {
      const end = endOfLine(text, one.end);
      const section = one.header && ranges.get(one.header);
      if (section) section.end = end;
      else ranges.set(one, { start: layout.ownStart(one.start), end });
    }
    for (const [{ entry }, range] of ranges) {
      if (entry || !/^\n?$|^\n\n/.test(text.slice(range.end, range.end + 2))) continue;
      // A section takes along the blank line that set it apart.
      if (text.endsWith("\n\n", range.start)) range.start--;
      else if (range.start === 0 && ranges.size === 1 && range.end + 1 < text.length) range.end++;
    }
    draft.apply(...[...ranges.values()].map(withoutLines));
  },

  rename(draft, path, key) {
    const ranges = statementsAt(draft, path).flatMap(({ keys }) => keys[path.length - 1] ?? []);
    draft.apply(...ranges.map((range) => replacement(range, spellKey(draft, key, quoteOf(draft.text[range.start]!)))));
  },

  take(draft, path) {
    const { text, layout } = draft;
    const { start, end, entry } = statementsAt(draft, path).at(-1)!;
    const from = layout.pastSpaces(entry!.end) + 1;
    const width = draft.format === "ini" ? layout.indentAt(start).length : 0;
    const written = text.slice(from, end).replace(/\n(.*)/g, (_, line: string) => `\n${dedent(line, width)}`);
    return {
      ...(!entry!.isAlone && { written }),
      hasComments: layout.hasComment({ start: from, end }),
      above: layout.commentsAbove(start),
      beside: layout.commentAfter(end),
    };
  },

  moveScattered(draft, path, to, move) {
    const statements = statementsAt(draft, path);
    if (statements.every((one) => one.entry && one.path.length === path.length)) return false;
    const renamed = (one: Statement) => [...to, ...one.path.slice(path.length)];
    if (draft.format === "ini") {
      // A repeated key becomes a list only with its second line, so the lines are added first and removed together.
      const pieces = statements.map((one) => ({ value: "", ...this.take(draft, one.path) }));
      for (const [index, piece] of pieces.entries()) addStatement(draft, index === 0 ? to : [...to, index], piece);
      this.remove(draft, path);
      return true;
    }
    const headers = statements.filter(({ entry }) => !entry);
    if (headers.length > 0 && bracketsAround(draft, to))
      throw new RefusedEdit("a table with a header cannot be kept in its new place, which is in brackets");
    const nameOf = ({ keys }: Statement) => ({ start: keys[0]!.start, end: keys.findLast(Boolean)!.end });
    draft.apply(...headers.map((one) => replacement(nameOf(one), dotted(draft, renamed(one)))));
    for (const one of statements) if (one.entry && !headers.includes(one.header!)) move(draft, one.path, renamed(one));
    return true;
  },
};

function statementsAt(draft: Draft, path: Readonly<Path>): Statement[] {
  return statementsOf(draft).filter((one) => startsWith(one.path, path));
}
