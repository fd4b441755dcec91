import { raiseHint } from "../../base/limits.js";
import type { Path } from "../../base/path.js";
import { plural } from "../../base/text.js";
import type { Place, Span } from "../../formats/document.js";
import { type Fault, faultAt } from "../../formats/fault.js";
import { Lines } from "../../formats/text/lines.js";
import type { Range } from "../../formats/tree/node.js";

/** An offset in a passage. */
export interface Mark {
  passage: TextPassage;
  at: number;
}

/** A span that still knows its text. */
export interface MarkedSpan extends Span, Mark {
  length: number;
}

/** A fault with the passage that its offset counts in. */
export interface MarkedFault extends Fault, Mark {}

/** Thrown when a streamed file cannot be read further. */
export class StreamError {
  constructor(readonly fault: MarkedFault) {}
}

/** How many characters a passage has before and after what is being read, so that a frame can show them. */
export const MARGIN = 101;

/** A stretch of a streamed file's text, which knows where in the file it starts. */
export class TextPassage {
  private lines: Lines | undefined;

  constructor(
    readonly text: string,
    readonly line = 1,
    readonly column = 1,
  ) {}

  /** The line and column, in the file, of an offset in this text. */
  position(at: number): { line: number; column: number } {
    const { line, column } = (this.lines ??= new Lines(this.text)).position(at);
    return { line: this.line + line - 1, column: line === 1 ? this.column + column - 1 : column };
  }

  span({ start, end }: Range): MarkedSpan {
    const { line, column } = this.position(start);
    const last = this.position(end);
    return { line, column, endLine: last.line, endColumn: last.column, passage: this, at: start, length: end - start };
  }

  /** The passage that starts at an offset of this one, and goes on with more text. */
  from(start: number, more: readonly string[]): TextPassage {
    const { text } = this;
    const dropped = text.slice(0, start);
    let { line } = this;
    let last = -1;
    for (let at = dropped.indexOf("\n"); at >= 0; at = dropped.indexOf("\n", at + 1)) {
      line++;
      last = at;
    }
    for (let at = dropped.indexOf("\r"); at >= 0; at = dropped.indexOf("\r", at + 1)) {
      if (text.charCodeAt(at + 1) === 0x0a) continue;
      line++;
      last = Math.max(last, at);
    }
    return new TextPassage([text.slice(start), ...more].join(""), line, last < 0 ? this.column + start : start - last);
  }
}

/** More short records than this in a batch would outlive the young generation of the heap. */
export const MAX_RECORDS = 1000;

/** One line of JSON Lines or one row of CSV. Its range takes in the line ending. */
export interface FileRecord extends Range {
  /** `undefined` if it is broken; a fault then says why. */
  value: unknown;
  /** A function explains a syntax error on demand, which is too slow for millions that are only counted. */
  faults: (MarkedFault | (() => MarkedFault))[] | undefined;
}

/** Records that follow each other in one passage. */
export interface RecordBatch {
  passage: TextPassage;
  records: FileRecord[];
  /** Finds a path that starts inside a record. */
  locate(record: FileRecord, path: Readonly<Path>): Place;
}

/** A record that could not be read, and that needs no passage any more. */
export function brokenRecord(fault: MarkedFault): FileRecord {
  return { start: 0, end: 0, value: undefined, faults: [fault] };
}

/** The fault of a record that is past the `size` limit. */
export function oversizeFault(mark: Mark, index: number, size: number): MarkedFault {
  const message = `the record is larger than ${plural(size, "byte")}: the "size" limit`;
  return { ...faultAt("limit", mark.at, [message, raiseHint("size")]), path: [index], ...mark };
}
