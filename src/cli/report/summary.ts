import { plural } from "../../base/text.js";

/** The counts of a whole run. */
export interface Summary {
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
  const verdict =
    counts.length === 0
      ? `${plural(files, noun)} checked, no issues`
      : `${counts.join(" and ")} in ${files === 1 ? "" : `${filesWithIssues} of `}${plural(files, noun)}`;
  return [verdict, skipped && `${skipped} skipped for having no spec`, unchecked && `${unchecked} could not be checked`]
    .filter(Boolean)
    .join("; ");
}
