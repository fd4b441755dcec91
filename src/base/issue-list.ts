import type { Issue } from "./issue.js";
import { raiseHint } from "./limits.js";

/** The issues of one value or file: it keeps as many as the `issues` limit allows, and counts them all. */
export class IssueList {
  errors = 0;
  warnings = 0;
  private readonly kept: Issue[] = [];
  private droppedError = false;

  /** `onIssue` sees every issue, kept or not. */
  constructor(
    private readonly limit: number,
    private readonly onIssue?: (issue: Issue) => void,
  ) {}

  /** Further issues are only counted, so that they need no words. */
  get onlyCounts(): boolean {
    return this.kept.length >= this.limit && this.onIssue === undefined;
  }

  add(issue: Issue): void {
    if (issue.severity === "error") this.errors++;
    else this.warnings++;
    this.onIssue?.(issue);
    if (this.kept.length < this.limit) this.kept.push(issue);
    else if (issue.severity === "error") this.droppedError = true;
  }

  /** The kept issues, in the order of their files' lines, followed by a `limit` issue if there were more. */
  toArray(): Issue[] {
    if (this.kept.length > 1 && this.kept.some(({ line }) => line !== undefined)) sortByPlace(this.kept);
    const dropped = this.errors + this.warnings - this.kept.length;
    if (dropped === 0) return this.kept;
    const file = this.kept.at(-1)?.file;
    const more: Issue = {
      code: "limit",
      severity: this.droppedError ? "error" : "warning",
      path: [],
      message: `${dropped} more ${dropped === 1 ? "issue is" : "issues are"} not listed: the "issues" limit is ${this.limit}`,
      hint: raiseHint("issues"),
      ...(file !== undefined && { file }),
    };
    return [...this.kept, more];
  }
}

function sortByPlace(issues: Issue[]): void {
  const files = [...new Set(issues.map(({ file }) => file))];
  const rank = ({ file }: Issue) => files.indexOf(file);
  issues.sort((a, b) => rank(a) - rank(b) || (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
}
