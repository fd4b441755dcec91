import { join } from "node:path";
import { SPECS } from "../../config/project/workspace.js";
import { lint as findIssues } from "../../loader/lint.js";
import type { Command } from "../command.js";
import { openSpecs } from "../open/open-specs.js";
import { projectFolders, RECURSIVE_FLAG } from "../open/open-workspace.js";
import { finishLint, specFrames, specNamesOf } from "../report/report-spec-issues.js";
import { createReporter, REPORTER_FLAG, type ReporterName } from "../report/reporter.js";

/** `specdir lint`. */
export const lint: Command<{ reporter?: ReporterName; strict?: boolean; recursive?: boolean }> = {
  name: "lint",
  summary: "Check every spec, and the chains between them",
  flags: [RECURSIVE_FLAG, REPORTER_FLAG, { flags: "--strict", help: "warnings fail too" }],
  examples: ["specdir lint", "specdir lint --specs config/specs --plugin checks.js"],
  async run(_, options, terminal) {
    const directories = options.recursive
      ? projectFolders(options).map((folder) => [join(folder, SPECS)])
      : [options.specs];
    const catalogs = await Promise.all(directories.map((specs) => openSpecs({ ...options, ...(specs && { specs }) })));
    const reporter = createReporter(options.reporter, terminal.out, terminal.env);
    const all = catalogs.flatMap((catalog) => {
      const issues = findIssues(catalog, catalog.names, "error");
      reporter.checked?.(specNamesOf(catalog));
      reporter.issues(issues, specFrames(catalog, issues));
      return issues;
    });
    return finishLint(reporter, all, catalogs.flatMap(({ names }) => names).length, options.strict);
  },
};
