import type { Rule } from "../../rules/rule.js";
import { dateTypes } from "../../rules/types/dates.js";
import type { ValueType } from "../../rules/types/value-type.js";
import { textReader } from "../../validate/read-text.js";
import {
  type DateOrder,
  dateWay,
  decimalWay,
  explainDate,
  explainNumber,
  type NumberStyle,
  standardDate,
  standardNumber,
} from "../csv/local-spelling.js";

/** How a table is written, where the user says so. */
export interface TableOptions {
  delimiter?: string | undefined;
  decimal?: "." | "," | undefined;
  dates?: DateOrder | undefined;
}

/** Reads the cells of one column. */
export interface CellReader {
  read(cell: string): unknown;
  /** Why a cell that looks right was not read. */
  explain(cell: string): string | undefined;
  /** Tells whether a cell such as `1.500 kB` passes with its point, which may group thousands here. */
  isDoubtful: ((cell: string) => boolean) | undefined;
  /** In which of two ways a cell that was read is written. Left out where the user has said which. */
  wayOf: ((cell: string) => string | undefined) | undefined;
}

/** How a table with this delimiter writes decimals. */
export function numberStyle(delimiter: string, decimal: TableOptions["decimal"]): NumberStyle {
  return { mark: decimal ?? (delimiter === ";" ? "," : "."), isCertain: decimal !== undefined };
}

/** Reads cells by the rules of their column, with numbers and dates as a spreadsheet shows them. */
export function cellReader(rules: readonly Rule[], style: NumberStyle, order: DateOrder | undefined): CellReader {
  const types = rules.flatMap((rule) => rule.types);
  const readAfter = (type: ValueType, rewrite: (cell: string) => string | undefined) => (cell: string) => {
    const standard = rewrite(cell);
    return standard === undefined ? undefined : type.fromText(standard);
  };
  const adapt = (type: ValueType): ValueType => {
    if (!isNumeric(type) && !dateTypes.includes(type)) return type;
    const rewriteNumber = (cell: string) => {
      const number = type.gives === undefined ? cell : withoutUnit(cell);
      return standardNumber(number, style)?.concat(cell.slice(number.length));
    };
    const local = readAfter(type, isNumeric(type) ? rewriteNumber : (cell) => standardDate(cell, order));
    const standardFirst = style.mark === "." || !isNumeric(type);
    return { ...type, fromText: standardFirst ? (cell) => type.fromText(cell) ?? local(cell) : local };
  };
  const hasNumbers = types.some(isNumeric);
  const hasUnits = types.some((type) => isNumeric(type) && type.gives !== undefined);
  const hasDates = types.some((type) => dateTypes.includes(type));
  const takesBothMarks = hasNumbers && style.mark === "," && !style.isCertain;
  return {
    isDoubtful: hasUnits && takesBothMarks ? (cell) => /^[1-9]\d{0,2}\.\d{3}\s*[a-z]/i.test(cell) : undefined,
    wayOf: hasDates && order === undefined ? dateWay : takesBothMarks ? decimalWay : undefined,
    read: textReader(rules, adapt),
    explain: (cell) =>
      (hasNumbers ? explainNumber(hasUnits ? withoutUnit(cell) : cell, style) : undefined) ??
      (hasDates ? explainDate(cell, order) : undefined),
  };
}

/** The number of a cell such as `1,5 MB`. */
function withoutUnit(cell: string): string {
  return /^[+-]?[\d.,]*\d(?=\s*[a-z]+$)/i.exec(cell)?.[0] ?? cell;
}

function isNumeric({ fromText, name }: ValueType): boolean {
  return name !== "bool" && typeof fromText("1") === "number";
}
