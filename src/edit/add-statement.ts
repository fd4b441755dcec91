import { isDict } from "../base/dict.js";
import { groupBy } from "../base/group-by.js";
import type { Path } from "../base/path.js";
import { definitionOf } from "../formats/formats.js";
import { firstOfEach, RefusedEdit } from "./change.js";
import { type Addition, type EditDraft, type NewValue, partsOf } from "./draft.js";
import { quoteAmong, refuseLostComments, separatorAmong, spell, spellKey } from "./spell.js";
import { insertion, type Splice } from "./splice.js";
import { type Statement, statementsOf } from "./statements.js";
import { hanging, linesAfter } from "./text-lines.js";

/** New lines and their place: below a statement, or else above one, or else at the end of the file. */
interface NewLines {
  addition: Addition;
  lines: string[];
  hasHeader: boolean;
  below?: Statement | undefined;
  above?: Statement | undefined;
}

/**
 * Adds each key below the last one of its table, or with a new header if its table has neither a header nor dotted keys.
 * Gives the headers back while there are keys, which must not end up below them.
 */
export function addStatements(draft: EditDraft, additions: readonly Addition[]): Addition[] {
  const all = additions.map((addition) => placeStatement(draft, addition));
  const keys = all.filter(({ hasHeader }) => !hasHeader);
  // Of the keys that lack the same header, the first brings it.
  const firsts = firstOfEach(all, ({ lines, addition }, index) => (isTable(addition.piece) ? index : lines[0]));
  const now = new Set(keys.length > 0 ? keys : firsts);
  const byPlace = groupBy([...now], ({ below, above }) => `${below?.start} ${above?.start}`);
  draft.apply([...byPlace.values()].map((group) => spliceOf(draft, group)));
  return all.filter((one) => !now.has(one)).map(({ addition }) => addition);
}

/** The keys of a path, as a header or a dotted key has them. */
export function dotted(draft: EditDraft, path: Readonly<Path>): string {
  return path.flatMap((step) => (typeof step === "string" ? spellKey(draft, step) : [])).join(".");
}

function placeStatement(draft: EditDraft, addition: Addition): NewLines {
  const { path, piece } = addition;
  const isItem = typeof path.at(-1) === "number";
  refuseTooDeep(draft, path);
  const statements = statementsOf(draft);
  // An item that is there already is the one that the new item goes in front of.
  const [next] = isItem ? statements.at(path) : [];
  const header = statements.headerAround(path.slice(0, -1));
  const steps = path.slice(header?.path.length ?? 0);
  const isDotted = statements.lastKeyAt(header, [...(header?.path ?? []), steps[0]!]) !== undefined;
  const withHeader = (lines: string[]): NewLines => {
    return { addition, lines, hasHeader: true, above: next ?? statements.headerAfter(path) };
  };

  if (isTable(piece) && (isItem || !isDotted)) return withHeader(tableLines(draft, path, piece));
  if (isItem && draft.layout === "tables") throw new RefusedEdit("a list of tables can hold only tables");
  if (steps.length > 1 && !isDotted) {
    const lines = keyLines(draft, statements.lastKey?.header, path.slice(-1), piece);
    return withHeader([headerLine(draft, path.slice(0, -1)), ...lines]);
  }
  const lines = keyLines(draft, header, steps, piece);
  if (next) return { addition, lines, hasHeader: false, above: next };
  const below = statements.closestKey(header, path) ?? header;
  return { addition, lines, hasHeader: false, below, above: below ? undefined : statements.all[0] };
}

function refuseTooDeep({ layout }: EditDraft, path: Readonly<Path>): void {
  if (layout === "flat" && path.length > 1) throw new RefusedEdit("a .env file has no blocks");
  if (layout === "sections" && path.filter((step) => typeof step === "string").length > 2)
    throw new RefusedEdit("INI has no blocks inside a section");
}

function spliceOf({ text, lines }: EditDraft, group: readonly NewLines[]): Splice {
  const { below, above, hasHeader } = group[0]!;
  const added = group.flatMap((one, index) => (hasHeader && index > 0 ? ["", ...one.lines] : one.lines));
  if (below) return linesAfter(lines.endOfLine(below.end), added);
  if (above === undefined) return lines.withLinesAtEnd(added);
  const at = lines.ownStart(above.start);
  const isApart = !above.entry && (at === 0 || text.endsWith("\n\n", at));
  return insertion(at, `${added.join("\n")}\n${isApart ? "\n" : ""}`);
}

function isTable({ value, written }: NewValue): boolean {
  return isDict(value) && written === undefined;
}

function headerLine(draft: EditDraft, path: Readonly<Path>): string {
  return typeof path.at(-1) === "number" ? `[[${dotted(draft, path)}]]` : `[${dotted(draft, path)}]`;
}

/** A header with its keys, and then the tables inside it. */
function tableLines(draft: EditDraft, path: Readonly<Path>, piece: NewValue): string[] {
  refuseLostComments(piece.hasComments);
  const parts = partsOf(piece);
  for (const [key] of parts) refuseTooDeep(draft, [...path, key]);
  const model = statementsOf(draft).lastKey?.header;
  const keys = parts.filter(([, part]) => !isTable(part));
  const tables = parts.filter(([, part]) => isTable(part));
  return [
    ...(piece.above ?? []),
    headerLine(draft, path) + (piece.beside ?? ""),
    ...keys.flatMap(([key, part]) => keyLines(draft, model, [key], part)),
    ...tables.flatMap(([key, part]) => ["", ...tableLines(draft, [...path, key], part)]),
  ];
}

function keyLines(draft: EditDraft, header: Statement | undefined, steps: Readonly<Path>, piece: NewValue): string[] {
  if (piece.repeats) return piece.repeats.flatMap((line) => keyLines(draft, header, steps, line));
  const { indent, exports, names, separatorFor, quote } = draft.remember(header ?? keyLines, () =>
    styleOf(draft, header),
  );
  const isPhpItem = typeof steps.at(-1) === "number" && names.has(`${steps[0]}[]`);
  const key = indent + exports + dotted(draft, steps) + (isPhpItem ? "[]" : "");
  const separator = separatorFor(key.length) ?? definitionOf(draft.format).separator;
  const { written, above = [], beside = "" } = piece;
  const spelt = written?.replace(/^[ \t]+/, "") ?? spell(draft, piece, { quote });
  const value = draft.layout === "sections" ? hanging(spelt, indent) : spelt;
  const line = key + (/^[^\n]/.test(value) ? separator : separator.trimEnd()) + value + beside;
  return [...above.map((comment) => indent + comment), line];
}

/** How the keys under a header are written, or if it has none, the file's last key. */
function styleOf(draft: EditDraft, header: Statement | undefined) {
  const { text, lines, layout } = draft;
  const statements = statementsOf(draft);
  const models = statements.keysUnder(header) ?? (statements.lastKey ? [statements.lastKey] : []);
  const model = models.at(-1);
  const entries = models.map(({ entry }) => entry!);
  const nodes = entries.map(({ node }) => node);
  // In .env and INI, a neighbour has quotes because its value needs them, unless all have them.
  const isUniform = layout === "tables" || nodes.every((node) => node.kind === "scalar" && !node.bare);
  return {
    indent: model && (header || !model.header) ? lines.indentAt(model.start) : "",
    exports: layout === "flat" && model ? text.slice(model.start, model.entry!.start) : "",
    names: new Set(entries.map(({ key }) => key)),
    separatorFor: separatorAmong(draft, entries),
    quote: isUniform ? quoteAmong(draft, nodes) : "",
  };
}
