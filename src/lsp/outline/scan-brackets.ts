import type { Range } from "../../formats/tree/node.js";
import { type OutlineNode, type TextOutline, QUOTED, sticky } from "./outline.js";

/** How a format writes what stands inside `{}` and `[]`. The patterns are sticky. */
export interface Dialect {
  /** White space and comments. */
  gap: RegExp;
  /** A key or a scalar. */
  word: RegExp;
  /** What follows a key, with the spaces before it. */
  separator: RegExp;
  /** Reads a key that can have several parts, and gives its member and its end. */
  key?(outline: TextOutline, owner: OutlineNode, start: number): { member: OutlineNode; end: number };
}

interface Frame {
  member: OutlineNode;
  closer: "}" | "]";
  /** The key whose value comes next. */
  pending?: OutlineNode | undefined;
}

/**
 * Scans the dict or list that opens at `start` as the value of a member, and gives the offset after it. Commas may be
 * missing. A list that was never closed ends at a line that starts with a key, and anything else at `limit`.
 */
export function scanBrackets(
  outline: TextOutline,
  dialect: Dialect,
  top: OutlineNode,
  start: number,
  limit: number,
): number {
  const { text } = outline;
  const frames: Frame[] = [];
  const nextMember = (frame: Frame | undefined): OutlineNode => {
    if (frame === undefined) return top;
    const member = frame.closer === "]" ? frame.member.child() : (frame.pending ?? frame.member.child(""));
    frame.pending = undefined;
    return member;
  };
  const readKey = (frame: Frame, word: Range, last: number): number => {
    const missingComma = /[{,]/.test(text.charAt(last - 1)) ? undefined : last;
    const { member, end } = dialect.key?.(outline, frame.member, word.start) ?? {
      member: outline.key(frame.member, word, { isInline: true, missingComma }),
      end: word.end,
    };
    const separator = outline.match(dialect.separator, end);
    frame.pending = separator && member;
    return separator?.end ?? Math.max(end, word.end);
  };

  for (let at = start, last = start; at < limit; last = at, at = outline.skip(dialect.gap, at)) {
    const frame = frames.at(-1);
    const character = text[at];
    const word = outline.match(dialect.word, at);
    if (frame && word) {
      const startsEntry = /[\r\n]/.test(text.slice(last, at)) && outline.match(dialect.separator, word.end);
      if (startsEntry && frame.closer === "]") frames.pop();
      else if (frame.closer === "}" && (startsEntry || !frame.pending)) at = readKey(frame, word, last);
      else {
        outline.value(nextMember(frame), word, { isInline: true });
        at = word.end;
      }
    } else {
      at++;
      if (character === "{" || character === "[")
        frames.push({ member: nextMember(frame), closer: character === "{" ? "}" : "]" });
      else if (character === "," && frame) frame.pending = undefined;
      else if (character === frame?.closer) frames.pop();
      else if (character === frames.at(-2)?.closer) frames.length -= 2;
    }
    if (frames.length === 0) return at;
  }
  return limit;
}

/** White space and comments. */
export const JSON_GAP = /(?:\s+|\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$))*/y;

const JSON_DIALECT: Dialect = {
  gap: JSON_GAP,
  word: sticky(QUOTED, String.raw`[^\s"'{}[\],:/]+`),
  separator: /\s*:/y,
};

/** Outlines JSON, with or without comments. */
export function scanJson(outline: TextOutline): void {
  const start = outline.skip(JSON_DIALECT.gap, 0);
  const word = outline.match(JSON_DIALECT.word, start);
  if (word) outline.value(outline.top, word);
  else scanBrackets(outline, JSON_DIALECT, outline.top, start, outline.text.length);
}
