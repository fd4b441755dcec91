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

const DATE = /^(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})(?:[ T]+(\d\d?):(\d\d)(:\d\d(?:\.\d+)?)?(?: ?([AaPp])[Mm])?)?$/;

/** Rewrites a cell's number with a decimal point and no grouping; `undefined` if that would take a guess. */
export function standardNumber(text: string, style: NumberStyle): string | undefined {
  const { mark, isCertain } = style;
  if (isAmbiguousNumber(text, style)) return undefined;
  const separator = GROUPED[mark].exec(text)?.[1];
  const plain = separator === undefined ? text : text.replaceAll(separator, "");
  if (mark === ".") return plain;
  return isCertain && plain.includes(".") ? undefined : plain.replace(",", ".");
}

/** Says why a cell that looks like a number was not read as one, without quoting it. */
export function explainNumber(text: string, style: NumberStyle): string | undefined {
  const other = style.mark === "." ? "," : ".";
  if (isAmbiguousNumber(text, style))
    return `it is ambiguous and could be read two ways, as "${other}" may mark decimals or thousands; say which mark is the decimal one with --decimal`;
  const isForeign = MARKED.exec(text)?.[2] === other || GROUPED[other].test(text);
  if (!isForeign || (style.mark === "," && !style.isCertain && MARKED.test(text))) return undefined;
  return `decimals are read with "${style.mark}" in this file; if it has "${other}", say so with --decimal ${other}`;
}

/** Names the decimal mark that a number was read with, in a table that takes both. */
export function decimalWay(text: string): string | undefined {
  if (text.includes(",")) return "a decimal comma";
  return !text.includes(".") ? undefined : GROUPED[","].test(text) ? "a decimal comma" : "a decimal point";
}

function isAmbiguousNumber(text: string, { mark, isCertain }: NumberStyle): boolean {
  return !isCertain && ONE_GROUP.test(text) && !text.includes(mark);
}

/** The order of day, month and year in a table's dates. */
export type DateOrder = "dmy" | "mdy";

/** Rewrites a date or time as a spreadsheet shows it into ISO 8601; `undefined` if that would take a guess. */
export function standardDate(text: string, order: DateOrder | undefined): string | undefined {
  const [, first = "", , second = "", third = "", hour, minute, seconds = ":00", half] = DATE.exec(text) ?? [];
  const isYearFirst = first.length === 4;
  if (!isYearFirst && (third.length !== 4 || (order === undefined && isAmbiguousDate(first, second)))) return undefined;
  const isDayFirst = order === undefined ? Number(first) > 12 : order === "dmy";
  const parts = isYearFirst ? [first, second, third] : isDayFirst ? [third, second, first] : [third, first, second];
  const date = parts.map((part) => part.padStart(2, "0")).join("-");
  if (hour === undefined) return date;
  if (half !== undefined && Number(hour) > 12) return undefined;
  const hours = half === undefined ? hour : (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0);
  return `${date}T${String(hours).padStart(2, "0")}:${minute}${seconds}`;
}

/** Says why a cell that looks like a date was not read as one, without quoting it. */
export function explainDate(text: string, order: DateOrder | undefined): string | undefined {
  const [, first, , second = "", third = ""] = DATE.exec(text) ?? [];
  if (first === undefined || first.length === 4) return undefined;
  if (third.length !== 4) return "it is ambiguous and could be read two ways; write the year with four digits";
  if (order !== undefined) return `dates are read as ${order} in this file`;
  if (!isAmbiguousDate(first, second)) return undefined;
  return "it is ambiguous and could be read two ways, day first or month first; say which with --dates dmy or --dates mdy";
}

/** Names the order that a date can only have, if it does not start with its year. */
export function dateWay(text: string): string | undefined {
  const [, first = "", , second = ""] = DATE.exec(text) ?? [];
  if (first.length > 2) return undefined;
  return Number(first) > 12 ? "the day first" : Number(second) > 12 ? "the month first" : undefined;
}

function isAmbiguousDate(first: string, second: string): boolean {
  return Number(first) <= 12 && Number(second) <= 12 && Number(first) !== Number(second);
}
