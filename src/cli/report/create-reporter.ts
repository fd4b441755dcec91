import type { Flag } from "../command.js";
import type { Output, Terminal } from "../terminal.js";
import { github } from "./github.js";
import { gitlab, json } from "./json.js";
import { junit } from "./junit.js";
import { pretty } from "./pretty.js";
import { sarif } from "./sarif.js";
import type { Reporter } from "./reporter.js";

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
