import type { ReadOptions } from "../../formats/document.js";
import { type Fault, syntaxFault } from "../../formats/fault.js";
import { blankExtras } from "../../formats/json/blank-extras.js";
import { jsonFault } from "../../formats/json/json-fault.js";
import { extraFault, isFaithful, LARGE, seemsTooDeep, tryParse } from "../../formats/json/read-json.js";
import { AFTER_THE_END, foreignMarker } from "../../formats/text/slips.js";
import {
  brokenRecord,
  type FileRecord,
  type MarkedFault,
  MAX_RECORDS,
  oversizeFault,
  type TextPassage,
  type RecordBatch,
  StreamError,
} from "../stream/passage.js";
import { BATCH, type TextWindow } from "../stream/text-window.js";
import { JsonPiece } from "./container.js";

const LINE_ENDING = /[\r\n]/;
const MAY_HAVE_EXTRAS = /\/[/*]|,\s*[\]}]/;

/** Reads JSON Lines. `warn` is given the first comment or trailing comma. */
export class JsonLines {
  private count = 0;
  private hasWarned = false;

  constructor(
    private readonly window: TextWindow,
    private readonly options: ReadOptions,
    private readonly warn: (fault: MarkedFault) => void,
  ) {}

  async *batches(): AsyncGenerator<RecordBatch> {
    const { window } = this;
    while (await window.fill(BATCH)) {
      const { at, passage } = window;
      const records = withoutStackTraces(() => this.readLines());
      if (window.at === at && !(await window.widen(LINE_ENDING))) {
        records.push(brokenRecord(oversizeFault(window.mark, this.count++, window.size)));
        await window.skipTo(LINE_ENDING);
      }
      yield { passage, records, locate: (record, path) => pieceOf(passage, record).locate(path) };
    }
  }

  private readLines(): FileRecord[] {
    const { window, options } = this;
    const { text, passage, at: from } = window;
    // A CR at the end of the passage may be half of a line ending.
    const lastStop = window.isLast ? text.length : text.length - 2;
    const limit = Math.min(text.length, from + BATCH);
    const records: FileRecord[] = [];
    const values: unknown[] = [];
    let start = from;
    let feed = -1;
    let carriage = -1;
    while (start < limit && records.length < MAX_RECORDS) {
      if (feed < start) feed = indexOrEnd(text, "\n", start);
      if (carriage < start) carriage = indexOrEnd(text, "\r", start);
      const stop = Math.min(feed, carriage);
      if (stop > lastStop) break;
      const end = Math.min(stop + 1 === feed ? feed + 1 : stop + 1, text.length);
      const record: FileRecord = { start, end, value: undefined, faults: undefined };
      const index = this.count + records.length;
      if (window.isOversize(start, stop)) record.faults = [oversizeFault({ passage, at: start }, index, window.size)];
      else if (stop > start) {
        const line = text.slice(start, stop);
        // A refusal by `JSON.parse` costs as much as five good lines, and one that is cut off shows at its end.
        const isCutOff = text.charCodeAt(stop - 1) !== 0x7d && line[0] === "{" && !line.trimEnd().endsWith("}");
        if (!isCutOff && this.mayParse(line)) record.value = tryParse(line);
        if (record.value === undefined) this.readOddLine(record, line, index);
      }
      if (record.value !== undefined || record.faults) {
        records.push(record);
        values.push(record.value);
      }
      start = end;
    }
    if (!isFaithful(text.slice(from, start), values, options))
      records.forEach((record, index) => this.inspect(record, this.count + index));
    window.at = start;
    this.count += records.length;
    return records;
  }

  private mayParse(line: string): boolean {
    return line.length <= LARGE || !seemsTooDeep(line, this.options.limits.depth);
  }

  /** A line that is blank, has a comment or a trailing comma, or is broken. */
  private readOddLine(record: FileRecord, line: string, index: number): void {
    if (line.trim() === "") return;
    const { passage } = this.window;
    const { limits } = this.options;
    const marked = (fault: Fault) => ({ ...fault, passage, at: record.start + fault.at });
    const { json, extras } = MAY_HAVE_EXTRAS.test(line) && this.mayParse(line) ? blankExtras(line) : { json: line };
    const first = extras?.[0]?.start;
    if (first !== undefined && (json.trim() === "" || (record.value = tryParse(json)) !== undefined)) {
      if (!this.hasWarned) this.warn(marked({ ...extraFault(line, first), hint: "remove it, and any others" }));
      this.hasWarned = true;
      return;
    }
    const explain = () => ({ ...marked(lineFault(line, this.options)), path: [index] });
    // Only a line that can be too deep needs its fault at once, to tell the code.
    record.faults = [line.length > limits.depth && seemsTooDeep(line, limits.depth) ? explain() : explain];
  }

  private inspect(record: FileRecord, index: number): void {
    const { passage } = this.window;
    if (record.value === undefined) return;
    if (isFaithful(passage.text.slice(record.start, record.end), record.value, this.options)) return;
    const piece = pieceOf(passage, record);
    const report = (fault: MarkedFault) => (record.faults ??= []).push(fault);
    try {
      record.value = piece.build(piece.tree, [index], this.options, true, report);
    } catch (error) {
      if (!(error instanceof StreamError)) throw error;
      record.value = undefined;
      report({ ...error.fault, path: [index] });
    }
  }
}

function indexOrEnd(text: string, sought: string, from: number): number {
  const at = text.indexOf(sought, from);
  return at < 0 ? text.length : at;
}

function pieceOf(passage: TextPassage, { start, end }: FileRecord): JsonPiece {
  const line = passage.text.slice(start, end);
  return new JsonPiece(MAY_HAVE_EXTRAS.test(line) ? blankExtras(line).json : line, passage, start);
}

function lineFault(line: string, { limits }: ReadOptions): Fault {
  const fault = foreignMarker(line) ?? jsonFault(line, limits);
  if (/^\s*[[{]\s*$/.test(line))
    return { ...fault, hint: "a record must be on one line; for one value over many lines, use the format json" };
  if (fault.message !== AFTER_THE_END[0]) return fault;
  return syntaxFault(fault.at, [
    "the line goes on after its record",
    "write one record a line, with no comma after it",
  ]);
}

/** Most of what a refused `JSON.parse` costs is the trace of its error. */
function withoutStackTraces<Result>(action: () => Result): Result {
  const { stackTraceLimit } = Error;
  Reflect.set(Error, "stackTraceLimit", 0);
  try {
    return action();
  } finally {
    Reflect.set(Error, "stackTraceLimit", stackTraceLimit);
  }
}
