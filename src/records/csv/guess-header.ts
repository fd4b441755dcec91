import { figuresBelow, filledCells, followsGap, hasOnlyNames, startsWithData } from "./row-shapes.js";
import type { Row } from "./scan-row.js";

/** The header of a table with no key to go by. */
export function guessHeader(rows: readonly Row[]): Row | undefined {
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
function firstFullRow(rows: readonly Row[]): Row | undefined {
  const usual = rows.map(filledCells).sort((a, b) => a - b)[rows.length >> 1] ?? 0;
  return rows.find((row) => row.fault || filledCells(row) >= Math.max(Math.min(usual, 2), usual / 2));
}

/** Tells whether a row of names starts a table below lines such as `Account;Savings`, which fill `widest` cells. */
function endsPreamble(rows: readonly Row[], index: number, widest: number): boolean {
  const row = rows[index]!;
  const next = rows[index + 1];
  const isWider = filledCells(row) > widest;
  const isSetApart = followsGap(rows, index) && !followsGap(rows, index + 1);
  if (next === undefined) return isWider && isSetApart;
  if (Math.abs(next.cells.length - row.cells.length) > 1 || !(isWider || (isSetApart && widest <= 2))) return false;
  const namesFigures = figuresBelow(rows, index).some((figure, column) => figure && /^\D/.test(row.cells[column]!));
  return namesFigures || (isWider && isSetApart);
}
