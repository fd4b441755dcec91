import { lint as findIssues } from "../../loader/lint.js";
import type { Command } from "../command.js";
import { openSpecs } from "../open-specs.js";
import { finishLint, specFrames, specNamesOf } from "../report/report-spec-issues.js";
import { createReporter, REPORTER_FLAG, type ReporterName } from "../report/reporter.js";

/** `specdir lint`. */
export const lint: Command<{ reporter?: ReporterName; strict?: boolean }> = {
  name: "lint",
  summary: "Check every spec, and the chains between them",
  flags: [REPORTER_FLAG, { flags: "--strict", help: "warnings fail too" }],
  examples: ["specdir lint", "specdir lint --specs config/specs --plugin checks.js"],
  async run(_, options, terminal) {
    const catalog = await openSpecs(options);
    const issues = findIssues(catalog, catalog.names, "error");
    const reporter = createReporter(options.reporter, terminal.out, terminal.env);
    reporter.checked?.(specNamesOf(catalog));
    reporter.issues(issues, specFrames(catalog, issues));
    return finishLint(reporter, issues, catalog.names.length, options.strict);
  },
};
