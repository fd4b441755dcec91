import { type Dict, setOwn } from "../../base/dict.js";
import type { Finding } from "../../base/finding.js";
import type { Path } from "../../base/path.js";
import type { Format, Place } from "../../formats/document.js";
import type { Range } from "../../formats/tree/node.js";
import { memberRules, sameValueRules } from "../../rules/graph.js";
import { converts, type Rule } from "../../rules/rule.js";
import { losesDigits, ROUNDED } from "../../validate/read-text.js";
import type { WalkFinding } from "../../validate/walk.js";
import { CsvTable } from "../csv/csv-table.js";
import { delimitersOf } from "../csv/find-header.js";
import type { FileRecord, TextPassage, RecordBatch } from "../stream/passage.js";
import type { TextWindow } from "../stream/text-window.js";
import { type CellReader, cellReader, numberStyle, type TableOptions } from "./cell-reader.js";
import { Columns } from "./columns.js";
import type { StreamReport } from "./stream-report.js";
import type { StreamWalk } from "./stream-walk.js";

interface Column extends CellReader {
  key: string;
  index: number;
  /** The first of its cells that shows how the column writes numbers or dates. */
  habit: { way: string; line: number } | undefined;
}

const POINT_OR_GROUP: Finding = {
  code: "syntax",
  message: "has a point that may mark decimals or thousands in this table",
  hint: "say which mark is the decimal one with --decimal",
};

// A table's numbers are handed to no program, so one that is rounded is only checked less exactly.
const INEXACT: Finding = { ...ROUNDED, severity: "warning" };

/** The rows of a CSV file as the records that a spec describes. */
export class CsvRecords {
  private readonly readers: Column[];
  private readonly byKey: Map<string, Column>;

  private constructor(
    private readonly table: CsvTable | undefined,
    private readonly columns: Columns,
    private readonly report: StreamReport,
    spec: Rule,
    { decimal, dates }: TableOptions,
  ) {
    const style = numberStyle(table?.layout.delimiter ?? ",", decimal);
    this.readers = [...columns.indexes].map(([key, index]) => ({
      key,
      index,
      habit: undefined,
      ...cellReader(memberRules(sameValueRules([spec]), key), style, dates),
    }));
    this.byKey = new Map(this.readers.map((column) => [column.key, column]));
  }

  /** Reads the header, and reports what is wrong with it. */
  static async open(
    window: TextWindow,
    format: Format,
    spec: Rule,
    walk: StreamWalk,
    report: StreamReport,
    options: TableOptions,
  ): Promise<CsvRecords> {
    const columns = new Columns(spec, walk, report);
    const delimiters = delimitersOf(format, options.delimiter);
    const table = await CsvTable.open(window, { delimiters, keyOf: (cell) => columns.keyOf(cell) });
    if (table) {
      const { top, layout } = table;
      columns.readHeader(layout.header.cells, (index) => table.spanOf(top, layout.header, index));
      const { doubt } = table;
      // A row that was taken for the header has errors of its own, unless the spec takes any column.
      if (doubt && !(layout.isDoubtful && report.issues.errors > 0)) report.addFault(doubt);
    }
    return new CsvRecords(table, columns, report, spec, options);
  }

  get headerText(): string {
    return this.table?.headerText ?? "";
  }

  /** No row can pass. */
  get lacksColumn(): boolean {
    return this.columns.isBroken;
  }

  async *batches(): AsyncGenerator<RecordBatch> {
    for await (const { passage, records } of this.table?.batches() ?? []) {
      this.columns.noteNameless(records);
      yield { passage, records, locate: (record, path) => this.locate(passage, record, path) };
    }
  }

  /** Makes the record of a row. */
  read(source: FileRecord, passage: TextPassage, row: number): Dict {
    const cells = source.value as string[];
    const record: Dict = {};
    for (const column of this.readers) {
      const { key, index, read, wayOf, isDoubtful } = column;
      const cell = cells[index];
      if (cell === undefined || cell === "") continue;
      const value = read(cell);
      const way = wayOf && value !== cell ? wayOf(cell) : undefined;
      if (way !== undefined && way !== column.habit?.way) this.noteWay(column, way, passage, source, row);
      if (isDoubtful?.(cell)) this.addAtCell(column, passage, source, row, POINT_OR_GROUP);
      if (cell.length > 15 && losesDigits(cell, value)) this.addAtCell(column, passage, source, row, INEXACT);
      if (key === "__proto__") setOwn(record, key, value);
      else record[key] = value;
    }
    return record;
  }

  /** Reports a finding of a row at its cell, unless it has been reported for the whole column. */
  add(finding: WalkFinding, batch: RecordBatch, row: FileRecord, walk: StreamWalk): void {
    const { code, path, foundAt, rule } = finding;
    const key = (path[1] ?? foundAt) as string;
    if (code === "missing" && path.length === 2 && this.columns.missing.has(key)) return;
    const isWorded = code === "type" && path.length === 2 && !this.report.issues.onlyCounts;
    const column = isWorded ? this.byKey.get(key) : undefined;
    const why = column?.explain((row.value as string[])[column.index] ?? "");
    // The usual hint is about quotes, which mean nothing in a cell; that of a type with units is worth keeping.
    const hint = rule && converts(rule) && why === undefined ? finding.hint : rule?.hint;
    const own = column ? { ...finding, hint, cause: why ?? finding.cause } : finding;
    this.report.add(own, walk, { locate: () => ({ ...batch.locate(row, [key]), depth: path.length }) });
  }

  /** Each such cell can be read, but the column's others may then be misread, as `2,500` is below `1.50`. */
  private noteWay(column: Column, way: string, passage: TextPassage, source: Range, row: number): void {
    const { habit } = column;
    if (habit === undefined) return void (column.habit = { way, line: passage.position(source.start).line });
    const message = `has ${way}, but line ${habit.line} has ${habit.way} in this column`;
    const hint = "write the whole column in one way, or say which is right with --decimal or --dates";
    this.addAtCell(column, passage, source, row, { code: "syntax", message, hint });
  }

  private addAtCell({ key, index }: Column, passage: TextPassage, source: Range, row: number, finding: Finding): void {
    const locate = () => ({ depth: 2, value: (this.table as CsvTable).spanOf(passage, source, index) });
    this.report.add({ ...finding, path: [row, key] }, this.report, { locate });
  }

  private locate(passage: TextPassage, row: Range, [key]: Readonly<Path>): Place {
    const index = this.columns.indexes.get(key as string);
    return { depth: index === undefined ? 0 : 1, value: (this.table as CsvTable).spanOf(passage, row, index) };
  }
}
