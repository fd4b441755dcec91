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

/** Fewer rows than this agree by chance. */
const MIN_AGREEING = 3;

/**
 * A table without the columns that say the same in every row. What such a column says, unless that is nothing or "no",
 * stands before the table. A single row keeps all its cells, unless it `isOneOfMany` on its page.
 */
export function writeShortTable(rows: readonly (readonly string[])[], isOneOfMany: boolean): string {
  const [header = [], first = [], ...others] = rows;
  const isBlank = (column: number) => ["", "no"].includes(first[column] ?? "");
  const isDropped = (column: number) =>
    column > 0 &&
    others.every((row) => row[column] === first[column]) &&
    (isBlank(column) ? others.length > 0 || isOneOfMany : others.length + 1 >= MIN_AGREEING);
  const columns = [...header.keys()];
  const kept = columns.filter((column) => !isDropped(column));
  const said = columns.filter((column) => !kept.includes(column) && !isBlank(column));
  // Outside a table, the backslash before a pipe would show.
  const lines = said.map((column) => `- ${header[column]}, in every row: ${first[column]?.replaceAll("\\|", "|")}`);
  const table = writeTable(rows.map((row) => kept.map((column) => row[column] ?? "")));
  return lines.length > 0 ? `${lines.join("\n")}\n\n${table}` : table;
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

// The characters that Unicode calls wide or full-width, apart from emoji.
const WIDE =
  "\\u1100-\\u115f\\u2329\\u232a\\u2630-\\u2637\\u268a-\\u268f\\u2e80-\\u303e\\u3041-\\u3247\\u3250-\\ua4c6" +
  "\\ua960-\\ua97c\\uac00-\\ud7a3\\uf900-\\ufaff\\ufe10-\\ufe6b\\uff01-\\uff60\\uffe0-\\uffe6\\u{16fe0}-\\u{1b2fb}" +
  "\\u{1d300}-\\u{1d376}\\u{1f200}-\\u{1f265}\\u{20000}-\\u{3fffd}";

// Built when they are needed, because literals with \p{…} slow every start.
let patterns: ReturnType<typeof buildPatterns> | undefined;

function buildPatterns() {
  return {
    // Emoji that are joined into one may be typed without the selector that asks for each to be drawn as a picture.
    unselected: new RegExp(
      "(?!\\p{EPres})(?:\\p{ExtPict}(?=\\u200d)|(?<=\\u200d)\\p{ExtPict}(?!\\ufe0f|\\p{EMod}))|[#*\\d](?=\\u20e3)",
      "gu",
    ),
    double: new RegExp(`\\p{RI}{2}|\\p{RGI_Emoji}|\\p{EBase}|[[${WIDE}]--\\p{Mn}]`, "gv"),
    none: new RegExp("[\\p{Mn}\\p{Me}]", "gu"),
  };
}

/** How many columns a line takes in a fixed-width font, counted as Prettier does. */
export function textWidth(text: string): number {
  if (/^[ -\u02ff]*$/.test(text)) return text.length;
  const { unselected, double, none } = (patterns ??= buildPatterns());
  return [...text.replace(unselected, "$&\ufe0f").replace(double, "  ").replace(none, "")].length;
}
