import type { Wording } from "../../formats/fault.js";
import { definitionOf, type Format } from "../../formats/formats.js";
import { filledCells, guessHeader, looksLikeData, startsWithData } from "./guess-header.js";
import { isEmptyRow, type CsvRow, scanRow } from "./scan-row.js";

/** What is known of a table before it is read. */
export interface Expectations {
  /** The delimiters that it may have, the likeliest first. */
  delimiters: readonly string[];
  /** The key of the spec that a cell of the header names, if any. */
  keyOf(cell: string): string | undefined;
}

/** A way to read the top of a table. */
export interface TableLayout {
  delimiter: string;
  header: CsvRow;
  /** How many of the spec's keys the header names. */
  named: number;
  /** A row above the header that looks like one too, with rows between the two. */
  rival: CsvRow | undefined;
  /** The rows above the header that look like data. */
  strays: CsvRow[];
  /** The header names no key, and looks like data itself. */
  isDoubtful: boolean;
}

const MAX_ROWS = 100;

/** The delimiters that a table may have, the likeliest first. */
export function delimitersOf(format: Format, given: string | undefined): readonly string[] {
  return given === undefined ? (definitionOf(format).delimiters ?? []) : [given];
}

/** Finds the delimiter and the header among the first rows; `undefined` if the text has no whole row with a cell. */
export function findHeader(
  text: string,
  start: number,
  isLast: boolean,
  expected: Expectations,
): TableLayout | undefined {
  let best: { delimiter: string; rows: CsvRow[]; header: CsvRow; counts: number[]; scores: number[] } | undefined;
  for (const delimiter of expected.delimiters) {
    const rows = firstRows(text, start, delimiter, isLast);
    const counts = rows.map(({ cells }) => new Set(cells.flatMap((cell) => expected.keyOf(cell) ?? [])).size);
    const named = Math.max(0, ...counts);
    const header = named > 0 ? fullest(rows.filter((_, index) => counts[index] === named)) : guessHeader(rows);
    if (header === undefined) continue;
    const width = header.cells.length;
    const agreeing = width > 1 ? rows.filter(({ cells }) => cells.length === width).length : 0;
    const scores = [named, agreeing, width];
    const lead = scores.map((score, index) => score - (best?.scores[index] ?? -1)).find((one) => one !== 0) ?? 0;
    if (lead > 0) best = { delimiter, rows, header, counts, scores };
  }
  if (best === undefined) return undefined;
  const { delimiter, rows, header, counts } = best;
  const at = rows.indexOf(header);
  const named = counts[at]!;
  const rival = rows.slice(0, Math.max(0, at - 1)).find((row, index) => counts[index] && filledCells(row) > 1);
  const strays = rows.slice(0, at).filter(looksLikeData(rows, at));
  return { delimiter, header, named, rival, strays, isDoubtful: named === 0 && startsWithData(rows.slice(at)) };
}

function firstRows(text: string, start: number, delimiter: string, isLast: boolean): CsvRow[] {
  const rows: CsvRow[] = [];
  for (let at = start; at < text.length && rows.length < MAX_ROWS;) {
    const row = scanRow(text, at, delimiter.charCodeAt(0), isLast);
    if (typeof row === "string") break;
    if (!isEmptyRow(row)) rows.push(row);
    at = row.end;
  }
  return rows;
}

/** A title can be the name of a key too. */
function fullest(rows: CsvRow[]): CsvRow | undefined {
  return rows.find((row) => filledCells(row) > 1) ?? rows[0];
}

/** The row that speaks against the header on `line`, and why, if there is one. */
export function headerDoubt(layout: TableLayout, line: number): { row: CsvRow; wording: Wording } | undefined {
  const { header, rival, strays, isDoubtful } = layout;
  if (rival) {
    const message = `this looks like a header, but line ${line} names more of the spec's keys: the rows above that are not checked`;
    return { row: rival, wording: [message, "if they are data, remove or move the row that was taken for the header"] };
  }
  if (strays[0]) {
    const rows =
      strays.length > 1
        ? `this row and ${strays.length - 1} more look like data, but stand`
        : "this row looks like data, but stands";
    const message = `${rows} above the header on line ${line}: nothing above the header is read`;
    return { row: strays[0], wording: [message, "move the header to the top, or remove what is no data"] };
  }
  const wording: Wording = ["this row looks like data, but is read as the header", "add a row that names the columns"];
  return isDoubtful ? { row: header, wording } : undefined;
}
