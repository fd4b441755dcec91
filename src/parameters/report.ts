import type { Issue, Severity } from "../base/issue.js";
import { formatPath, type Path } from "../base/path.js";
import { type Finding, textOf } from "../base/finding.js";
import { describe } from "../rules/describe.js";

/** Takes each issue as it is found. */
export type Report = (issue: Issue) => void;

/** Makes the issue of a finding about the value at `path`, which the message calls `subject`. */
export function issueOf(finding: Finding, path: Path, subject = formatPath(path), severity: Severity = "error"): Issue {
  const { code, path: at = [] } = finding;
  const [predicate, hint] = [textOf(finding.message), textOf(finding.hint)];
  const found = "found" in finding ? `, found ${describe(finding.found)}` : "";
  const message = `${subject}${formatPath(at)} ${predicate}${found}`;
  return { code, severity, path: [...path, ...at], message, ...(hint !== undefined && { hint }) };
}
