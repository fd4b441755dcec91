import { countUpTo } from "../text/lines.js";
import type { FoundNode } from "./locator.js";
import type { Range } from "./node.js";

/** A comment. Its range takes in its marks, and no line ending. */
export interface Comment extends Range {
  /** What follows the first `#`, `;` or `//`, or stands inside a block comment, with its spaces. */
  text: string;
}

/** The comments that belong to a key or an item. */
export interface OwnComments {
  /** The run of comment lines just above it, from the top. A blank line ends the run. */
  above: Comment[];
  /** The comment after its value, or after its key if the value goes on below. */
  beside?: Comment;
}

const PART = String.raw`(?:[\w-]+|"[^"]*"|'[^']*')[ \t]*\.[ \t]*`;
// What may stand on a line before the key that the line is about: `export`, or the start of a header or dotted key.
const BEFORE_KEY = new RegExp(String.raw`^\s*(?:export\s+|\[{0,2}[ \t]*(?:${PART})*)$`);
const BEFORE_ITEM = /^\s*(?:-\s+(?:[&!]\S*\s+)*)?$/;
// What may stand between a key and its comment when the value is below.
const AFTER_KEY = /^[ \t\]]*(?:[:=][ \t]*(?:[&!]\S*[ \t]+)*(?:[[{]|[|>][-+\d]*)?[ \t]*)?$/;
const LONGEST_LEAD = 400;

/** The comment that a range of a text holds. */
export function commentAt(text: string, { start, end }: Range): Comment {
  const inner = text.slice(start + (text[start] === "/" ? 2 : 1), text.startsWith("/*", start) ? end - 2 : end);
  return { start, end, text: inner.replace(/\r\n?/g, "\n") };
}

/** Finds the comments of keys and items. */
export class CommentIndex {
  private readonly starts: number[];

  constructor(
    private readonly text: string,
    private readonly comments: readonly Comment[],
  ) {
    this.starts = comments.map(({ start }) => start);
  }

  /** Of `a.b = 1` and `[a.b]` they are those of `b`, and the one above `- a: 1` is the item's. */
  of({ entry, node }: Pick<FoundNode, "entry" | "node">): OwnComments {
    const { text } = this;
    // A key that `<<` brings stands at the alias, whose comments are not its own.
    if (entry && node.kind === "alias" && entry.start === node.start) return { above: [] };
    if (entry && /^[ \t]*\./.test(text.slice(entry.end, entry.end + 20))) return { above: [] };
    const lead = this.lineBefore((entry ?? node).start);
    const isFirst = (entry ? BEFORE_KEY : BEFORE_ITEM).test(lead);
    const above = isFirst ? this.above((entry ?? node).start - lead.length) : [];
    const isInline = node.kind === "scalar" || node.kind === "alias" || this.isInBrackets(node, entry);
    const beside = (entry && this.after(entry.end, AFTER_KEY)) ?? (isInline && this.after(node.end, /^[ \t,]*$/));
    return beside ? { above, beside } : { above };
  }

  /** The range of a table starts at its header's bracket, which is before its key. */
  private isInBrackets({ start, end }: Range, key: Range | undefined): boolean {
    return start > (key?.start ?? -1) && ["[]", "{}"].includes(this.text[start]! + this.text[end - 1]!);
  }

  private above(lineStart: number): Comment[] {
    const run: Comment[] = [];
    for (let index = countUpTo(this.starts, lineStart - 1) - 1, below = lineStart; index >= 0; index--) {
      const comment = this.comments[index]!;
      const lead = this.lineBefore(comment.start);
      if (lead.trim() !== "" || !/^[ \t]*(?:\r\n?|\n)$/.test(this.text.slice(comment.end, below))) break;
      run.push(comment);
      below = comment.start - lead.length;
    }
    return run.reverse();
  }

  private after(at: number, gap: RegExp): Comment | undefined {
    const comment = this.comments[countUpTo(this.starts, at - 1)];
    const isNear = comment !== undefined && comment.start - at < LONGEST_LEAD;
    return isNear && gap.test(this.text.slice(at, comment.start)) ? comment : undefined;
  }

  private lineBefore(at: number): string {
    const near = this.text.slice(Math.max(0, at - LONGEST_LEAD), at);
    return near.slice(Math.max(near.lastIndexOf("\n"), near.lastIndexOf("\r")) + 1);
  }
}
