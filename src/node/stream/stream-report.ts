import type { IssueList } from "../../base/issue-list.js";
import type { Issue } from "../../base/issue.js";
import type { Document, Place } from "../../formats/document.js";
import { fileIssue, rangeOfFault } from "../../formats/fault.js";
import { placeIssue } from "../../formats/place-issue.js";
import { MARGIN, type Mark, type MarkedFault, type MarkedSpan } from "../../formats/stream/passage.js";
import type { Rule } from "../../rules/rule.js";
import { holdsSecret } from "../../rules/secrets.js";
import { keyIssues } from "../../validate/word-issue.js";
import { missingHint } from "../../config/layered-value.js";
import { spellingHint } from "../../config/spelling-hint.js";
import type { Report } from "../../config/check-layers.js";
import { withoutSecrets } from "../../config/file-layer.js";
import type { Frame } from "../../config/frames.js";

/** Finds the paths of one part of a streamed file. Its spans are marked ones. */
export type Finder = Pick<Document, "locate">;

const UNWORDED: Issue = { code: "syntax", severity: "error", path: [0], message: "" };

/** Gives the issues of a streamed file their places, while the text around them is still in memory. */
export class StreamReport implements Report {
  readonly frames: Map<Issue, Frame> | undefined;

  constructor(
    readonly root: Rule,
    private readonly file: string,
    readonly issues: IssueList,
    wantsFrames = false,
  ) {
    // What else is on a line is not known here, so that any line may hold a secret.
    this.frames = wantsFrames && !holdsSecret(root) ? new Map() : undefined;
  }

  /** Adds what a reader found; a function words a syntax error. */
  addFault(given: MarkedFault | (() => MarkedFault)): void {
    if (typeof given === "function" && !this.issues.shows(UNWORDED)) return this.issues.add(UNWORDED);
    const fault = typeof given === "function" ? given() : given;
    const range = rangeOfFault(fault, fault.passage.text);
    const { passage, at, length, ...span } = fault.passage.span(range);
    const issue = withoutSecrets(this.root, fileIssue({ ...fault, range, span }, this.file));
    this.keep(issue, { passage, at }, span.column + 1);
  }

  /** Adds what the walk found. */
  addIssue(found: Issue, finder: Finder): void {
    if (!this.issues.shows(found)) return this.issues.add(found);
    const { position, span, place } = placeIssue(found, finder, found.path, keyIssues.has(found));
    const hint =
      found.code === "missing" ? missingHint(this.root, [], found.path, found.hint) : this.spelling(found, place);
    const issue = { ...found, ...(hint !== undefined && { hint }), file: this.file, ...position };
    this.keep(issue, span as MarkedSpan, span.endLine === span.line ? span.endColumn : Infinity);
  }

  private spelling(issue: Issue, { bare, depth }: Place): string | undefined {
    if (issue.code !== "type" || bare === undefined || depth < issue.path.length) return undefined;
    const value = /^[tf]/.test(bare) ? bare === "true" : Number(bare);
    return spellingHint(this.root, issue, value, bare);
  }

  private keep(issue: Issue, mark: Mark, endColumn: number): void {
    if (this.frames && this.issues.keeps(issue)) this.frames.set(issue, frameAt(mark, issue.column ?? 1, endColumn));
    this.issues.add(issue);
  }
}

function frameAt({ passage, at }: Mark, column: number, endColumn: number): Frame {
  const before = Math.min(column - 1, at, MARGIN);
  const [line = ""] = passage.text.slice(at - before, at + MARGIN).split(/[\r\n]/, 1);
  // A slice would keep the whole passage in memory.
  const text = Buffer.from(line, "utf16le").toString("utf16le");
  const offset = column - 1 - before;
  return { text, offset, endColumn: Math.min(endColumn, offset + text.length + 1) };
}
