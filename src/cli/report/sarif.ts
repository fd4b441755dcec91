import { isAbsolute } from "node:path";
import { readVersion } from "../../assets.js";
import type { IssueCode } from "../../base/issue.js";
import { visible } from "../../base/text.js";
import type { Output, Terminal } from "../terminal.js";
import { collectCiIssues, type CiIssue, fingerprintOf } from "./ci-issues.js";
import type { ReportedFix, Reporter } from "./reporter.js";

const RULES: Record<IssueCode, readonly [title: string, meaning: string, help: string]> = {
  type: ["Wrong type", "The value has none of its rule's types.", "Write a value of the type that the message names."],
  missing: ["Missing key", "A key that the spec requires is absent.", "Add the key, here or in another layer."],
  unknown: ["Unknown key", "No rule names this key, column or variable.", "Correct its spelling, or remove it."],
  values: [
    "Value not allowed",
    "The value is not among those that its rule lists.",
    "Choose one of the listed values.",
  ],
  format: ["Wrong format", "A text or a key does not match its pattern.", "Change it so that it matches."],
  range: ["Out of range", "The value is beyond a bound of its rule.", "Choose a value within the bounds."],
  length: ["Wrong length", "A text, list or dict is too long or too short.", "Bring it to an allowed length."],
  unique: ["Repeated item", "An item repeats an earlier one.", "Remove or change one of the two."],
  conflict: ["Conflicting keys", "Two keys that exclude each other are given.", "Keep only one of them."],
  exists: ["No such path", "A path is not on disk.", "Correct the path, or check with --no-exist in CI."],
  any_of: ["No alternative holds", "The value fits none of its rule's alternatives.", "Make it fit one of them."],
  check: ["Failed check", "A check that the project registered objects.", "Do what the message asks."],
  json_schema: ["Schema does not hold", "The value breaks its rule's JSON Schema.", "Do what the message asks."],
  deprecated: ["Deprecated key", "The key is deprecated or renamed.", "specdir check --fix renames a renamed key."],
  syntax: ["Syntax error", "The file is not valid in its format.", "Correct the text at this place."],
  duplicate: ["Key given twice", "A key or column is set more than once.", "Remove or rename one of the two."],
  precision: ["Rounded number", "A number cannot be held exactly.", "Write it as a text to keep every digit."],
  encoding: ["Wrong encoding", "The file is not UTF-8 or UTF-16 text.", "Save the file as UTF-8."],
  limit: ["Limit passed", "The input goes past one of specdir's limits.", "Raise it with --limit NAME=VALUE."],
  spec: [
    "Broken spec",
    "A spec is not valid, or a chain leads to none.",
    "specdir lint lists every fault of the specs.",
  ],
};

/** The SARIF rule of an issue code, with the texts that GitHub's code scanning asks for. */
export function sarifRule(code: IssueCode) {
  const [title, meaning, help] = RULES[code];
  return { id: code, shortDescription: { text: title }, fullDescription: { text: meaning }, help: { text: help } };
}

/** SARIF 2.1.0, as GitHub's code scanning takes it. */
export function sarif(output: Output, env: Terminal["env"]): Reporter {
  const { entries, checked, issues } = collectCiIssues(env);
  const toolExecutionNotifications: object[] = [];
  return {
    showsFixes: true,
    checked,
    issues,
    failed: (reason) => toolExecutionNotifications.push({ level: "error", message: messageOf(reason) }),
    finish() {
      const codes = [...new Set(entries.map(({ issue }) => issue.code))];
      const version = readVersion();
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

/** In a message, `[text](target)` is a link and `{0}` a placeholder, which a user's text must not become. */
function messageOf(text: string) {
  return { text: (text.includes("](") ? text.replace(/[[\]\\]/g, "\\$&") : text).replace(/\{\d+\}/g, "{$&}") };
}

function uriOf(file: string): string {
  if (isAbsolute(file)) return process.getBuiltinModule("node:url").pathToFileURL(file).href;
  return file.split("/").map(encodeURIComponent).join("/");
}
