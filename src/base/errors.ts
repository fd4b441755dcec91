import { formatIssue, type Issue } from "./issue.js";

/** Thrown when a spec is broken or cannot be found. */
export class SpecError extends Error {
  override readonly name = "SpecError";
  /** The faults, each with its file, line and column where the spec is a file. */
  readonly issues: Issue[];

  constructor(cause: string | Issue[]) {
    super(typeof cause === "string" ? cause : cause.map(formatIssue).join("\n"));
    this.issues = typeof cause === "string" ? [{ code: "spec", severity: "error", path: [], message: cause }] : cause;
  }
}

/** Thrown by `load` when the configuration is not valid. Its message is fit to print. */
export class ConfigError extends Error {
  override readonly name = "ConfigError";

  constructor(readonly issues: Issue[]) {
    super(["The configuration is not valid:", ...issues.map((issue) => `  ${formatIssue(issue)}`)].join("\n"));
  }
}
