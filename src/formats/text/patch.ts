import { countUpTo } from "./lines.js";

/** Replaces `remove` characters at an offset with `insert`. */
export interface Edit {
  at: number;
  remove: number;
  insert: string;
}

/** A text that was edited so that a library accepts it. */
export interface Patched {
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
