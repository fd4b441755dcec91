import { IssueList } from "../base/issue-list.js";
import type { Path } from "../base/path.js";
import type { CheckOptions, Report } from "../config/check-layers.js";
import { type Input, Unusable } from "../config/input.js";
import { expectsOf } from "../config/layers/read-files.js";
import type { Format, JsonExtras, ReadOptions } from "../formats/document.js";
import { definitionOf, isRecordFormat } from "../formats/formats.js";
import { extraFault } from "../formats/json/read-json.js";
import { listRuleOf } from "../rules/list-of-records.js";
import type { Rule } from "../rules/rule.js";
import type { TableOptions } from "./check/cell-reader.js";
import { CsvRecords } from "./check/csv-records.js";
import { LargeValue } from "./check/large-value.js";
import { StreamReport } from "./check/stream-report.js";
import { ComparedItems, StreamWalk } from "./check/stream-walk.js";
import { Container } from "./json/container.js";
import { JsonLines } from "./json/json-lines.js";
import { JsonStream } from "./json/json-stream.js";
import { type OpenStream, type Progress, withStream } from "./stream/open-stream.js";
import { type FileRecord, type MarkedFault, type RecordBatch, StreamError } from "./stream/passage.js";
import type { TextWindow } from "./stream/text-window.js";

/** How to check one file, which may be streamed. */
export interface FileCheckOptions extends CheckOptions, TableOptions {
  /** A record with a warning does not pass. */
  strict?: boolean | undefined;
  /** Gets the text of the header and of the records that passed, with the file's encoding. */
  valid?: ((text: string, encoding: string) => void) | undefined;
  progress?: Progress | undefined;
}

/** Checks a JSON, JSON Lines or CSV file of any size. Throws `Unusable` if it cannot be read. */
export function checkStream(spec: Rule, input: Input, format: Format, options: FileCheckOptions): Promise<Report> {
  const each = options.each || isRecordFormat(format);
  const root = each ? listRuleOf(spec) : spec;
  const issues = options.issues ?? new IssueList(options.limits.issues);
  const report = new StreamReport(root, input.name, issues, options.frames);
  const walk = new StreamWalk(root, input, { ...options, each }, !isRecordFormat(format));
  const foreign = spec.block?.settings["x-foreign"] as JsonExtras | undefined;
  const expects = expectsOf(root);
  const check = new StreamCheck(spec, walk, report, { ...options, each, foreign, expects, file: input.name });
  const encoding = options.encoding ?? spec.block?.settings.encoding;
  const { limits, progress } = options;
  const reading = { size: limits.size, keepsZeros: isRecordFormat(format), encoding, progress };
  return withStream(input, reading, async (stream) => {
    try {
      if (isRecordFormat(format)) await check.records(stream, format);
      else await check.json(stream.window, definitionOf(format).commentMark !== undefined);
    } catch (error) {
      if (!(error instanceof StreamError)) throw error;
      // The records that passed so far would be taken for all.
      if (options.valid && error.fault.code === "encoding") throw unreadEncoding(input.name, error.fault);
      // As when it is read whole, a broken document has one issue: what came before may be part of the breakage.
      if (!isRecordFormat(format)) issues.clear();
      report.addFault(error.fault);
    }
    return report;
  });
}

function unreadEncoding(file: string, { passage, at, message, hint }: MarkedFault): Unusable {
  return new Unusable(file, "encoding", `line ${passage.position(at).line}: ${message}: ${hint}`);
}

class StreamCheck {
  private readonly addFault = (fault: MarkedFault) => this.report.addFault(fault);

  constructor(
    private readonly spec: Rule,
    private readonly walk: StreamWalk,
    private readonly report: StreamReport,
    private readonly options: FileCheckOptions & ReadOptions,
  ) {}

  async json(window: TextWindow, allowsComments: boolean): Promise<void> {
    const stream = new JsonStream(window, this.options, this.addFault);
    await window.fill(1);
    const top = new Container("top", [], window.mark);
    await stream.read(top, new LargeValue(this.walk, this.report, top), this.options.each ? [] : {});
    const { extra } = stream.cursor;
    if (extra && !allowsComments) this.addFault({ ...extraFault(extra.passage.text, extra.at), ...extra });
  }

  async records({ window, decoder }: OpenStream, format: Format): Promise<void> {
    const { spec, walk, report, options } = this;
    const isTable = definitionOf(format).records === "rows";
    const table = isTable ? await CsvRecords.open(window, format, spec, walk, report, options) : undefined;
    await window.fill(1);
    options.valid?.(decoder.bom + (table?.headerText ?? ""), decoder.encoding);
    const valid = table?.lacksColumn ? undefined : options.valid;
    const compared = ComparedItems.of(report.root);
    let index = 0;
    for await (const batch of table?.batches() ?? new JsonLines(window, options, this.addFault).batches()) {
      const passed = this.checkBatch(batch, index, table, compared);
      index += batch.records.length;
      valid?.(passed.map(({ start, end }) => batch.passage.text.slice(start, end)).join(""), decoder.encoding);
    }
  }

  /** Gives the records that passed. */
  private checkBatch(
    batch: RecordBatch,
    first: number,
    table: CsvRecords | undefined,
    compared: ComparedItems[],
  ): FileRecord[] {
    const { spec, walk, report } = this;
    const { issues } = report;
    const failures = () => issues.errors + (this.options.strict ? issues.warnings : 0);
    let record: FileRecord;
    const finder = { locate: (path: Readonly<Path>) => placeIn(batch, record, path) };
    walk.onFinding = table
      ? (finding) => table.add(finding, batch, record, walk)
      : (finding) => report.add(finding, walk, finder);
    return batch.records.filter((one, offset) => {
      const before = failures();
      const index = first + offset;
      record = one;
      if (one.faults) for (const fault of one.faults) report.addFault(fault);
      if (one.value === undefined) return false;
      const value = table ? table.read(one, batch.passage, index) : walk.withUnits(spec, one.value);
      walk.beginRecord(index, value);
      const checked = walk.visit(spec, value, 1);
      for (const step of compared) step.add(walk, checked, index, 0);
      return failures() === before;
    });
  }
}

function placeIn(batch: RecordBatch, record: FileRecord, path: Readonly<Path>) {
  const place = batch.locate(record, path.slice(1));
  return { ...place, depth: place.depth + 1 };
}
