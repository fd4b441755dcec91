import { SpecError } from "../base/errors.js";
import { formatIssue } from "../base/format-issue.js";
import { causeOf } from "../base/system-error.js";
import { visible } from "../base/text.js";
import { Unusable } from "../config/input.js";

/** Thrown when a command cannot do its work. It ends the command with exit code 2. */
export class Failure extends Error {}

/** The lines for standard error that say why something could not be done. They never hold a stack trace. */
export function formatFailure(error: unknown): string {
  const issues = error instanceof SpecError ? error.issues : error instanceof Unusable ? [error.issue] : undefined;
  return `${issues ? issues.map(formatIssue).join("\n") : `error: ${visible(causeOf(error))}`}\n`;
}
