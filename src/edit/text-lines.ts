import type { Document } from "../formats/document.js";
import { countUpTo } from "../formats/text/lines.js";
import type { Comment } from "../formats/tree/comments.js";
import type { Range } from "../formats/tree/node.js";
import { insertion, type Splice } from "./splice.js";

// These speak of the file, whatever key comes next.
const ABOUT_THE_FILE =
  /^(?:!|:schema\b|\s*(?:-\*-|vim?:|yaml-language-server:|yamllint\s|cloud-config\b|SPDX-|Copyright\b|\$schema\b))/;
// A setting that is commented out is a neighbour, and no description.
const A_SETTING =
  /^\s*(?:(?:export )?[\w.-]+\s*=\s*(?:\S*|["'[{].*)|\[+[\w. "-]+\]+|(?:- )?(?:[a-z_][\w./-]*|"[^"]*"):(?: +(?:\S+|["'[{].*))?)\s*$/;

/** The lines, blanks and comments of a document whose every line ends with LF. */
export class TextLines {
  readonly text: string;
  private readonly byStart: Map<number, Comment>;
  private readonly byLineEnd: Map<number, Comment>;
  private readonly comments: Comment[];
  private readonly commentStarts: number[];
  private readonly newlines: number[];

  /** Where indentation nests, a comment describes only a key that is indented as it is. */
  constructor(
    { text, comments }: Document,
    private readonly nestsByIndentation: boolean,
  ) {
    this.text = text;
    this.comments = comments;
    this.commentStarts = comments.map(({ start }) => start);
    this.newlines = Array.from(text.matchAll(/\n/g), ({ index }) => index);
    this.byStart = new Map(comments.map((comment) => [comment.start, comment]));
    this.byLineEnd = new Map(comments.map((comment) => [this.pastSpaces(comment.end), comment]));
  }

  startOfLine(at: number): number {
    return (this.newlines[countUpTo(this.newlines, at - 1) - 1] ?? -1) + 1;
  }

  endOfLine(at: number): number {
    return this.newlines[countUpTo(this.newlines, at - 1)] ?? this.text.length;
  }

  /** What stands on the line before an offset. */
  lead(at: number): string {
    return this.text.slice(this.startOfLine(at), at);
  }

  startsLine(at: number): boolean {
    return this.pastSpaces(this.startOfLine(at)) >= at;
  }

  /** The indentation of the line that holds an offset. */
  indentAt(at: number): string {
    const start = this.startOfLine(at);
    return this.text.slice(start, this.pastSpaces(start));
  }

  pastSpaces(from: number): number {
    let at = from;
    while (this.text[at] === " " || this.text[at] === "\t") at++;
    return at;
  }

  /** The next offset that is no blank and in no comment. */
  nextToken(from: number): number {
    let at = this.pastComments(from);
    while (/\s/.test(this.text[at] ?? "")) at = this.pastComments(at + 1);
    return at;
  }

  /** Passes the spaces and comments that follow on the same line. */
  pastComments(from: number): number {
    let at = this.pastSpaces(from);
    for (let comment; (comment = this.byStart.get(at));) at = this.pastSpaces(comment.end);
    return at;
  }

  /** Tells whether only spaces and comments follow on the line. */
  endsLine(at: number): boolean {
    return (this.text[this.pastComments(at)] ?? "\n") === "\n";
  }

  commentsIn({ start, end }: Range): Comment[] {
    return this.comments.slice(countUpTo(this.commentStarts, start - 1), countUpTo(this.commentStarts, end - 1));
  }

  hasComment(range: Range): boolean {
    return this.commentsIn(range).length > 0;
  }

  /** The start of the first line of the comments that describe what starts a line at `at`; or else of that line. */
  ownStart(at: number): number {
    let start = this.startOfLine(at);
    for (let comment; (comment = this.byLineEnd.get(start - 1)); start = this.startOfLine(comment.start)) {
      const isAligned = !this.nestsByIndentation || this.indentAt(comment.start) === this.indentAt(at);
      if (!isAligned || !this.startsLine(comment.start)) break;
      if (ABOUT_THE_FILE.test(comment.text) || A_SETTING.test(comment.text)) break;
    }
    return start;
  }

  /** The lines of those comments, without the indentation of `at`. */
  commentsAbove(at: number): string[] {
    if (!this.startsLine(at)) return [];
    const lines = this.text.slice(this.ownStart(at), this.startOfLine(at)).split("\n").slice(0, -1);
    return lines.map((line) => dedent(line, this.indentAt(at).length));
  }

  /** The comment that ends the line after `at`, with the spaces before it. */
  commentAfter(at: number): string {
    const rest = this.endsLine(at) ? this.text.slice(at, this.pastComments(at)) : "";
    return rest.trim() === "" ? "" : rest;
  }

  /** The end of the line of `at`, or of the last comment below it that is indented by more than `column`. */
  endOfDeeperComments(at: number, column: number): number {
    let end = this.endOfLine(at);
    for (let next = end; ; next = end) {
      while (/\s/.test(this.text[next] ?? "")) next++;
      if (!this.byStart.has(next) || this.lead(next).length <= column) return end;
      end = this.endOfLine(next);
    }
  }

  /** Adds lines at the end of the file, with a blank one between them and what is there. */
  withLinesAtEnd(lines: readonly string[]): Splice {
    const { text } = this;
    return linesAfter(text.length - 1, text.trim() === "" || /\n[ \t]*\n$/.test(text) ? lines : ["", ...lines]);
  }
}

/** Deletes whole lines, from the start of one to the end of another. */
export function withoutLines({ start, end }: Range): Splice {
  return { start, end: end + 1, text: "" };
}

/** Adds lines below the one that ends at an offset. */
export function linesAfter(lineEnd: number, lines: readonly string[]): Splice {
  return insertion(lineEnd + 1, `${lines.join("\n")}\n`);
}

/** Takes up to `width` spaces or tabs from the start of a line. */
function dedent(line: string, width: number): string {
  return line.slice(Math.min(width, /^[ \t]*/.exec(line)![0].length));
}

/** Indents the lines of a text that follow its first. */
export function hanging(text: string, indent: string): string {
  return text.replace(/\n(?!\n|$)/g, `\n${indent}`);
}

/** Takes up to `width` spaces or tabs from each line of a text that follows its first. */
export function withoutHanging(text: string, width: number): string {
  return text.replace(/\n(.*)/g, (_, line: string) => `\n${dedent(line, width)}`);
}
