import { type Finding, textOf } from "../base/finding.js";
import type { Issue } from "../base/issue.js";
import { formatPath, type Path } from "../base/path.js";
import { visible } from "../base/text.js";
import { describe } from "../rules/describe.js";
import { type RedactedFinding, redactFinding } from "../secrets/redact-finding.js";
import { NO_SECRETS, type Secrets } from "../secrets/secrets.js";

const LONGEST_PATH = 12;

/** Puts a finding into words, without what may not be shown. */
export function toIssue(given: Finding, secrets = NO_SECRETS): Issue {
  return issueOfRedacted(redactFinding(given, secrets), secrets);
}

/** Puts a finding into words that has been through `redactFinding`. */
export function issueOfRedacted(finding: RedactedFinding, secrets: Secrets): Issue {
  const { code, severity = "error", path = [] } = finding;
  const issue: Issue = { code, severity, path, message: formatMessage(finding) };
  const hint = textOf(finding.hint);
  if (hint !== undefined) issue.hint = secrets.hide(hint);
  return issue;
}

function formatMessage(finding: RedactedFinding): string {
  const { path = [], inside, found, foundWords, cause } = finding;
  const text = textOf(finding.message) + (finding.condition === undefined ? "" : ` ${finding.condition}`);
  const subject = inside === undefined ? subjectOf(path) : `${inside} inside ${subjectOf(path)}`;
  if (finding.isSentence) return text;
  if (finding.isForeign) return path.length === 0 ? visible(text) : `${subject}: ${visible(text)}`;
  const what = foundWords ?? (found === undefined ? undefined : describe(found));
  const message = what === undefined ? `${subject} ${text}` : `${subject} ${text}, found ${what}`;
  return cause === undefined ? message : `${message}: ${visible(cause)}`;
}

function subjectOf(path: Path): string {
  if (path.length > LONGEST_PATH) return `${formatPath(path.slice(0, 4))}…${formatPath(path.slice(-4))}`;
  return path.length === 0 ? "the value" : formatPath(path);
}
