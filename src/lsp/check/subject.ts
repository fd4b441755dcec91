import { basename } from "node:path";
import { SpecError } from "../../base/errors.js";
import type { Issue, Severity } from "../../base/issue.js";
import type { Path } from "../../base/path.js";
import { causeOf } from "../../base/system-error.js";
import { visible } from "../../base/text.js";
import type { CheckOptions, LayersReport } from "../../config/check-layers.js";
import { Unusable } from "../../config/input.js";
import type { Stack } from "../../config/project/stack.js";
import type { Explanation } from "../../docs/explain.js";
import type { DocumentFormat } from "../../formats/document.js";
import type { Rule } from "../../rules/rule.js";
import type { SpecSet } from "./spec-set.js";

/** An open file that has a spec, with all that the features ask about it. */
export interface Subject {
  /** Absolute. */
  file: string;
  text: string;
  format: DocumentFormat;
  /** The rule of one document of the file. */
  root: Rule;
  /** Those of its project. */
  specs: SpecSet;
  /** The file in its stack of layers, with what the check was given. A `.spec` file has none. */
  report: (LayersReport & { stack: Stack; given: CheckOptions }) | undefined;
  /** The entry of a key. The tags in `content` choose among the alternatives of a union. */
  explain(path: Path, content: unknown): Explanation | undefined;
}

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
  const line = first?.line ? `:${first.line}` : "";
  const where = first?.file === undefined ? "" : `${visible(basename(first.file))}${line}: `;
  const message = `the file cannot be checked: ${where}${first?.message ?? visible(causeOf(error))}`;
  const causes = issues.flatMap((issue) => (issue.file === undefined ? [] : diagnosticOf(issue, file)));
  return { code: first?.code ?? "limit", severity: "error", path: [], message, file, causes };
}
