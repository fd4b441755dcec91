import type { CsvRow } from "./scan-row.js";

const DATE = /^\d{1,4}([-/.]) ?\d\d?\1 ?\d{1,4}(?:$|[ T])/;
const NUMBER = /^[-+−(]?[$€£]? ?[-+]?\d[\d.,'’\s]*[$€£%)-]?$/;
const YEAR = /^(?:19|20)\d\d$/;
// Enough rows to tell what a column holds.
const SAMPLE = 10;

/** The header of a table with no key to go by. */
export function guessHeader(rows: readonly CsvRow[]): CsvRow | undefined {
  const first = firstFullRow(rows);
  if (first === undefined) return undefined;
  const start = rows.indexOf(first);
  const isSorted = startsWithData(rows.slice(start));
  let header = first;
  let widest = filledCells(first);
  for (let index = start + 1; index < rows.length; index++) {
    const row = rows[index]!;
    const filled = filledCells(row);
    if (filled >= widest && !row.fault && hasOnlyNames(row)) {
      // A file that was sorted has its header among the data, or last.
      if (isSorted && header === first && !row.cells.some((cell) => /\d/.test(cell))) return row;
      if (endsPreamble(rows, index, widest)) header = row;
    }
    widest = Math.max(widest, filled);
    if (widest > 2 && header !== first && rows[index + 2]?.cells.length === header.cells.length) break;
  }
  return header;
}

/** A title is told from the header by how few cells it fills. */
function firstFullRow(rows: readonly CsvRow[]): CsvRow | undefined {
  const usual = rows.map(filledCells).sort((a, b) => a - b)[rows.length >> 1] ?? 0;
  return rows.find((row) => row.fault || filledCells(row) >= Math.max(Math.min(usual, 2), usual / 2));
}

/** Tells whether a row of names starts a table below lines such as `Account;Savings`, which fill `widest` cells. */
function endsPreamble(rows: readonly CsvRow[], index: number, widest: number): boolean {
  const row = rows[index]!;
  const next = rows[index + 1];
  const isWider = filledCells(row) > widest;
  const isSetApart = followsGap(rows, index) && !followsGap(rows, index + 1);
  if (next === undefined) return isWider && isSetApart;
  if (Math.abs(next.cells.length - row.cells.length) > 1 || !(isWider || (isSetApart && widest <= 2))) return false;
  const namesFigures = figuresBelow(rows, index).some((figure, column) => figure && /^\D/.test(row.cells[column]!));
  return namesFigures || (isWider && isSetApart);
}

/** What a cell looks like that is no word. The name of a column seldom does. */
export type Figure = "date" | "number";

/** How many cells of a row are not empty. */
export function filledCells({ cells }: CsvRow): number {
  return cells.reduce((count, cell) => (cell === "" ? count : count + 1), 0);
}

/** Tells whether a row could name columns: it has no date, and no number but years after its first cell. */
function hasOnlyNames({ cells }: CsvRow): boolean {
  return cells.every((cell, index) => figureOf(cell) === undefined || (index > 0 && YEAR.test(cell)));
}

/** Tells whether an empty row stands just above a row. */
function followsGap(rows: readonly CsvRow[], index: number): boolean {
  return index > 0 && index < rows.length && rows[index - 1]!.end < rows[index]!.start;
}

/** For each column, the figure that at least half of the rows below one row have there. */
function figuresBelow(rows: readonly CsvRow[], index: number): (Figure | undefined)[] {
  const below = rows.slice(index + 1, index + 1 + SAMPLE);
  return rows[index]!.cells.map((_, column) => {
    const figures = below.flatMap(({ cells }) => (cells[column] ? [figureOf(cells[column])] : []));
    const isMost = (figure: Figure) => figures.filter((one) => one === figure).length * 2 >= (figures.length || 1);
    return (["date", "number"] as const).find(isMost);
  });
}

/** Tells whether the first row has the dates and numbers of the rows below it, so that the header may be missing. */
export function startsWithData(rows: readonly CsvRow[]): boolean {
  const { matches, mismatches } = compare(rows[0]!, figuresBelow(rows, 0));
  return matches > 0 && mismatches === 0 && !hasOnlyNames(rows[0]!);
}

/** Tells the rows above the header that look like data from titles and from lines such as `Account;Savings`. */
export function looksLikeData(rows: readonly CsvRow[], headerAt: number): (row: CsvRow, index: number) => boolean {
  const header = rows[headerAt]!;
  const columns = filledCells(header);
  const figures = headerAt > 0 ? figuresBelow(rows, headerAt) : [];
  const lastGap = rows.findLastIndex((_, index) => index <= headerAt && followsGap(rows, index));
  return (row, index) => {
    const { matches, mismatches } = compare(row, figures);
    const filled = filledCells(row);
    const isTouching = index >= lastGap;
    if (filled >= columns) return columns > 2 || matches > 0 || (isTouching && mismatches === 0);
    if (filled < 2) return false;
    const isInTable = isTouching && row.cells.length === header.cells.length;
    if (mismatches === 0) return isInTable || matches > 0;
    // A spreadsheet pads a line such as `Account,Savings` to the width of its table.
    return isInTable && filled > columns / 2 && (matches > 0 || filled > 2);
  };
}

function compare({ cells }: CsvRow, figures: readonly (Figure | undefined)[]): { matches: number; mismatches: number } {
  const agreements = cells.flatMap((cell, column) =>
    cell && figures[column] ? figureOf(cell) === figures[column] : [],
  );
  const matches = agreements.filter(Boolean).length;
  return { matches, mismatches: agreements.length - matches };
}

function figureOf(cell: string): Figure | undefined {
  return DATE.test(cell) ? "date" : NUMBER.test(cell) ? "number" : undefined;
}
