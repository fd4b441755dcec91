import { type Finding, textOf } from "../../base/finding.js";
import { IssueList, type IssueSink } from "../../base/issue-list.js";
import type { Issue } from "../../base/issue.js";
import { plural, visible } from "../../base/text.js";
import { rulesBelow } from "../../rules/graph.js";
import type { Rule } from "../../rules/rule.js";

/** The issues that say the same of the same key, in different records. */
interface Group {
  /** The path with every index as `[]`, and every key of a map as `*`. */
  subject: string;
  message: string;
  kept: Issue[];
  count: number;
}

// Up to this many of a group are all shown; of more, only a few.
const MAX_SHOWN = 10;
const EXAMPLES = 3;

/** The issues of a file for a person: a fault that repeats is counted, so that it cannot crowd out a rare one. */
export class GroupedIssues extends IssueList {
  private readonly groups = new Map<string, Group>();
  private names: Set<string> | undefined;
  /** An issue is asked about several times in a row. */
  private last: { path: Issue["path"]; finding: Finding | undefined; group: Group } | undefined;

  constructor(
    private readonly root: Rule,
    limit: number,
    sink?: IssueSink,
  ) {
    super(limit, sink);
  }

  override get onlyCounts(): boolean {
    return false;
  }

  override keeps(issue: Issue, finding?: Finding): boolean {
    return super.keeps(issue) && this.groupOf(issue, finding).count < MAX_SHOWN;
  }

  override add(issue: Issue, finding?: Finding): void {
    const group = this.groupOf(issue, finding);
    if (this.keeps(issue, finding)) {
      group.kept.push(issue);
      if (group.count === 0) this.groups.set(identityOf(issue, group), group);
    }
    super.add(issue, finding);
    group.count++;
  }

  override clear(): void {
    super.clear();
    this.groups.clear();
    this.last = undefined;
  }

  override toArray(): Issue[] {
    const hidden = new Set(this.crowds.flatMap(({ kept }) => kept.slice(EXAMPLES)));
    return super.toArray().filter((issue) => !hidden.has(issue));
  }

  /** A sentence for each group of which only a few are shown. */
  get repeats(): Issue[] {
    return this.crowds.map(({ subject, message: claim, kept, count }) => {
      const { code, severity, path, file, line } = kept[0] as Issue;
      const noun = subject.match(/\[\]|\*/g)?.join() === "[]" ? "record" : "place";
      const name = subject.replace(/^\[\]\.?/, "");
      const what = `${name && `\`${name}\` `}${claim}`;
      const message = `${what} in ${plural(count, noun)}${line === undefined ? "" : `, first at line ${line}`}`;
      return { code, severity, path, message, ...(file !== undefined && { file }) };
    });
  }

  protected override accountsFor(issue: Issue, finding?: Finding): boolean {
    return this.groupOf(issue, finding).kept.length > 0;
  }

  private get crowds(): Group[] {
    return [...this.groups.values()].filter(({ kept, count }) => count > kept.length);
  }

  private groupOf(issue: Issue, finding: Finding | undefined): Group {
    const { path } = issue;
    if (finding && this.last?.finding === finding) return this.last.group;
    const message = claimOf(issue, finding);
    const { last } = this;
    const isAsLast =
      last?.group.message === message &&
      last.group.kept[0]?.code === issue.code &&
      last.group.kept[0].severity === issue.severity &&
      haveOneShape(last.path, path);
    const group = isAsLast ? last.group : this.lookUp(issue, message);
    this.last = { path, finding, group };
    return group;
  }

  private lookUp(issue: Issue, message: string): Group {
    const fresh = { subject: this.subjectOf(issue), message, kept: [], count: 0 };
    return this.groups.get(identityOf(issue, fresh)) ?? fresh;
  }

  private subjectOf({ path, code }: Issue): string {
    this.names ??= new Set([...rulesBelow([this.root])].flatMap(({ onDict }) => [...(onDict?.named.keys() ?? [])]));
    let subject = "";
    for (const [depth, step] of path.entries()) {
      const isNamed = this.names.has(step as string) || (code === "unknown" && depth === path.length - 1);
      subject += typeof step === "number" ? "[]" : `${subject && "."}${isNamed ? visible(step) : "*"}`;
    }
    return subject;
  }
}

function identityOf({ code, severity }: Issue, { subject, message }: Group): string {
  return `${code} ${severity} ${subject} ${message}`;
}

function haveOneShape(one: Issue["path"], other: Issue["path"]): boolean {
  return (
    one.length === other.length &&
    one.every((step, at) => step === other[at] || (typeof step === "number" && typeof other[at] === "number"))
  );
}

/** What an issue says, less its path, what was found, and the other place that it may name. */
function claimOf({ code, path }: Issue, finding: Finding | undefined): string {
  // Broken records are one group, so that most of them need no words.
  if (finding === undefined || (code === "syntax" && path.length === 1)) return "the text cannot be read";
  if (finding.found === null) return "is null";
  if (code === "duplicate") return "is given twice";
  if (code === "unique") return "must not repeat an earlier item";
  const { message, condition, isForeign } = finding;
  return isForeign ? visible(textOf(message)) : textOf(message) + (condition === undefined ? "" : ` ${condition}`);
}
