import type { Row } from "./scan-row.js";

/** What a cell looks like that is no word. The name of a column seldom does. */
export type Figure = "date" | "number";

const DATE = /^\d{1,4}([-/.]) ?\d\d?\1 ?\d{1,4}(?:$|[ T])/;
const NUMBER = /^[-+−(]?[$€£]? ?[-+]?\d[\d.,'’\s]*[$€£%)-]?$/;
const YEAR = /^(?:19|20)\d\d$/;
// Enough rows to tell what a column holds.
const SAMPLE = 10;

/** How many cells of a row are not empty. */
export function filledCells({ cells }: Row): number {
  return cells.reduce((count, cell) => (cell === "" ? count : count + 1), 0);
}

/** Tells whether a row could name columns: it has no date, and no number but years after its first cell. */
export function hasOnlyNames({ cells }: Row): boolean {
  return cells.every((cell, index) => figureOf(cell) === undefined || (index > 0 && YEAR.test(cell)));
}

/** Tells whether an empty row stands just above a row. */
export function followsGap(rows: readonly Row[], index: number): boolean {
  return index > 0 && index < rows.length && rows[index - 1]!.end < rows[index]!.start;
}

/** For each column, the figure that at least half of the rows below one row have there. */
export function figuresBelow(rows: readonly Row[], index: number): (Figure | undefined)[] {
  const below = rows.slice(index + 1, index + 1 + SAMPLE);
  return rows[index]!.cells.map((_, column) => {
    const figures = below.flatMap(({ cells }) => (cells[column] ? [figureOf(cells[column])] : []));
    const isMost = (figure: Figure) => figures.filter((one) => one === figure).length * 2 >= (figures.length || 1);
    return (["date", "number"] as const).find(isMost);
  });
}

/** Tells whether the first row has the dates and numbers of the rows below it, so that the header may be missing. */
export function startsWithData(rows: readonly Row[]): boolean {
  const { matches, mismatches } = compare(rows[0]!, figuresBelow(rows, 0));
  return matches > 0 && mismatches === 0 && !hasOnlyNames(rows[0]!);
}

/** Tells the rows above the header that look like data from titles and from lines such as `Account;Savings`. */
export function looksLikeData(rows: readonly Row[], headerAt: number): (row: Row, index: number) => boolean {
  const header = rows[headerAt]!;
  const columns = filledCells(header);
  const figures = headerAt > 0 ? figuresBelow(rows, headerAt) : [];
  const lastGap = rows.findLastIndex((_, index) => index <= headerAt && followsGap(rows, index));
  return (row, index) => {
    const { matches, mismatches } = compare(row, figures);
    const filled = filledCells(row);
    const isTouching = index >= lastGap;
    if (filled >= columns) return columns > 2 || matches > 0 || (isTouching && mismatches === 0);
    if (filled < 2 || mismatches > 0) return false;
    return matches > 0 || (isTouching && row.cells.length === header.cells.length);
  };
}

function compare({ cells }: Row, figures: readonly (Figure | undefined)[]): { matches: number; mismatches: number } {
  const agreements = cells.flatMap((cell, column) =>
    cell && figures[column] ? figureOf(cell) === figures[column] : [],
  );
  const matches = agreements.filter(Boolean).length;
  return { matches, mismatches: agreements.length - matches };
}

function figureOf(cell: string): Figure | undefined {
  return DATE.test(cell) ? "date" : NUMBER.test(cell) ? "number" : undefined;
}
