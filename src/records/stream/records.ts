import { raiseHint } from "../../base/limits.js";
import type { Path } from "../../base/path.js";
import { plural } from "../../base/text.js";
import type { Place } from "../../formats/document.js";
import { faultAt } from "../../formats/fault.js";
import type { Range } from "../../formats/tree/node.js";
import type { Mark, MarkedFault, Passage } from "./passage.js";

/** More short records than this in a batch would outlive the young generation of the heap. */
export const MAX_RECORDS = 1000;

/** One line of JSON Lines or one row of CSV. Its range takes in the line ending. */
export interface FileRecord extends Range {
  /** `undefined` if it is broken; a fault then says why. */
  value: unknown;
  /** A function words a syntax error, which is too slow to do for millions that are only counted. */
  faults: (MarkedFault | (() => MarkedFault))[] | undefined;
}

/** Records that follow each other in one passage. */
export interface RecordBatch {
  passage: Passage;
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

/** The offset just past the line ending that starts at `at`. */
export function pastLineEnding(text: string, at: number): number {
  return Math.min(text.length, at + (text.charCodeAt(at) === 0x0d && text.charCodeAt(at + 1) === 0x0a ? 2 : 1));
}
