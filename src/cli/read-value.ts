import { formatIssue } from "../base/format-issue.js";
import { IssueList } from "../base/issue-list.js";
import type { ReadOptions } from "../formats/document.js";
import { type Input, readInput } from "../sources/file-layer.js";
import type { Terminal } from "./terminal.js";

/** A file that was read with no spec. */
export interface ReadValue {
  value: unknown;
  /** The value is a list of the file's records. */
  records: boolean;
  /** Every scalar is text. */
  untyped: boolean;
}

/** Reads a file with no spec, and prints its issues on standard error; `undefined` if one of them is an error. */
export function readValue(input: Input, options: Omit<ReadOptions, "file">, terminal: Terminal): ReadValue | undefined {
  const read = readInput(input, options);
  const issues = new IssueList(options.limits.issues);
  for (const issue of "document" in read ? read.document.issues : [read]) issues.add(issue);
  for (const issue of issues.toArray()) terminal.err.write(`${formatIssue(issue)}\n`);
  return "document" in read && issues.errors === 0 ? read.document : undefined;
}
