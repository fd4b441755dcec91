import { IssueList } from "../../base/issue-list.js";
import { formatOf, holdsRecords, type Input, readInput, wholeBytes } from "../../config/input.js";
import { definitionOf } from "../../formats/formats.js";
import { disk } from "../../node/disk.js";
import { readRecords, type RecordOptions } from "../../records/read-records.js";
import { printIssues, type Terminal } from "../terminal.js";

/** A file that was read with no spec. */
export interface ReadValue {
  value: unknown;
  /** The value is a list of the file's records. */
  records: boolean;
  /** Every scalar is text. */
  untyped: boolean;
  /** The header of a table. */
  columns?: string[];
}

/** Reads a file with no spec, and prints its issues on standard error; `undefined` if one of them is an error. */
export async function readWithoutSpec(
  input: Input,
  options: RecordOptions,
  terminal: Pick<Terminal, "err">,
): Promise<ReadValue | undefined> {
  const issues = new IssueList(options.limits.issues);
  const read = await (holdsRecords(input) ? recordsOf : documentOf)(input, issues, options);
  printIssues(terminal, issues.toArray());
  return issues.errors === 0 ? read : undefined;
}

function documentOf(input: Input, issues: IssueList, options: RecordOptions): ReadValue | undefined {
  const read = readInput(disk, input, options);
  for (const issue of "document" in read ? read.document.issues : [read]) issues.add(issue);
  return "document" in read ? read.document : undefined;
}

async function recordsOf(input: Input, issues: IssueList, options: RecordOptions): Promise<ReadValue | undefined> {
  const bytes = wholeBytes(disk, input, options.limits.size);
  if (!(bytes instanceof Uint8Array)) return void issues.add(bytes);
  const format = formatOf(input);
  const { values, columns } = await readRecords({ ...input, bytes }, format, issues, options);
  return { value: values, columns, records: true, untyped: definitionOf(format).untyped === true };
}
