/** How a table writes decimals. */
export interface NumberStyle {
  mark: "." | ",";
  /** The user said so; otherwise it follows from the delimiter. */
  isCertain: boolean;
}

const MARKED = /^([+-]?\d*)([.,])(\d+(?:[eE][+-]?\d+)?)$/;
const ONE_GROUP = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = {
  ".": /^[+-]?[1-9]\d{0,2}([, \xa0\u202f'’])\d{3}(?:\1\d{3})*(?:\.\d+)?$/,
  ",": /^[+-]?[1-9]\d{0,2}([. \xa0\u202f'’])\d{3}(?:\1\d{3})*(?:,\d+)?$/,
};

/** Rewrites a cell's number with a decimal point and no grouping; `undefined` if that would take a guess. */
export function standardNumber(text: string, style: NumberStyle): string | undefined {
  const { mark, isCertain } = style;
  if (isAmbiguous(text, style)) return undefined;
  const separator = GROUPED[mark].exec(text)?.[1];
  const plain = separator === undefined ? text : text.replaceAll(separator, "");
  if (mark === ".") return plain;
  return isCertain && plain.includes(".") ? undefined : plain.replace(",", ".");
}

/** Says why a cell that looks like a number was not read as one, without quoting it. */
export function explainNumber(text: string, style: NumberStyle): string | undefined {
  const other = style.mark === "." ? "," : ".";
  if (isAmbiguous(text, style))
    return `it is ambiguous and could be read two ways, as "${other}" may mark decimals or thousands; say which mark is the decimal one with --decimal`;
  const isForeign = MARKED.exec(text)?.[2] === other || GROUPED[other].test(text);
  if (!isForeign || (style.mark === "," && !style.isCertain && MARKED.test(text))) return undefined;
  return `decimals are read with "${style.mark}" in this file; if it has "${other}", say so with --decimal ${other}`;
}

/** Words the decimal mark that a number was read with, in a table that takes both. */
export function decimalWay(text: string): string | undefined {
  if (text.includes(",")) return "a decimal comma";
  return !text.includes(".") ? undefined : GROUPED[","].test(text) ? "a decimal comma" : "a decimal point";
}

function isAmbiguous(text: string, { mark, isCertain }: NumberStyle): boolean {
  return !isCertain && ONE_GROUP.test(text) && !text.includes(mark);
}
