import { isError } from "../../base/issue.js";
import type { Output, Terminal } from "../terminal.js";
import { collectEntries, type Entry, fingerprintOf } from "./entries.js";
import { jsonRows } from "./json.js";
import type { Reporter } from "./reporter.js";

/** GitLab's Code Quality report. */
export function gitlab(output: Output, env: Terminal["env"]): Reporter {
  const { entries, checked, issues } = collectEntries(env);
  return { checked, issues, finish: () => output.write(`${jsonRows(entries.map(violation), "")}\n`) };
}

function violation(entry: Entry) {
  const { code, line = 1, endLine = line } = entry.issue;
  return {
    description: entry.text,
    check_name: `specdir/${code}`,
    fingerprint: fingerprintOf(entry),
    severity: isError(entry.issue) ? "major" : "minor",
    location: { path: entry.file, lines: { begin: line, end: endLine } },
  };
}
