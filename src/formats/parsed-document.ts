import type { Issue } from "../base/issue.js";
import type { Path } from "../base/path.js";
import type { Document, FileFinding, Place, Span } from "./document.js";
import { type Fault, fileIssue, rangeOfFault } from "./fault.js";
import type { Reading } from "./reading.js";
import { countUpTo, Lines } from "./text/lines.js";
import { type Comment, commentAt, CommentIndex, type OwnComments } from "./tree/comments.js";
import { type Found, Locator } from "./tree/locator.js";
import { moveOffsets, type Node, type Range } from "./tree/node.js";

/** A finished reading as a document. Its tree, comments and lines are made when they are first asked for. */
export class ParsedDocument implements Document {
  readonly value: unknown;
  readonly findings: FileFinding[];
  readonly untyped: boolean;
  readonly records: boolean;
  readonly tagged: Path[];
  private readonly made: { tree?: Node; comments?: Comment[]; issues?: Issue[]; lines?: Lines } = {};
  private readonly indexes: { locator?: Locator; comments?: CommentIndex; crlfs?: number[] } = {};

  /** `text` is as it was saved; the reader may have been given it with LF for CRLF. */
  constructor(
    readonly text: string,
    private readonly reading: Reading,
    readonly skipped: Range[] = [],
  ) {
    ({ value: this.value, untyped: this.untyped, records: this.records, tagged: this.tagged } = reading);
    this.findings = reading.faults.map((fault) => this.findingOf(fault)).sort((a, b) => a.range.start - b.range.start);
  }

  get issues(): Issue[] {
    return (this.made.issues ??= this.findings.map((finding) => fileIssue(finding, this.reading.options.file)));
  }

  get tree(): Node {
    return this.made.tree ?? this.makeTree();
  }

  get comments(): Comment[] {
    if (this.made.tree === undefined) this.makeTree();
    return (this.made.comments ??= this.reading.findComments().map((one) => commentAt(this.text, this.saved(one))));
  }

  get unchecked(): Path[] {
    const { doubtful, tagged, options } = this.reading;
    return options.yamlTags === "unchecked" ? [...tagged, ...doubtful] : doubtful;
  }

  isBlank(path: Readonly<Path>): boolean {
    return this.reading.isBlank(path, this);
  }

  find(path: Readonly<Path>): Found {
    return this.locator.find(path);
  }

  locate(path: Readonly<Path>): Place {
    return this.locator.locate(path);
  }

  commentsOf(path: Readonly<Path>): OwnComments {
    const found = this.find(path);
    if (found.depth < path.length || path.length === 0) return { above: [] };
    return (this.indexes.comments ??= new CommentIndex(this.text, this.comments)).of(found);
  }

  spanOf(range: Range): Span {
    return this.lines.span(range);
  }

  lineText(line: number): string {
    return this.lines.lineText(line);
  }

  private get locator(): Locator {
    return (this.indexes.locator ??= new Locator(this.tree, this.text, this.lines));
  }

  private get lines(): Lines {
    return (this.made.lines ??= new Lines(this.text));
  }

  private makeTree(): Node {
    const tree = this.reading.parse();
    if (this.text.length > this.reading.text.length) moveOffsets(tree, (at) => this.savedOffset(at));
    return (this.made.tree = tree);
  }

  private findingOf(fault: Fault): FileFinding {
    const { at, length, ...finding } = fault;
    const range = this.saved(rangeOfFault(fault, this.reading.text));
    return { ...finding, range, span: this.spanOf(range) };
  }

  private saved({ start, end }: Range): Range {
    return { start: this.savedOffset(start), end: this.savedOffset(end) };
  }

  private savedOffset(at: number): number {
    if (this.text.length === this.reading.text.length) return at;
    this.indexes.crlfs ??= Array.from(this.text.matchAll(/\r\n/g), ({ index }, before) => index - before);
    return at + countUpTo(this.indexes.crlfs, at - 1);
  }
}
