import { dictOf } from "../base/dict.js";
import type { IssueList } from "../base/issue-list.js";
import type { Input } from "../config/input.js";
import type { Format, ReadOptions } from "../formats/document.js";
import { faultAt } from "../formats/fault.js";
import { definitionOf } from "../formats/formats.js";
import { Rule } from "../rules/rule.js";
import { numberStyle, type TableOptions } from "./check/cell-reader.js";
import { StreamReport } from "./check/stream-report.js";
import { CsvTable } from "./csv/csv-table.js";
import { delimitersOf } from "./csv/find-header.js";
import { standardNumber } from "./csv/local-spelling.js";
import { JsonLines } from "./json/json-lines.js";
import { withStream } from "./stream/open-stream.js";
import { type FileRecord, StreamError } from "./stream/passage.js";
import type { TextWindow } from "./stream/text-window.js";

/** How to read records with no spec. */
export interface RecordOptions extends Omit<ReadOptions, "file">, TableOptions {
  /** Write a cell's decimal comma as a point. */
  standardNumbers?: boolean;
}

/** Reads all records of a JSON Lines or CSV file with no spec. The cells of a table stay text. */
export async function readRecords(input: Input, format: Format, issues: IssueList, options: RecordOptions) {
  const report = new StreamReport(new Rule({}, { spec: "", path: [] }), input.name, issues);
  const values: unknown[] = [];
  let columns: string[] = [];
  const take = (records: readonly FileRecord[], convert = (value: unknown) => value) => {
    for (const { value, faults = [] } of records) {
      for (const fault of faults) report.addFault(fault);
      if (value !== undefined) values.push(convert(value));
    }
  };
  const reading = { size: options.limits.size, keepsZeros: true, encoding: options.encoding };
  await withStream(input, reading, async ({ window }) => {
    try {
      if (definitionOf(format).records === "rows") columns = await readRows(window, format, report, options, take);
      else {
        const lines = new JsonLines(window, { ...options, file: input.name }, (fault) => report.addFault(fault));
        for await (const { records } of lines.batches()) take(records);
      }
    } catch (error) {
      if (!(error instanceof StreamError)) throw error;
      report.addFault(error.fault);
    }
  });
  return { values, columns };
}

async function readRows(
  window: TextWindow,
  format: Format,
  report: StreamReport,
  { delimiter, decimal, standardNumbers }: RecordOptions,
  take: (records: readonly FileRecord[], convert: (cells: unknown) => unknown) => void,
): Promise<string[]> {
  const table = await CsvTable.open(window, { delimiters: delimitersOf(format, delimiter), keyOf: () => undefined });
  if (table === undefined) return [];
  const { header } = table.layout;
  const names = header.cells.map((cell, index) => cell || `column ${index + 1}`);
  const { doubt } = table;
  if (doubt) report.addFault(doubt);
  const firsts = new Map(names.map((name, index) => [name, index] as const).reverse());
  names.forEach((name, index) => {
    const first = firsts.get(name)!;
    if (first === index) return;
    const { passage, at, length } = table.spanOf(table.top, header, index);
    const message = `column ${index + 1} has the same name as column ${first + 1}`;
    const fault = faultAt("duplicate", at, [message, "remove or rename one of them"]);
    report.addFault({ ...fault, path: [name], passage, length });
  });
  const style = numberStyle(table.layout.delimiter, decimal);
  const written = (cell: string) => {
    const standard = standardNumbers ? standardNumber(cell, style) : undefined;
    return standard !== undefined && /^[+-]?[\d.]+$/.test(standard) ? standard : cell;
  };
  const entryOf = (cell: string, index: number) => (cell === "" ? [] : [[names[index]!, written(cell)] as const]);
  const toRecord = (cells: unknown) => dictOf((cells as string[]).flatMap(entryOf));
  for await (const { records } of table.batches()) take(records, toRecord);
  return header.cells.filter((cell) => cell !== "");
}
