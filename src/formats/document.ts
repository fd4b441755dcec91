import type { Finding } from "../base/finding.js";
import type { Issue } from "../base/issue.js";
import type { Limits } from "../base/limits.js";
import type { Path } from "../base/path.js";
import { type Fault, fileIssue, rangeOfFault } from "./fault.js";
import type { Reading } from "./reading.js";
import { Lines, savedOffsets } from "./text/lines.js";
import { type Comment, commentAt, CommentIndex, type OwnComments } from "./tree/comments.js";
import { type FoundNode, Locator } from "./tree/locator.js";
import { moveOffsets, type Node, type Range } from "./tree/node.js";

export type { DocumentFormat, Format, RecordFormat } from "./formats.js";

/** Tells whether a spec names the last key of a path, or takes a value of a sort there. */
export type Expects = (path: Readonly<Path>, what: "key" | "list" | "bool" | "text" | "number") => boolean;

/** What the program that owns a JSON file accepts besides standard JSON. */
export interface JsonExtras {
  comments?: boolean;
  trailingCommas?: boolean;
}

/** How to read a file. */
export interface ReadOptions {
  /** The name that issues get as their `file`. */
  file: string;
  limits: Readonly<Limits>;
  /** The encoding of a file that has no BOM; UTF-8 if left out. */
  encoding?: string | undefined;
  /** The YAML version; if left out, it is the one that the file declares, or else 1.2. */
  yaml?: "1.1" | "1.2" | undefined;
  /** For values that are printed again: number-like keys keep their written order (see `orderedKeys`). */
  keepOrder?: boolean;
  /** For values that are printed again: an integer beyond 2^53 is a `bigint`, and no `precision` issue. */
  exact?: boolean;
  /** What YAML's tags of other programs are, as the spec says. With no spec they are only noted. */
  yamlTags?: "error" | "checked" | "unchecked" | undefined;
  /** What a `#` that touches a word is, in a value of `.env` or INI without quotes. An error if left out. */
  hash?: "error" | "warn" | "comment" | "text" | undefined;
  /** Asks the spec, if there is one, what may stand at a path. */
  expects?: Expects | undefined;
  /** The file holds data, which is checked but handed to no program: records, or JSON that is streamed. */
  isData?: boolean | undefined;
  /** Tells whether the value at a path is loaded or written out, so that rounding it is an error. By default, under a spec. */
  isHandedOn?: ((path: Readonly<Path>) => boolean) | undefined;
  /** The file is another program's, which knows how it reads it: a text that can mean two things is no error. */
  foreign?: JsonExtras | undefined;
  /** For a file that is being typed: after a syntax error, the value and the tree are those of the other lines. */
  tolerant?: boolean | undefined;
  /** With `tolerant`, the line that is suspected first. */
  editedLine?: number | undefined;
}

/** A stretch of a file. Lines and columns count from 1, and `endColumn` is just past the last character. */
export interface Span {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** Where a path stands in a file. */
export interface Place {
  /** How many steps of the path were found. The spans are those of the last step found, or of the whole value. */
  depth: number;
  /** Left out for the top of the file and for an item of a list. */
  key?: Span;
  /** All of the value: for a list or dict, up to its last member. */
  value: Span;
  /** The value as written, if it is a scalar without quotes, such as `2.20` or `yes`. */
  bare?: string;
  /** Where the value is written out, if it reached this path through a YAML alias. */
  anchor?: Span;
}

/** What a reader found wrong with a file. */
export interface FileFinding extends Finding {
  range: Range;
  span: Span;
}

/** A file that was read whole. Its offsets count in `text`. Its tree, comments and lines are made on first use. */
export class Document {
  /** `undefined` if the file is too broken to have a value; a finding then says why. */
  readonly value: unknown;
  /** In the order of the text. */
  readonly findings: FileFinding[];
  /** Every scalar is text, to be read by its rule's type (`.env`, INI). */
  readonly untyped: boolean;
  /** The value is a list of the file's several documents (YAML). */
  readonly records: boolean;
  /** The paths of the values that have another program's tag, such as `!Ref` (YAML). */
  readonly tagged: Path[];
  private readonly made: { tree?: Node; comments?: Comment[]; issues?: Issue[]; lines?: Lines } = {};
  private readonly indexes: { locator?: Locator; comments?: CommentIndex; saved?: (at: number) => number } = {};

  constructor(
    /** The decoded file, without its BOM and with its own line endings; the reader may have been given LF for CRLF. */
    readonly text: string,
    private readonly reading: Reading,
    /** The lines that a `tolerant` reading left out. */
    readonly skipped: Range[] = [],
  ) {
    ({ value: this.value, untyped: this.untyped, records: this.records, tagged: this.tagged } = reading);
    this.findings = reading.faults.map((fault) => this.findingOf(fault)).sort((a, b) => a.range.start - b.range.start);
  }

  /** The findings as issues, for a caller that has no spec, and so no secret to keep out of a path. */
  get issues(): Issue[] {
    return (this.made.issues ??= this.findings.map((finding) => fileIssue(finding, this.reading.options.file)));
  }

  /** An empty dict if there is no value. The first use may parse the file again. */
  get tree(): Node {
    return this.made.tree ?? this.makeTree();
  }

  /** In the order of the text. */
  get comments(): Comment[] {
    if (this.made.tree === undefined) this.makeTree();
    return (this.made.comments ??= this.reading.findComments().map((one) => commentAt(this.text, this.saved(one))));
  }

  /** The paths of the values that no rule should see: one that can mean two things, or has an `unchecked` tag. */
  get unchecked(): Path[] {
    const { doubtful, tagged, options } = this.reading;
    return options.yamlTags === "unchecked" ? [...tagged, ...doubtful] : doubtful;
  }

  /** Tells whether a key or item has nothing written after it, as against `null` or `~` (YAML). */
  isBlank(path: Readonly<Path>): boolean {
    return this.reading.isBlank(path, this);
  }

  /** The node of a path, or of the longest start of it that the file has. */
  find(path: Readonly<Path>): FoundNode {
    return this.locator.find(path);
  }

  /** Where a path stands, in lines and columns. */
  locate(path: Readonly<Path>): Place {
    return this.locator.locate(path);
  }

  /** The comments above and beside the key or item at a path. */
  commentsOf(path: Readonly<Path>): OwnComments {
    const found = this.find(path);
    if (found.depth < path.length || path.length === 0) return { above: [] };
    return (this.indexes.comments ??= new CommentIndex(this.text, this.comments)).of(found);
  }

  spanOf(range: Range): Span {
    return this.lines.span(range);
  }

  /** The text of a line, without its line ending. */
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
    return (this.indexes.saved ??= savedOffsets(this.text))(at);
  }
}
