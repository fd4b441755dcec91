import { isError, type Issue } from "../../base/issue.js";
import { type Frame, frameIn } from "../../config/frames.js";
import { placeIssue } from "../../formats/place-issue.js";
import type { Catalog } from "../../link/catalog.js";
import { lint } from "../../loader/lint.js";
import type { Command } from "../command.js";
import { openSpecs } from "../open/open-specs.js";
import { projectFolders, RECURSIVE_FLAG } from "../open/open-workspace.js";
import { createReporter, REPORTER_FLAG, type ReporterName } from "../report/create-reporter.js";
import type { Reporter } from "../report/reporter.js";

/** `specdir lint`. */
export const lintCommand: Command<{ reporter?: ReporterName; strict?: boolean; recursive?: boolean }> = {
  name: "lint",
  summary: "Check every spec, and the chains between them",
  flags: [RECURSIVE_FLAG, REPORTER_FLAG, { flags: "--strict", help: "warnings fail too" }],
  examples: ["specdir lint", "specdir lint --specs config/specs --plugin checks.js"],
  async run(_, options, terminal) {
    const catalogs: Catalog[] = [];
    for (const project of options.recursive ? projectFolders(options) : ["."])
      catalogs.push(await openSpecs({ ...options, project }));
    const reporter = createReporter(options.reporter, terminal.out, terminal.env);
    const all = catalogs.flatMap((catalog) => {
      const issues = lint(catalog, catalog.names, "error");
      reporter.checked?.(catalog.names.flatMap((name) => catalog.source(name).file?.name ?? []));
      reporter.issues(issues, specFrames(catalog, issues));
      return issues;
    });
    return finishLint(reporter, all, catalogs.flatMap(({ names }) => names).length, options.strict);
  },
};

/** The lines of spec files that issues point into. */
export function specFrames(catalog: Catalog, issues: readonly Issue[]): Map<Issue, Frame> {
  const frames = new Map<Issue, Frame>();
  if (issues.length === 0) return frames;
  const sources = catalog.names.map((name) => catalog.source(name));
  // A secret's default or example may be on any line, and in any spec that it chains to.
  if (sources.some((source) => source.mentions(["secret"]))) return frames;
  const documents = new Map(sources.map(({ file, document }) => [file?.name, document]));
  for (const issue of issues) {
    const document = documents.get(issue.file);
    const placed = document?.value === undefined ? undefined : placeIssue(issue, document);
    const frame =
      document && frameIn(document, issue, placed?.position.column === issue.column ? placed?.span : undefined);
    if (frame) frames.set(issue, frame);
  }
  return frames;
}

/** Ends the report of a lint, and gives the exit code. */
export function finishLint(reporter: Reporter, issues: readonly Issue[], specs: number, strict = false): number {
  const errors = issues.filter(isError).length;
  const ok = (strict ? issues.length : errors) === 0;
  const filesWithIssues = Math.min(new Set(issues.map(({ file }) => file)).size, specs);
  const warnings = issues.length - errors;
  reporter.finish({ ok, strict, noun: "spec", files: specs, filesWithIssues, errors, warnings });
  return ok ? 0 : 1;
}
