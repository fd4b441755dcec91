import type { Finding } from "../../base/finding.js";
import type { IssueList } from "../../base/issue-list.js";
import type { Issue } from "../../base/issue.js";
import type { Report } from "../../config/check-layers.js";
import type { Frame } from "../../config/frames.js";
import { missingHint } from "../../config/layered-value.js";
import { spellingHint } from "../../config/layers/locate-in-file.js";
import type { Document, Place } from "../../formats/document.js";
import { rangeOfFault } from "../../formats/fault.js";
import { placeIssue } from "../../formats/place-issue.js";
import type { Rule } from "../../rules/rule.js";
import { maskPasswords } from "../../secrets/hide-passwords.js";
import { redactFinding } from "../../secrets/redact-finding.js";
import { Secrets } from "../../secrets/secrets.js";
import { issueOfRedacted, toIssue } from "../../validate/to-issue.js";
import { MARGIN, type MarkedFault, type MarkedSpan } from "../stream/passage.js";

/** Finds the paths of one part of a streamed file. Its spans are marked ones. */
export type Finder = Pick<Document, "locate">;

const COUNTED_SYNTAX_ERROR: Issue = { code: "syntax", severity: "error", path: [0], message: "" };
// So much of a line around its frame is searched for a URL's password, of which the frame may have only a part.
const LONGEST_URL = 2000;

/** Turns the findings of a streamed file into issues with places, while the text around them is still in memory. */
export class StreamReport implements Report {
  readonly frames: Map<Issue, Frame> | undefined;
  /** Knows which paths are secret, but no secret's text. */
  readonly secrets: Secrets;

  constructor(
    readonly root: Rule,
    private readonly file: string,
    readonly issues: IssueList,
    wantsFrames = false,
  ) {
    this.secrets = new Secrets(root, [], true);
    // What else is on a line is not known here, so that any line may hold a secret.
    this.frames = wantsFrames && !this.secrets.hasSecrets ? new Map() : undefined;
  }

  /** Adds what a reader found; a function is called only if its syntax error is shown. */
  addFault(given: MarkedFault | (() => MarkedFault)): void {
    if (typeof given === "function" && !this.issues.shows(COUNTED_SYNTAX_ERROR))
      return this.issues.add(COUNTED_SYNTAX_ERROR);
    const fault = typeof given === "function" ? given() : given;
    const span = fault.passage.span(rangeOfFault(fault, fault.passage.text));
    this.keep(toIssue(fault, this.secrets), span, redactFinding(fault, this.secrets));
  }

  /** Adds what a walk found. Its secrets are not looked for while issues are only counted. */
  add(finding: Finding, walk: { readonly secrets: Secrets }, finder: Finder): void {
    const { issues, root } = this;
    const { code, severity = "error", path = [] } = finding;
    if (issues.onlyCounts) return issues.add({ code, severity, path, message: "" });
    // An issue that is only counted needs no message, and so no search for a hint.
    const redacted = redactFinding(finding, walk.secrets);
    const counted = { code, severity, path: redacted.path ?? [], message: "" };
    if (!issues.shows(counted, redacted)) return issues.add(counted, redacted);
    const issue = issueOfRedacted(redacted, walk.secrets);
    const { span, place } = placeIssue(finding, finder);
    const own = code === "missing" ? missingHint(root, [], issue.path, issue.hint) : issue.hint;
    const spelling = code === "type" ? this.spelling(path, place, walk.secrets) : undefined;
    const hint = spelling ?? own;
    this.keep(hint === undefined ? issue : { ...issue, hint }, span as MarkedSpan, redacted);
  }

  private spelling(path: Issue["path"], { bare, depth }: Place, secrets: Secrets): string | undefined {
    if (bare === undefined || depth < path.length || (secrets.isPartial && secrets.hasSecrets)) return undefined;
    const value = /^[tf]/.test(bare) ? bare === "true" : Number(bare);
    return spellingHint(this.root, { path }, value, detached(bare), secrets);
  }

  private keep(unplaced: Issue, span: MarkedSpan, redacted: Finding): void {
    const { line, column, endLine, endColumn } = span;
    const issue = { ...unplaced, file: this.file, line, column, endLine, endColumn };
    if (this.issues.keeps(issue, redacted)) {
      issue.message = detached(issue.message);
      this.frames?.set(issue, frameAt(span));
    }
    this.issues.add(issue, redacted);
  }
}

/** A text that was cut out of a passage, or joined from such a cut, would keep all of that passage in memory. */
function detached(text: string): string {
  return Buffer.from(text, "utf16le").toString("utf16le");
}

function frameAt({ passage, at, line, column, endLine, endColumn }: MarkedSpan): Frame {
  const searched = Math.min(column - 1, at, LONGEST_URL);
  const before = Math.min(searched, MARGIN);
  const masked = maskPasswords(passage.text.slice(at - searched, at + LONGEST_URL).split(/[\r\n]/, 1)[0] as string);
  const text = detached(masked.slice(searched - before, searched + MARGIN));
  const offset = column - 1 - before;
  return { text, offset, endColumn: Math.min(endLine === line ? endColumn : Infinity, offset + text.length + 1) };
}
