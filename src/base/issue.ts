import type { ISSUE_CODES } from "./issue-codes.js";
import type { Path } from "./path.js";
import { visible } from "./text.js";

/** The kind of mistake that an issue reports. */
export type IssueCode = keyof typeof ISSUE_CODES;

/** An error fails the check; a warning does not. */
export type Severity = "error" | "warning";

/** One thing that is wrong with a value, a file or a spec. */
export interface Issue {
  code: IssueCode;
  severity: Severity;
  /** The keys and list indexes that lead to the value. */
  path: Path;
  /** Says what was expected and what was found. */
  message: string;
  /** Says what to do. */
  hint?: string;
  file?: string;
  /** Counts from 1. */
  line?: number;
  /** Counts from 1. */
  column?: number;
  /** The line on which the text that the issue is about ends. */
  endLine?: number;
  /** Just past its last character. */
  endColumn?: number;
  /** The environment variable that gave the value. */
  env?: string;
  /** The flag that gave the value. */
  arg?: string;
}

/** Tells whether an issue fails the check. */
export function isError(issue: Pick<Issue, "severity">): boolean {
  return issue.severity === "error";
}

/** Where an issue is: `config.yaml:14:3`, `$PORT`, `--db.port`, or the empty text. */
export function formatPlace({ file, line, column, env, arg }: Issue): string {
  if (file === undefined) return visible(env === undefined ? (arg ?? "") : `$${env}`);
  return visible([file, line, column].filter((part) => part !== undefined).join(":"));
}

/** An issue on one line, fit for a log. */
export function formatIssue(issue: Issue): string {
  const place = formatPlace(issue);
  const hint = issue.hint === undefined ? "" : ` (${issue.hint})`;
  return `${place && `${place}: `}${issue.severity}: ${visible(issue.message + hint)}`;
}
