import { type Dict, setOwn } from "../../base/dict.js";
import type { Issue } from "../../base/issue.js";
import type { Path } from "../../base/path.js";
import { CsvTable } from "../../formats/csv/csv-table.js";
import { delimitersOf } from "../../formats/csv/find-header.js";
import type { Format, Place } from "../../formats/document.js";
import { ambiguityFault } from "../../formats/fault.js";
import type { Passage } from "../../formats/stream/passage.js";
import type { FileRecord, RecordBatch } from "../../formats/stream/records.js";
import type { TextWindow } from "../../formats/stream/text-window.js";
import type { Range } from "../../formats/tree/node.js";
import { memberRules, rulesAt, sameValueRules } from "../../rules/graph.js";
import type { Rule } from "../../rules/rule.js";
import { precisionIssue } from "../../validate/coerce.js";
import { losesDigits } from "../../validate/read-text.js";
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

/** The rows of a CSV file as the records that a spec describes. */
export class CsvRecords {
  private readonly readers: Column[];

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
  read(source: FileRecord, passage: Passage, row: number, onIssue: (issue: Issue) => void): Dict {
    const cells = source.value as string[];
    const record: Dict = {};
    for (const column of this.readers) {
      const { key, index, read, wayOf } = column;
      const cell = cells[index];
      if (cell === undefined || cell === "") continue;
      const value = read(cell);
      const way = wayOf && value !== cell ? wayOf(cell) : undefined;
      if (way !== undefined && way !== column.habit?.way) this.noteWay(column, way, passage, source, row);
      if (cell.length > 15 && losesDigits(cell, value)) onIssue(precisionIssue(this.report.root, [row, key]));
      if (key === "__proto__") setOwn(record, key, value);
      else record[key] = value;
    }
    return record;
  }

  /** Tells whether an issue of a row has been reported for its whole column. */
  isOnHeader({ code, path }: Issue): boolean {
    return code === "missing" && path.length === 2 && this.columns.missing.has(path[1] as string);
  }

  /** An issue of a row with what only its cell can tell. */
  reword(issue: Issue, { value: cells }: FileRecord): Issue {
    const [, key] = issue.path;
    if (issue.path.length !== 2) return issue;
    const column = issue.code === "type" ? this.readers.find((one) => one.key === key) : undefined;
    const why = column?.explain((cells as string[])[column.index] ?? "");
    if (column === undefined) return issue;
    // The usual hint is about quotes, which mean nothing in a cell.
    const { hint, ...bare } = issue;
    const isOwn = rulesAt(this.report.root, issue.path).some(
      ({ written }) => hint !== undefined && written.hint === hint,
    );
    return { ...(isOwn ? issue : bare), message: why === undefined ? issue.message : `${issue.message}: ${why}` };
  }

  /** Each such cell can be read, but the column's others may then be misread, as `2,500` is below `1.50`. */
  private noteWay(column: Column, way: string, passage: Passage, source: Range, row: number): void {
    const { habit } = column;
    if (habit === undefined) return void (column.habit = { way, line: passage.position(source.start).line });
    const { at, length } = (this.table as CsvTable).spanOf(passage, source, column.index);
    const says = `is read with ${way}, but line ${habit.line} has ${habit.way} in this column`;
    const hint = "write the whole column in one way, or say which is right with --decimal or --dates";
    this.report.addFault({
      ...ambiguityFault({ start: at, end: at + length }, [row, column.key], [says, hint]),
      passage,
    });
  }

  private locate(passage: Passage, row: Range, [key]: Readonly<Path>): Place {
    const index = this.columns.indexes.get(key as string);
    return { depth: index === undefined ? 0 : 1, value: (this.table as CsvTable).spanOf(passage, row, index) };
  }
}
