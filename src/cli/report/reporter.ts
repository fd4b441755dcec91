import { isError, type Issue } from "../../base/issue.js";
import { plural, visible } from "../../base/text.js";
import type { Frame } from "../../config/frames.js";
import type { Flag } from "../command.js";
import type { Output, Terminal } from "../terminal.js";
import { paintFor } from "./paint.js";
import { prettyIssue } from "./pretty-issue.js";

/** The counts of a whole run. */
export interface Summary {
  ok: boolean;
  /** What was checked: `file`, `spec`. */
  noun: string;
  files: number;
  filesWithIssues: number;
  errors: number;
  warnings: number;
  /** Passed over for having no spec. */
  skipped?: number;
  /** Could not be checked; standard error says why. */
  unchecked?: number;
}

/** Prints the results of a run. */
export interface Reporter {
  issues(issues: readonly Issue[], frames?: ReadonlyMap<Issue, Frame>): void;
  finish(summary: Summary): void;
}

const REPORTERS = { pretty, json, github };

/** A value of `--reporter`. */
export type ReporterName = keyof typeof REPORTERS;

/** The flag that chooses a reporter. */
export const REPORTER_FLAG: Flag = {
  flags: "--reporter <name>",
  help: "how to print the results (default: pretty)",
  choices: Object.keys(REPORTERS),
};

/** Makes a reporter that prints to one of a terminal's outputs. */
export function createReporter(name: ReporterName | undefined, output: Output, env: Terminal["env"]): Reporter {
  return REPORTERS[name ?? "pretty"](output, env);
}

function pretty(output: Output, env: Terminal["env"]): Reporter {
  const paint = paintFor(output, env);
  return {
    issues: (issues, frames) =>
      output.write(issues.map((issue) => `${prettyIssue(issue, frames?.get(issue), paint)}\n`).join("")),
    finish: (summary) => output.write(`${paint(summary.ok ? "green" : "red", wordSummary(summary))}\n`),
  };
}

function json(output: Output): Reporter {
  const all: (readonly Issue[])[] = [];
  return {
    issues: (issues) => all.push(issues),
    finish({ ok, files, errors, warnings }) {
      const lines = all.flat().map((issue) => `    ${visible(JSON.stringify(issue))}`);
      const counts = Object.entries({ ok, files, errors, warnings }).map(([key, value]) => `  "${key}": ${value},\n`);
      output.write(`{\n${counts.join("")}  "issues": [${lines.length === 0 ? "" : `\n${lines.join(",\n")}\n  `}]\n}\n`);
    },
  };
}

/** Workflow commands, which GitHub Actions shows beside the lines of a pull request. */
function github(output: Output): Reporter {
  const data = (text: string) => visible(text.replace(/[%\r\n]/g, encodeURIComponent));
  const annotation = (issue: Issue) => {
    const { file, line, column, code, env, message, hint } = issue;
    const properties = Object.entries({ file, line, col: column, title: `specdir ${code}` })
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `${name}=${data(String(value)).replace(/[:,]/g, encodeURIComponent)}`);
    const text = `${env !== undefined && file === undefined ? `$${env}: ` : ""}${message}${hint === undefined ? "" : ` (${hint})`}`;
    return `::${isError(issue) ? "error" : "warning"} ${properties.join(",")}::${data(text)}\n`;
  };
  return {
    issues: (issues) => output.write(issues.map(annotation).join("")),
    finish: (summary) => output.write(`${wordSummary(summary)}\n`),
  };
}

function wordSummary({ noun, files, filesWithIssues, errors, warnings, skipped, unchecked }: Summary): string {
  const counts = [errors > 0 && plural(errors, "error"), warnings > 0 && plural(warnings, "warning")].filter(Boolean);
  const verdict =
    counts.length === 0
      ? `${plural(files, noun)} checked, no issues`
      : `${counts.join(" and ")} in ${files === 1 ? "" : `${filesWithIssues} of `}${plural(files, noun)}`;
  return [verdict, skipped && `${skipped} skipped for having no spec`, unchecked && `${unchecked} could not be checked`]
    .filter(Boolean)
    .join("; ");
}
