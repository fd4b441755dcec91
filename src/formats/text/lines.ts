import type { Span } from "../document.js";
import type { Range } from "../tree/node.js";

/** Turns offsets in a text into lines and columns. The text is indexed once, and only as far as it is asked about. */
export class Lines {
  private readonly starts = [0];
  private readonly ending = /\r\n?|\n/g;
  private indexed = false;

  constructor(private readonly text: string) {}

  /** The line and column of an offset, both from 1. */
  position(offset: number): { line: number; column: number } {
    while (!this.indexed && this.starts.at(-1)! <= offset) this.indexLine();
    const line = countUpTo(this.starts, offset);
    return { line, column: offset - this.starts[line - 1]! + 1 };
  }

  span({ start, end }: Range): Span {
    const last = this.position(end);
    return { ...this.position(start), endLine: last.line, endColumn: last.column };
  }

  /** The text of a line without its ending; empty if there is no such line. */
  lineText(line: number): string {
    while (!this.indexed && this.starts.length <= line) this.indexLine();
    const start = this.starts[line - 1];
    const next = this.starts[line];
    if (start === undefined) return "";
    if (next === undefined) return this.text.slice(start);
    return this.text.slice(start, next - (this.text.endsWith("\r\n", next) ? 2 : 1));
  }

  /** The offsets of a line without its ending, if there is such a line. */
  rangeOf(line: number): Range | undefined {
    const { length } = this.lineText(line);
    const start = this.starts[line - 1];
    return start === undefined ? undefined : { start, end: start + length };
  }

  private indexLine(): void {
    if (this.ending.test(this.text)) this.starts.push(this.ending.lastIndex);
    else this.indexed = true;
  }
}

/** Counts the numbers of an ascending list that are at most `most`. */
export function countUpTo(ascending: readonly number[], most: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle]! <= most) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The offset at which the line that holds `at` ends, in a text with LF endings. */
export function endOfLine(text: string, at: number): number {
  const end = text.indexOf("\n", at);
  return end < 0 ? text.length : end;
}

/** The offset at which the line that holds `at` starts, in a text with LF endings. */
export function startOfLine(text: string, at: number): number {
  return at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1;
}

/** Gives the function that carries an offset in a text with LF endings to that text as it was saved, with CRLF. */
export function savedOffsets(saved: string): (at: number) => number {
  const pairs = Array.from(saved.matchAll(/\r\n/g), ({ index }, before) => index - before);
  return (at) => at + countUpTo(pairs, at - 1);
}
