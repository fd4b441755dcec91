import { type Fault, syntaxFault, type Wording } from "../../formats/fault.js";
import { UNCLOSED_QUOTE } from "../../formats/text/slips.js";
import type { Range } from "../../formats/tree/node.js";

/** One row of a table. Its range takes in the line ending. */
export interface CsvRow extends Range {
  /** Without their quotes and outer spaces. */
  cells: string[];
  fault: Fault | undefined;
}

/** What a row lacks if it does not end in the text at hand. */
type MissingEnd = "quote" | "line";

const [TAB, FEED, CARRIAGE, SPACE, QUOTE] = [0x09, 0x0a, 0x0d, 0x20, 0x22];
const REST_OF_LINE = /[^\r\n]*/y;
const AFTER_QUOTE: Wording = ["this cell goes on after its closing quote", 'write "" for a quote inside a quoted cell'];

/**
 * Reads the row that starts at `start`, and if `ranges` is given, notes there where its cells are. A row with a bad
 * quote ends with the line of that quote, so that it cannot swallow the rows below.
 */
export function scanRow(
  text: string,
  start: number,
  delimiter: number,
  isLast: boolean,
  ranges?: Range[],
): CsvRow | MissingEnd {
  const { length } = text;
  const cells: string[] = [];
  let fault: Fault | undefined;
  let at = start;
  for (; ; at++) {
    at = pastSpaces(text, at, delimiter);
    const from = at;
    if (at < length && text.charCodeAt(at) === QUOTE) {
      let close = text.indexOf('"', from + 1);
      const first = close;
      while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf('"', close + 2);
      if (close < 0 && !isLast) return "quote";
      at = pastSpaces(text, close + 1, delimiter);
      if (close < 0 || (at < length && !endsCell(text.charCodeAt(at), delimiter))) {
        REST_OF_LINE.lastIndex = from;
        REST_OF_LINE.test(text);
        at = REST_OF_LINE.lastIndex;
        fault = syntaxFault(from, close < 0 || close > at ? UNCLOSED_QUOTE : AFTER_QUOTE);
        break;
      }
      const inner = text.slice(from + 1, close);
      cells.push(trimmed(first === close ? inner : inner.replaceAll('""', '"')));
      ranges?.push({ start: from, end: close + 1 });
    } else {
      while (at < length && !endsCell(text.charCodeAt(at), delimiter)) at++;
      const cell = trimmed(text.slice(from, at));
      cells.push(cell);
      ranges?.push({ start: from, end: from + cell.length });
    }
    if (at >= length || text.charCodeAt(at) !== delimiter) break;
  }
  // A CR may be half of a line ending.
  if (at >= length - 1 && !isLast) return "line";
  const isCrlf = text.charCodeAt(at) === CARRIAGE && text.charCodeAt(at + 1) === FEED;
  return { start, end: Math.min(length, at + (isCrlf ? 2 : 1)), cells, fault };
}

/** Tells whether a row has nothing in it. */
export function isEmptyRow({ cells, fault }: CsvRow): boolean {
  return fault === undefined && cells.every((cell) => cell === "");
}

function endsCell(code: number, delimiter: number): boolean {
  return code === delimiter || code === FEED || code === CARRIAGE;
}

function pastSpaces(text: string, from: number, delimiter: number): number {
  let at = from;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if ((code !== SPACE && code !== TAB) || code === delimiter) break;
  }
  return at;
}

function trimmed(cell: string): string {
  if (cell === "") return cell;
  const first = cell.charCodeAt(0);
  const last = cell.charCodeAt(cell.length - 1);
  return first > SPACE && first < 0x7f && last > SPACE && last < 0x7f ? cell : cell.trim();
}
