import type { Range } from "../tree/node.js";
import { countUpTo } from "./lines.js";

/** Replaces `remove` characters at an offset with `insert`. */
export interface Edit {
  at: number;
  remove: number;
  insert: string;
}

/** A text that was edited so that a library accepts it. */
interface Patched {
  text: string;
  /** The offset in the text as written. One inside an insertion gives the place of that insertion. */
  original(offset: number): number;
}

/** Applies edits that are in order and do not overlap. */
export function patch(written: string, edits: readonly Edit[]): Patched {
  const starts: number[] = [];
  let text = "";
  let from = 0;
  for (const { at, remove, insert } of edits) {
    text += written.slice(from, at);
    starts.push(text.length);
    text += insert;
    from = at + remove;
  }
  return {
    text: text + written.slice(from),
    original(offset) {
      const index = countUpTo(starts, offset) - 1;
      if (index < 0) return offset;
      const { at, remove, insert } = edits[index]!;
      const past = offset - starts[index]! - insert.length;
      return past < 0 ? at : at + remove + past;
    },
  };
}

/** Overwrites ranges that do not overlap with spaces, so that no offset moves. */
export function blankOut(text: string, ranges: readonly Range[]): string {
  let blanked = "";
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    blanked += text.slice(blanked.length, start) + " ".repeat(end - start);
  }
  return blanked + text.slice(blanked.length);
}
