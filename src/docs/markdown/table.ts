import { textWidth } from "./text-width.js";

// Padding repeats the longest cell in every row, which for a large table of long comments is megabytes of spaces.
const MAX_PADDING = 100_000;

/** Lays out a table as Prettier does. The first row is the header, and each cell is Markdown written for a `cell`. */
export function writeTable(rows: readonly (readonly string[])[]): string {
  const [header = [], ...body] = rows;
  const sizes = rows.map((row) => header.map((_, column) => textWidth(row[column] ?? "")));
  const widths = header.map((_, column) => sizes.reduce((most, row) => Math.max(most, row[column] ?? 0), 3));
  const gaps = sizes.map((row) => row.map((size, column) => (widths[column] ?? 0) - size));
  const isPadded = gaps.flat().reduce((sum, gap) => sum + gap, 0) <= MAX_PADDING;
  const line = (cells: readonly string[]) => `| ${cells.join(" | ")} |`;
  const [first = "", ...others] = [header, ...body].map((row, at) =>
    line(header.map((_, column) => (row[column] ?? "") + " ".repeat(isPadded ? (gaps[at]?.[column] ?? 0) : 0))),
  );
  const rule = line(widths.map((width) => "-".repeat(isPadded ? width : 3)));
  return [...(isPadded ? [] : ["<!-- prettier-ignore -->"]), first, rule, ...others].join("\n");
}

/** The cells of a line such as `| a | b \| c |`, without their padding. */
export function splitRow(line: string): string[] {
  const cells = line.trim().split(/(?<=(?<!\\)(?:\\\\)*)\|/);
  return cells.slice(cells[0] === "" ? 1 : 0, cells.at(-1) === "" ? -1 : undefined).map((cell) => cell.trim());
}

/** A Markdown text without what a formatter may change unseen: the padding of tables, and spaces at the end of a line. */
export function withoutPadding(markdown: string): string {
  const unpad = (line: string) => {
    if (!line.trimStart().startsWith("|")) return line.trimEnd();
    const cells = splitRow(line);
    return `| ${(cells.every((cell) => /^:?-+:?$/.test(cell)) ? cells.map(() => "---") : cells).join(" | ")} |`;
  };
  return markdown.trimEnd().split("\n").map(unpad).join("\n");
}
