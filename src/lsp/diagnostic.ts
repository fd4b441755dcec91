import { basename } from "node:path";
import { SpecError } from "../base/errors.js";
import type { Issue, Severity } from "../base/issue.js";
import { causeOf } from "../base/system-error.js";
import { visible } from "../base/text.js";
import { Unusable } from "../config/input.js";

/** An issue, in the file that it stands in. */
export interface Diagnostic extends Omit<Issue, "severity"> {
  file: string;
  severity: Severity | "note";
  /** The faults of a spec that keep the file from being checked. */
  causes?: Diagnostic[];
}

/** An issue as a diagnostic; one without a place belongs to the file that was checked. */
export function diagnosticOf(issue: Issue, file: string): Diagnostic {
  return { ...issue, file: issue.file ?? file };
}

/** The diagnostic for what a check has thrown, so that a file that was not checked never looks clean. */
export function whyUnchecked(file: string, error: unknown): Diagnostic {
  if (error instanceof Unusable && error.issue.file === file) return diagnosticOf(error.issue, file);
  const issues = error instanceof SpecError ? error.issues : error instanceof Unusable ? [error.issue] : [];
  const [first] = issues;
  const where =
    first?.file === undefined ? "" : `${visible(basename(first.file))}${first.line ? `:${first.line}` : ""}: `;
  const message = `the file cannot be checked: ${where}${first?.message ?? visible(causeOf(error))}`;
  const causes = issues.flatMap((issue) => (issue.file === undefined ? [] : diagnosticOf(issue, file)));
  return { code: first?.code ?? "limit", severity: "error", path: [], message, file, causes };
}
