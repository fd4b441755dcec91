import { isDict, orderedEntries } from "../base/dict.js";
import { type Path, startsWith } from "../base/path.js";
import { endOfLine } from "../formats/text/lines.js";
import { RefusedEdit } from "./change.js";
import type { Draft } from "./draft.js";
import type { Piece } from "./editor.js";
import { hanging, linesAfter } from "./layout.js";
import { quoteAmong, separatorAmong } from "./neighbours.js";
import { spell, spellKey } from "./spell.js";
import { insertion } from "./splice.js";
import { type Statement, statementsOf } from "./statements.js";

/** Adds a key below the last one of its table, or with a new header if its table has neither a header nor dotted keys. */
export function addStatement(draft: Draft, path: Readonly<Path>, piece: Piece): void {
  const { format } = draft;
  const { value } = piece;
  const isItem = typeof path.at(-1) === "number";
  if (path.length > { env: 1, ini: isItem ? 3 : 2 }[format as string]!)
    throw new RefusedEdit(format === "env" ? "a .env file has no blocks" : "INI has no blocks inside a section");
  const statements = statementsOf(draft);
  const header = statements
    .filter((one) => !one.entry && startsWith(path, one.path))
    .reduce<Statement | undefined>((best, one) => (best && best.path.length > one.path.length ? best : one), undefined);
  const depth = header?.path.length ?? 0;
  const pairs = statements.filter((one) => one.entry && one.header === header);
  const isDotted = pairs.some((one) => one.path[depth] === path[depth]);

  if (isDict(value) && piece.written === undefined && (isItem || !isDotted)) {
    addHeader(draft, path, [], piece.above);
    for (const [key, member] of orderedEntries(value)) addStatement(draft, [...path, key], { value: member });
  } else if (isItem && format === "toml") throw new RefusedEdit("a list of tables can hold only tables");
  else if (path.length - depth === 1 || isDotted) addPair(draft, header, pairs, path, piece);
  else
    addHeader(
      draft,
      path.slice(0, -1),
      pairLines(draft, statements.findLast(({ entry }) => entry)?.header, path.slice(-1), piece),
    );
}

function addPair(
  draft: Draft,
  header: Statement | undefined,
  pairs: Statement[],
  path: Readonly<Path>,
  piece: Piece,
): void {
  const { text } = draft;
  const lines = pairLines(draft, header, path.slice(header?.path.length ?? 0), piece);
  const above = closest(pairs, path) ?? header;
  if (above) return draft.apply(linesAfter(endOfLine(text, above.end), lines));
  addBefore(draft, statementsOf(draft)[0], lines);
}

/** A new table follows the last one that has the most of its path, and the comments that trail that one. */
function addHeader(draft: Draft, path: Readonly<Path>, lines: string[], above: string[] = []): void {
  const statements = statementsOf(draft);
  const after = statements.indexOf(closest(statements, path)!);
  const name = dotted(draft, path);
  const next = statements.find(({ entry }, index) => index > after && !entry);
  addBefore(draft, next, [...above, typeof path.at(-1) === "number" ? `[[${name}]]` : `[${name}]`, ...lines]);
}

function addBefore(draft: Draft, next: Statement | undefined, lines: string[]): void {
  const { layout } = draft;
  if (next === undefined) return draft.apply(layout.withLinesAtEnd(lines));
  const at = layout.ownStart(next.start);
  const isApart = at === 0 || draft.text.endsWith("\n\n", at);
  draft.apply(insertion(at, `${lines.join("\n")}\n${isApart ? "\n" : ""}`));
}

/** The last of the statements that share the longest start with a path. */
function closest(statements: readonly Statement[], path: Readonly<Path>): Statement | undefined {
  for (let length = path.length; length > 0; length--) {
    const last = statements.findLast((one) => startsWith(one.path, path.slice(0, length)));
    if (last) return last;
  }
  return statements.at(-1);
}

/** The keys of a path, as a header or a dotted key has them. */
export function dotted(draft: Draft, path: Readonly<Path>): string {
  return path.flatMap((step) => (typeof step === "string" ? spellKey(draft, step) : [])).join(".");
}

/** The lines of a key in the style of those under a header, or if it has none, of the file's last key. */
function pairLines(draft: Draft, header: Statement | undefined, steps: Readonly<Path>, piece: Piece): string[] {
  const { text, layout, format } = draft;
  const all = statementsOf(draft).filter(({ entry }) => entry);
  const own = all.filter((one) => one.header === header);
  const models = own.length > 0 ? own : all.slice(-1);
  const entries = models.map(({ entry }) => entry!);
  const model = models.at(-1);
  const indent = model && (header || !model.header) ? layout.indentAt(model.start) : "";
  const exports = format === "env" && model ? text.slice(model.start, model.entry!.start) : "";
  const isPhpItem = typeof steps.at(-1) === "number" && entries.some(({ key }) => key === `${steps[0]}[]`);
  const key = indent + exports + dotted(draft, steps) + (isPhpItem ? "[]" : "");
  const separator = separatorAmong(draft, entries, key.length) ?? (format === "env" ? "=" : " = ");
  const { written, above = [], beside = "" } = piece;
  // In .env and INI, a neighbour has quotes because its value needs them, unless all have them.
  const isUniform = format === "toml" || entries.every(({ node }) => node.kind === "scalar" && !node.bare);
  const quote = isUniform
    ? quoteAmong(
        draft,
        entries.map(({ node }) => node),
      ) || (format === "toml" ? '"' : "")
    : "";
  const spelt = written?.replace(/^[ \t]+/, "") ?? spell(draft, piece, { quote });
  const value = format === "ini" ? hanging(spelt, indent) : spelt;
  return [
    ...above.map((line) => indent + line),
    key + (/^[^\n]/.test(value) ? separator : separator.trimEnd()) + value + beside,
  ];
}
