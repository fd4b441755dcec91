import { isError } from "../../base/issue.js";
import { visible } from "../../base/text.js";
import type { Output, Terminal } from "../terminal.js";
import { collectCiIssues, type CiIssue, fingerprintOf } from "./ci-issues.js";
import type { ReportedIssue, Reporter } from "./reporter.js";

/** One object with the counts and the issues. */
export function json(output: Output): Reporter {
  const all: (readonly ReportedIssue[])[] = [];
  return {
    showsFixes: true,
    issues: (issues) => all.push(issues),
    finish({ ok, files, errors, warnings }) {
      const counts = Object.entries({ ok, files, errors, warnings }).map(([key, value]) => `  "${key}": ${value},\n`);
      output.write(`{\n${counts.join("")}  "issues": ${jsonRows(all.flat(), "  ")}\n}\n`);
    },
  };
}

/** A JSON list with one item on each line, for a place that is indented by `margin`. */
function jsonRows(items: readonly unknown[], margin: string): string {
  const rows = items.map((item) => `${margin}  ${visible(JSON.stringify(item))}`);
  return rows.length === 0 ? "[]" : `[\n${rows.join(",\n")}\n${margin}]`;
}

/** GitLab's Code Quality report. */
export function gitlab(output: Output, env: Terminal["env"]): Reporter {
  const { entries, checked, issues } = collectCiIssues(env);
  return { checked, issues, finish: () => output.write(`${jsonRows(entries.map(toCodeQuality), "")}\n`) };
}

function toCodeQuality(entry: CiIssue) {
  const { code, line = 1, endLine = line } = entry.issue;
  return {
    description: entry.text,
    check_name: `specdir/${code}`,
    fingerprint: fingerprintOf(entry),
    severity: isError(entry.issue) ? "major" : "minor",
    location: { path: entry.file, lines: { begin: line, end: endLine } },
  };
}
