import type { Issue } from "../../base/issue.js";
import { visible } from "../../base/text.js";
import { lint } from "../../loader/lint.js";
import { isSpecModule } from "../../node/spec-module.js";
import { type Command, Failure, formatFailure } from "../command.js";
import { addSpecFile, openLocations } from "../open/open-specs.js";
import { createReporter, REPORTER_FLAG, type ReporterName } from "../report/create-reporter.js";
import { finishLint, specFrames } from "./lint.js";

/** `validate-spec-file`: `lint` for single files. */
export const validateSpecFile: Command<{ spec?: string[]; verbose?: boolean; reporter?: ReporterName }> = {
  name: "validate-spec-file",
  arguments: "[files...]",
  summary: "Check spec files one by one. Any failure but wrong usage is exit 1",
  flags: [
    { flags: "-s, --spec <file>", help: "the spec file; more may follow as arguments", repeats: true },
    { flags: "-v, --verbose", help: "name each file on standard error" },
    REPORTER_FLAG,
  ],
  examples: ["validate-spec-file -s specs/app.spec", "validate-spec-file -s specs/*.spec"],
  async run(more, options, terminal) {
    const files = [...new Set([...(options.spec ?? []), ...more])];
    if (files.length === 0) throw new Failure("name the spec file with -s FILE");
    const reporter = createReporter(options.reporter, terminal.out, terminal.env);
    const all: Issue[] = [];
    try {
      for (const file of files) {
        if (options.verbose) terminal.err.write(`checking ${visible(file)}\n`);
        const isModule = isSpecModule(file);
        const catalog = await openLocations([...(options.specs ?? []), ...(isModule ? [file] : [])], options);
        const names = isModule
          ? catalog.names.filter((name) => catalog.source(name).file?.name === file)
          : [addSpecFile(catalog, file)];
        // A fault of a spec that this one leads to is for that spec's own check to fail on.
        const issues = lint(catalog, names, "warning")
          .filter((issue) => issue.file === file || (issue.severity === "error" && !files.includes(issue.file ?? "")))
          .map((issue): Issue => (issue.file === file ? issue : { ...issue, severity: "warning" }));
        reporter.checked?.([file]);
        reporter.issues(issues, specFrames(catalog, issues));
        all.push(...issues);
      }
    } catch (error) {
      terminal.err.write(formatFailure(error));
      return 1;
    }
    return finishLint(reporter, all, files.length);
  },
};
