import { plural } from "../../base/text.js";
import { syntaxFault } from "../../formats/fault.js";
import { UNCLOSED_QUOTE } from "../../formats/text/slips.js";
import type { Range } from "../../formats/tree/node.js";
import {
  brokenRecord,
  type FileRecord,
  type MarkedFault,
  type MarkedSpan,
  MAX_RECORDS,
  oversizeFault,
  type TextPassage,
  StreamError,
} from "../stream/passage.js";
import { BATCH, type TextWindow } from "../stream/text-window.js";
import { type Expectations, findHeader, headerDoubt, type TableLayout } from "./find-header.js";
import { isEmptyRow, type CsvRow, scanRow } from "./scan-row.js";

const ENDINGS = { quote: /"/, line: /[\r\n]/ };
const SEPARATOR_LINE = /^"?sep=([^\r\n"])"?[,;\t]*(?:\r\n?|\n|$)/i;
// Enough for a hundred rows of any usual table.
const TOP = 8 * BATCH;

/** A CSV or TSV file from its header on. The value of each record is the list of its cells. */
export class CsvTable {
  private count = 0;
  private readonly code: number;
  /** Columns with no name at the end of the header are often only a stray delimiter. */
  private readonly fewestCells: number;

  private constructor(
    private readonly window: TextWindow,
    readonly layout: TableLayout,
    /** The passage of the header. */
    readonly top: TextPassage,
    /** The header as it is written, after the `sep=` line if there is one. */
    readonly headerText: string,
  ) {
    this.code = layout.delimiter.charCodeAt(0);
    this.fewestCells = layout.header.cells.findLastIndex((cell) => cell !== "") + 1;
  }

  /** Reads up to the end of the header; `undefined` for an empty file. Throws `StreamError` if the header is broken. */
  static async open(window: TextWindow, expected: Expectations): Promise<CsvTable | undefined> {
    await window.fill(TOP);
    const [line = "", declared] = SEPARATOR_LINE.exec(window.text) ?? [];
    const delimiters = declared && expected.delimiters.length > 1 ? [declared] : expected.delimiters;
    window.at = line.length;
    for (;;) {
      const { text, at, isLast, passage } = window;
      const layout = findHeader(text, at, isLast, { ...expected, delimiters });
      if (layout) {
        const { fault, start, end } = layout.header;
        if (fault) throw new StreamError({ ...fault, passage });
        window.at = end;
        return new CsvTable(window, layout, passage, line + text.slice(start, end));
      }
      if (isLast) return undefined;
      if (!(await window.widen(/["\r\n]/)))
        throw new StreamError({ ...oversizeFault(window.mark, 0, window.size), path: [] });
    }
  }

  /** The error that the header may be another row, or that rows above it are data, if there is cause for it. */
  get doubt(): MarkedFault | undefined {
    const doubt = headerDoubt(this.layout, this.top.position(this.layout.header.start).line);
    if (doubt === undefined) return undefined;
    const { passage, at, length } = this.spanOf(this.top, doubt.row, undefined);
    return { ...syntaxFault(at, doubt.wording), passage, length };
  }

  /** Where a cell of a row stands; for a column that is not there, where the row does. */
  spanOf(passage: TextPassage, { start }: Range, column: number | undefined): MarkedSpan {
    const ranges: Range[] = [];
    scanRow(passage.text, start, this.code, true, ranges);
    return passage.span(ranges[column ?? -1] ?? { start, end: ranges.at(-1)?.end ?? start });
  }

  async *batches(): AsyncGenerator<{ passage: TextPassage; records: FileRecord[] }> {
    const { window } = this;
    while (await window.fill(BATCH)) {
      const { text, passage, isLast, at: from } = window;
      const records: FileRecord[] = [];
      while (window.at < Math.min(text.length, from + BATCH) && records.length < MAX_RECORDS) {
        const row = scanRow(text, window.at, this.code, isLast);
        if (typeof row === "string") {
          if (window.at === from && !(await window.widen(ENDINGS[row]))) records.push(await this.skipRow());
          break;
        }
        window.at = row.end;
        if (!isEmptyRow(row)) records.push(this.recordOf(row, passage));
      }
      yield { passage, records };
    }
  }

  private recordOf(row: CsvRow, passage: TextPassage): FileRecord {
    const { start, end, cells, fault } = row;
    const { window } = this;
    const index = this.count++;
    const width = this.layout.header.cells.length;
    let broken: MarkedFault | (() => MarkedFault) | undefined;
    if (fault) broken = () => ({ ...fault, path: [index], passage });
    else if (window.isOversize(start, end - 1)) broken = oversizeFault({ passage, at: start }, index, window.size);
    else if (cells.length > width || cells.length < this.fewestCells) {
      const message = `the row has ${plural(cells.length, "cell")}, but the header has ${width}`;
      const hint =
        cells.length > width
          ? `put a cell that holds ${JSON.stringify(this.layout.delimiter)} in quotes, or remove the extra cells`
          : "give every column a cell, even an empty one";
      broken = () => ({ ...syntaxFault(start, [message, hint]), length: 1, path: [index], passage });
    }
    return { start, end, value: broken ? undefined : cells, faults: broken && [broken] };
  }

  /** Goes past a row that is too large to hold, which may be so only because a quote is never closed. */
  private async skipRow(): Promise<FileRecord> {
    const { window } = this;
    const { delimiter } = this.layout;
    const index = this.count++;
    const start = window.mark;
    while ((await window.skipTo(/["\r\n]/)) && window.text[window.at] === '"') {
      const opening = window.mark;
      const before = window.text.slice(Math.max(0, window.at - 20), window.at++).replace(/ +$/, "");
      if (!`${delimiter}\r\n`.includes(before.slice(-1))) continue;
      while ((await window.skipTo(/"/)) && window.text[window.at + 1] === '"') window.at += 2;
      if (window.at < window.text.length && `${delimiter} \r\n`.includes(window.text[++window.at] ?? "")) continue;
      await window.skipTo(ENDINGS.line);
      const hint = `add the closing quote; the rows up to line ${window.passage.position(window.at).line} were not checked`;
      return brokenRecord({ ...syntaxFault(0, UNCLOSED_QUOTE), hint, path: [index], ...opening });
    }
    return brokenRecord(oversizeFault(start, index, window.size));
  }
}
