import { isError, type Issue } from "../../base/issue.js";
import type { Report } from "../../config/check-layers.js";
import { LayeredValue } from "../../config/layered-value.js";
import { formatFailure } from "../command.js";
import type { Terminal } from "../terminal.js";
import { GroupedIssues } from "./grouped-issues.js";
import type { Reporter } from "./reporter.js";
import { withFixes } from "./with-fixes.js";

/** Counts what a run of `check` finds, and hands it to the reporter. */
export class Tally {
  skipped = 0;
  /** Stages and specs share files, which count once. */
  private readonly files = new Set<string>();
  private errors = 0;
  private warnings = 0;
  private unchecked = 0;
  private readonly filesWithIssues = new Set<string>();
  private readonly said = new Set<string>();

  constructor(
    private readonly reporter: Reporter,
    private readonly terminal: Terminal,
  ) {}

  get hasFailed(): boolean {
    return this.unchecked > 0;
  }

  /** Adds the report on one file, or on several that are layers of one configuration; the last is the top one. */
  add(report: Report, files: readonly string[], isShared = false): void {
    const { issues, frames } = report;
    for (const file of files) this.files.add(file);
    this.reporter.checked?.(files);
    if (issues.errors + issues.warnings === 0) return;
    this.errors += issues.errors;
    this.warnings += issues.warnings;
    const fresh = issues.toArray().filter((issue) => !isShared || this.isNew(issue));
    for (const { file } of fresh) this.filesWithIssues.add(file ?? (files.at(-1) as string));
    const shown = this.reporter.showsFixes && report instanceof LayeredValue ? withFixes(report, fresh) : fresh;
    this.reporter.issues(issues instanceof GroupedIssues ? [...shown, ...issues.repeats] : shown, frames);
  }

  /** Counts something that could not be checked, and says why, once. */
  fail(error: unknown): void {
    this.unchecked++;
    const text = formatFailure(error);
    if (this.said.has(text)) return;
    this.said.add(text);
    this.terminal.err.write(text);
    this.reporter.failed?.(text.trimEnd());
  }

  /** Ends the report, and gives the exit code. */
  finish(strict = false): number {
    const { errors, warnings, skipped, unchecked } = this;
    const exitCode = unchecked > 0 ? 2 : errors + (strict ? warnings : 0) > 0 ? 1 : 0;
    const files = this.files.size;
    const filesWithIssues = Math.min(this.filesWithIssues.size, files);
    const counts = { files, filesWithIssues, errors, warnings, skipped, unchecked };
    if (files > 0 || unchecked === 0 || this.reporter.failed)
      this.reporter.finish({ ok: exitCode === 0, strict, noun: "file", ...counts });
    return exitCode;
  }

  /** A base file, or the environment, lies under many files; its issue is still one issue. */
  private isNew(issue: Issue): boolean {
    const identity = JSON.stringify(issue);
    if (!this.said.has(identity)) {
      this.said.add(identity);
      return true;
    }
    if (isError(issue)) this.errors--;
    else this.warnings--;
    return false;
  }
}
