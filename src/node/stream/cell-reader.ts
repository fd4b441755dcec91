import { type DateOrder, dateWay, explainDate, standardDate } from "../../formats/csv/local-date.js";
import { decimalWay, explainNumber, type NumberStyle, standardNumber } from "../../formats/csv/local-number.js";
import type { Rule } from "../../rules/rule.js";
import { dateTypes } from "../../rules/types/dates.js";
import type { ValueType } from "../../rules/types/value-type.js";
import { textReader } from "../../validate/read-text.js";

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
    const local = readAfter(type, (cell) =>
      isNumeric(type) ? standardNumber(cell, style) : standardDate(cell, order),
    );
    const standardFirst = style.mark === "." || !isNumeric(type);
    return { ...type, fromText: standardFirst ? (cell) => type.fromText(cell) ?? local(cell) : local };
  };
  const hasNumbers = types.some(isNumeric);
  const hasDates = types.some((type) => dateTypes.includes(type));
  const takesBothMarks = hasNumbers && style.mark === "," && !style.isCertain;
  return {
    wayOf: hasDates && order === undefined ? dateWay : takesBothMarks ? decimalWay : undefined,
    read: textReader(rules, adapt),
    explain: (cell) =>
      (hasNumbers ? explainNumber(cell, style) : undefined) ?? (hasDates ? explainDate(cell, order) : undefined),
  };
}

function isNumeric({ fromText, name }: ValueType): boolean {
  return name !== "bool" && typeof fromText("1") === "number";
}
