import type { Issue } from "../../base/issue.js";
import { plural } from "../../base/text.js";
import type { Frame } from "../../config/frames.js";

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

/** The counts of a whole run. */
interface Summary {
  ok: boolean;
  /** Warnings fail too. */
  strict: boolean;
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

/** The last line of a report for people. */
export function formatSummary({ noun, files, filesWithIssues, errors, warnings, skipped, unchecked }: Summary): string {
  const counts = [errors > 0 && plural(errors, "error"), warnings > 0 && plural(warnings, "warning")].filter(Boolean);
  const where = files === 0 ? "" : ` in ${files === 1 ? "" : `${filesWithIssues} of `}${plural(files, noun)}`;
  const outcome = counts.length === 0 ? `${plural(files, noun)} checked, no issues` : counts.join(" and ") + where;
  return [outcome, skipped && `${skipped} skipped for having no spec`, unchecked && `${unchecked} could not be checked`]
    .filter(Boolean)
    .join("; ");
}
