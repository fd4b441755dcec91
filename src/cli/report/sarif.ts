import { readAsset } from "#host";
import { isAbsolute } from "node:path";
import { visible } from "../../base/text.js";
import type { Output, Terminal } from "../terminal.js";
import { collectEntries, type Entry, fingerprintOf } from "./entries.js";
import type { ReportedFix, Reporter } from "./reporter.js";
import { sarifRule } from "./sarif-rules.js";

/** SARIF 2.1.0, as GitHub's code scanning takes it. */
export function sarif(output: Output, env: Terminal["env"]): Reporter {
  const { entries, checked, issues } = collectEntries(env);
  const toolExecutionNotifications: object[] = [];
  return {
    showsFixes: true,
    checked,
    issues,
    failed: (reason) => toolExecutionNotifications.push({ level: "error", message: messageOf(reason) }),
    finish() {
      const codes = [...new Set(entries.map(({ issue }) => issue.code))];
      const { version } = JSON.parse(readAsset("package.json")) as { version: string };
      const run = {
        tool: { driver: { name: "specdir", version, semanticVersion: version, rules: codes.map(sarifRule) } },
        invocations: [{ executionSuccessful: toolExecutionNotifications.length === 0, toolExecutionNotifications }],
        columnKind: "utf16CodeUnits",
        results: entries.map((entry) => resultOf(entry, codes.indexOf(entry.issue.code))),
      };
      const log = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
      output.write(`${JSON.stringify(log, null, 2).split("\n").map(visible).join("\n")}\n`);
    },
  };
}

function resultOf(entry: Entry, ruleIndex: number) {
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

/** In a message, `[text](target)` is a link and `{0}` a placeholder, which a user's text must not become. */
function messageOf(text: string) {
  return { text: (text.includes("](") ? text.replace(/[[\]\\]/g, "\\$&") : text).replace(/\{\d+\}/g, "{$&}") };
}

function uriOf(file: string): string {
  if (isAbsolute(file)) return process.getBuiltinModule("node:url").pathToFileURL(file).href;
  return file.split("/").map(encodeURIComponent).join("/");
}
