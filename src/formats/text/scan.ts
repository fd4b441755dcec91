import type { ScalarNode } from "../tree/node.js";

/** The offset of the first character from `at` that is not a space of some kind; it stops at the end of the line. */
export function skipSpaces(text: string, at: number): number {
  const spaces = /[^\S\n]*/y;
  spaces.lastIndex = at;
  spaces.test(text);
  return spaces.lastIndex;
}

/** The unquoted value between two offsets, without outer spaces, and up to where `comment` first matches. */
export function bareValue(text: string, from: number, to: number, comment: RegExp): ScalarNode {
  const rest = text.slice(from, to);
  const cut = rest.search(comment);
  const padded = (cut < 0 ? rest : rest.slice(0, cut)).trimEnd();
  const value = padded.trimStart();
  const end = from + padded.length;
  return { kind: "scalar", start: end - value.length, end, value, bare: true };
}

/** The offset just past the double-quoted string that opens at `start`, or 0 if it is never closed. */
export function endOfString(text: string, start: number): number {
  let quote = text.indexOf('"', start + 1);
  while (quote >= 0 && isEscaped(text, quote)) quote = text.indexOf('"', quote + 1);
  return quote + 1;
}

/** Tells whether an odd number of backslashes stands before an offset. */
export function isEscaped(text: string, at: number): boolean {
  let before = at - 1;
  while (text.charCodeAt(before) === 0x5c) before--;
  return (at - before) % 2 === 0;
}
