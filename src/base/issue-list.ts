import type { Finding } from "./finding.js";
import type { Issue } from "./issue.js";
import { raiseHint } from "./limits.js";

/** Hears of every issue of a file, also of those past the `issues` limit. */
export interface IssueSink {
  add(issue: Issue): void;
  /** Takes back the issues of this file. */
  clear(): void;
}

/** The issues of one value or file: it keeps as many as the `issues` limit allows, and counts them all. */
export class IssueList {
  errors = 0;
  warnings = 0;
  protected kept: Issue[] = [];
  private dropped = 0;
  private droppedError = false;

  constructor(
    protected readonly limit: number,
    private readonly sink?: IssueSink,
  ) {}

  /** Further issues are only counted, so that they need no words. */
  get onlyCounts(): boolean {
    return this.kept.length >= this.limit && this.sink === undefined;
  }

  /** Tells whether an issue that is added next will be seen, so that its place is worth finding. */
  shows(issue: Issue, finding?: Finding): boolean {
    return this.sink !== undefined || this.keeps(issue, finding);
  }

  keeps(issue: Issue, finding?: Finding): boolean;
  keeps(): boolean {
    return this.kept.length < this.limit;
  }

  /** `finding` is what the issue was worded from, with its secrets taken out, for a list that groups issues. */
  add(issue: Issue, finding?: Finding): void {
    if (issue.severity === "error") this.errors++;
    else this.warnings++;
    this.sink?.add(issue);
    if (this.keeps(issue, finding)) this.kept.push(issue);
    else if (!this.accountsFor(issue, finding)) {
      this.dropped++;
      this.droppedError ||= issue.severity === "error";
    }
  }

  clear(): void {
    this.errors = this.warnings = this.dropped = 0;
    this.kept = [];
    this.droppedError = false;
    this.sink?.clear();
  }

  /** Tells whether an issue that is not kept is reported in another way. */
  protected accountsFor(issue: Issue, finding?: Finding): boolean;
  protected accountsFor(): boolean {
    return false;
  }

  /** The kept issues, in the order of their files' lines, followed by a `limit` issue if there were more. */
  toArray(): Issue[] {
    if (this.kept.length > 1 && this.kept.some(({ line }) => line !== undefined)) sortByPlace(this.kept);
    const { dropped } = this;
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
