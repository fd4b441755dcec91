import type { Issue } from "../../base/issue.js";
import type { Frame } from "../../config/frames.js";
import type { Flag } from "../command.js";
import type { Output, Terminal } from "../terminal.js";
import { github } from "./github.js";
import { gitlab } from "./gitlab.js";
import { json } from "./json.js";
import { junit } from "./junit.js";
import { pretty } from "./pretty.js";
import { sarif } from "./sarif.js";
import type { Summary } from "./summary.js";

/** An issue with the edit that mends it, if there is one that may be shown. */
export interface ReportedIssue extends Issue {
  fix?: ReportedFix;
}

/** An edit of an issue's file. */
export interface ReportedFix {
  description: string;
  /** `--fix` applies it without `--guess`. */
  certain: boolean;
  /** In order, without overlaps, and all measured in the file as it is. */
  edits: { line: number; column: number; endLine: number; endColumn: number; text: string }[];
}

/** Prints the results of a run. */
export interface Reporter {
  /** It prints fixes, so that they are worth working out. */
  showsFixes?: boolean;
  /** Hears of files before their issues, and of those that have none. The last is the top layer. */
  checked?(files: readonly string[]): void;
  issues(issues: readonly ReportedIssue[], frames?: ReadonlyMap<Issue, Frame>): void;
  /** Hears why something could not be checked. */
  failed?(reason: string): void;
  finish(summary: Summary): void;
}

const REPORTERS = { pretty, json, github, sarif, junit, gitlab };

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
