import { countUpTo, savedOffsets } from "../formats/text/lines.js";
import type { Range } from "../formats/tree/node.js";

/** Replaces a stretch of a text. A list of them is in order, has no overlaps, and counts in the text before any. */
export interface Splice extends Range {
  text: string;
}

/** The splice that inserts a text. */
export function insertion(at: number, text: string): Splice {
  return { start: at, end: at, text };
}

/** The splice that replaces a range, or with no text, deletes it. */
export function replacement({ start, end }: Range, text = ""): Splice {
  return { start, end, text };
}

/** A text with splices applied. */
export function applySplices(text: string, splices: readonly Splice[]): string {
  const parts = splices.map(({ start, text: inserted }, at) => text.slice(splices[at - 1]?.end ?? 0, start) + inserted);
  return parts.join("") + text.slice(splices.at(-1)?.end ?? 0);
}

/** Puts splices in order. Insertions at one place keep theirs. */
export function inOrder(splices: readonly Splice[]): Splice[] {
  return splices.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

/** A splice of either list as a range of the middle text, with how much longer the first list made the text there. */
type Mark = Range & { growth: number; later?: Splice };

/** The splices that do what `first` and then `second` do. `middle` is the text between the two. */
export function composeSplices(first: readonly Splice[], middle: string, second: readonly Splice[]): Splice[] {
  let grown = 0;
  const earlier = first.map(({ start, end, text }): Mark => {
    const mark = { start: start + grown, end: start + grown + text.length, growth: text.length - (end - start) };
    grown += mark.growth;
    return mark;
  });
  const marks = earlier.concat(second.map((later) => ({ start: later.start, end: later.end, growth: 0, later })));
  marks.sort((a, b) => a.start - b.start);

  const composed: Splice[] = [];
  grown = 0;
  for (let at = 0; at < marks.length;) {
    const { start } = marks[at]!;
    const grownBefore = grown;
    const inside: Splice[] = [];
    let end = start;
    for (; at < marks.length && marks[at]!.start <= end; at++) {
      const { later, growth, end: markEnd } = marks[at]!;
      end = Math.max(end, markEnd);
      grown += growth;
      if (later) inside.push({ ...later, start: later.start - start, end: later.end - start });
    }
    composed.push({
      start: start - grownBefore,
      end: end - grown,
      text: applySplices(middle.slice(start, end), inside),
    });
  }
  return composed;
}

/** Gives the function that carries splices from a text with LF endings to that text as it was saved. */
export function toSavedEndings(saved: string): (splice: Splice) => Splice {
  if (!saved.includes("\r")) return (splice) => splice;
  const savedOffset = savedOffsets(saved);
  const endings = [...saved.matchAll(/\r\n?|\n/g)];
  const starts = endings.map(({ index }) => index);
  return (splice) => {
    const start = savedOffset(splice.start);
    const [ending] = endings[Math.max(countUpTo(starts, start) - 1, 0)]!;
    return { start, end: savedOffset(splice.end), text: splice.text.replaceAll("\n", ending) };
  };
}
