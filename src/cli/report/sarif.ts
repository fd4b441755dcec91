import { isAbsolute } from "node:path";
import { readVersion } from "../../assets.js";
import { ISSUE_CODES } from "../../base/issue-codes.js";
import { isError, type IssueCode } from "../../base/issue.js";
import { plural, visible } from "../../base/text.js";
import type { Output, Terminal } from "../terminal.js";
import { collectCiIssues, type CiIssue, fingerprintOf } from "./ci-issues.js";
import type { ReportedFix, Reporter } from "./reporter.js";

// GitHub refuses the whole of a run that has more.
const MAX_RESULTS = 25_000;

/** The SARIF rule of an issue code, with the texts that GitHub's code scanning asks for. */
function sarifRule(code: IssueCode) {
  const { title, meaning, help } = ISSUE_CODES[code];
  return { id: code, shortDescription: { text: title }, fullDescription: { text: meaning }, help: { text: help } };
}

/** SARIF 2.1.0, as GitHub's code scanning takes it. */
export function sarif(output: Output, env: Terminal["env"]): Reporter {
  const { entries, checked, issues } = collectCiIssues(env);
  const failures: object[] = [];
  return {
    showsFixes: true,
    checked,
    issues,
    failed: (reason) => failures.push({ level: "error", message: messageOf(reason) }),
    finish() {
      const kept = withinLimit(entries);
      const leftOut = entries.length - kept.length;
      const cut = `${plural(leftOut, "more issue")} left out: a run may have ${MAX_RESULTS} results on GitHub`;
      const notes = leftOut > 0 ? [{ level: "warning", message: messageOf(cut) }] : [];
      const invocation = {
        executionSuccessful: failures.length === 0,
        toolExecutionNotifications: [...failures, ...notes],
      };
      const codes = [...new Set(kept.map(({ issue }) => issue.code))];
      const version = readVersion();
      const run = {
        tool: { driver: { name: "specdir", version, semanticVersion: version, rules: codes.map(sarifRule) } },
        invocations: [invocation],
        columnKind: "utf16CodeUnits",
        results: kept.map((entry) => resultOf(entry, codes.indexOf(entry.issue.code))),
      };
      const log = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
      output.write(`${JSON.stringify(log, null, 2).split("\n").map(visible).join("\n")}\n`);
    },
  };
}

/** Errors go before warnings, and the first issues of each file before the later ones of any. */
function withinLimit(entries: CiIssue[]): CiIssue[] {
  if (entries.length <= MAX_RESULTS) return entries;
  const counts = new Map<string, number>();
  const ranked = entries.map((entry) => {
    const place = (counts.get(entry.file) ?? 0) + 1;
    counts.set(entry.file, place);
    return { entry, rank: isError(entry.issue) ? place : place + entries.length };
  });
  ranked.sort((a, b) => a.rank - b.rank);
  const kept = new Set(ranked.slice(0, MAX_RESULTS).map(({ entry }) => entry));
  return entries.filter((entry) => kept.has(entry));
}

function resultOf(entry: CiIssue, ruleIndex: number) {
  const { code, severity, fix, line = 1, column = 1, endLine = line, endColumn = column } = entry.issue;
  const artifactLocation = { uri: uriOf(entry.file) };
  return {
    ruleId: code,
    ruleIndex,
    level: severity,
    message: messageOf(entry.text),
    locations: [{ physicalLocation: { artifactLocation, region: regionOf({ line, column, endLine, endColumn }) } }],
    partialFingerprints: { "specdir/v1": fingerprintOf(entry) },
    ...(fix && { fixes: [fixOf(fix, artifactLocation)] }),
  };
}

function fixOf({ description, certain, edits }: ReportedFix, artifactLocation: object) {
  const replacements = edits.map((edit) => ({ deletedRegion: regionOf(edit), insertedContent: { text: edit.text } }));
  return {
    description: messageOf(description),
    artifactChanges: [{ artifactLocation, replacements }],
    properties: { certain },
  };
}

function regionOf({ line, column, endLine, endColumn }: Omit<ReportedFix["edits"][number], "text">) {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

/** In a message, `[text](target)` is a link, and a brace that is not doubled starts a placeholder. */
function messageOf(text: string) {
  const withoutLinks = text.includes("](") ? text.replace(/[[\]\\]/g, "\\$&") : text;
  return { text: withoutLinks.replace(/[{}]/g, "$&$&") };
}

function uriOf(file: string): string {
  if (isAbsolute(file)) return process.getBuiltinModule("node:url").pathToFileURL(file).href;
  return file.split("/").map(encodeURIComponent).join("/");
}
