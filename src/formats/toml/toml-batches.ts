import type { Limits } from "../../base/limits.js";
import { limitFault, ParseError, syntaxFault } from "../fault.js";
import { endOfLine } from "../text/lines.js";
import type { Edit } from "../text/patch.js";
import { endOfString, isEscaped } from "../text/scan.js";
import { BAD_ESCAPE, CONTROL_CHARACTER } from "../text/slips.js";
import type { Range } from "../tree/node.js";

/** The parser passes a string's characters as the arguments of one call, so a long one overflows the stack. */
export const LONG_STRING = 20_000;

// The parser needs kilobytes of memory for each line, so it gets about this many characters at a time.
const BATCH = 20_000;

/** Some whole statements of a TOML text, with what its parser cannot take or does not tell. */
export interface TomlBatch extends Range {
  /** These empty each long string; `longString` reads it instead. */
  shorten: Edit[];
  /** The offset just past each key, in a header or before `=`. */
  keyEnds: number[];
  /** The offset of a quote that is never closed, or else of the innermost such bracket. */
  unclosed?: number;
}

/** Cuts a TOML text into batches by its brackets and strings, holds the `depth` limit, and adds to `comments`. */
export function* tomlBatches(text: string, limits: Readonly<Limits>, comments: Range[]): Generator<TomlBatch> {
  const token = /"""|'''|["'#=\n[\]{}]/g;
  const open: number[] = [];
  let batch: TomlBatch = { start: 0, end: text.length, shorten: [], keyEnds: [] };
  let inValue = false;
  for (let match; (match = token.exec(text));) {
    const { 0: found, index } = match;
    if (found === "#") comments.push({ start: index, end: (token.lastIndex = endOfLine(text, index)) });
    else if (found === "\n") {
      inValue &&= open.length > 0;
      if (inValue || index - batch.start < BATCH) continue;
      yield { ...batch, end: index };
      batch = { start: index, end: text.length, shorten: [], keyEnds: [] };
    } else if (found === "=" || (found === "]" && !inValue && text[index - 1] !== "]")) {
      batch.keyEnds.push(index);
      inValue ||= found === "=";
    } else if (found === "]" || found === "}") open.pop();
    else if (found === "[" || found === "{") {
      if (inValue && open.push(index) > limits.depth) throw new ParseError(limitFault(index, "depth", limits));
    } else {
      const end = endOfQuoted(text, index, found);
      if (end === 0) return yield { ...batch, unclosed: index };
      const remove = end - index - 2 * found.length;
      if (remove > LONG_STRING) batch.shorten.push({ at: index + found.length, remove, insert: "" });
      token.lastIndex = end;
    }
  }
  yield { ...batch, unclosed: open.at(-1) };
}

const ESCAPES: Record<string, string> = {
  b: "\b",
  t: "\t",
  n: "\n",
  f: "\f",
  r: "\r",
  e: "\x1b",
  '"': '"',
  "\\": "\\",
};

/** The offset past the closing quote, or 0. */
function endOfQuoted(text: string, start: number, quote: string): number {
  if (quote.length === 1) {
    const end = quote === '"' ? endOfString(text, start) : text.indexOf(quote, start + 1) + 1;
    return text.slice(start, end).includes("\n") ? 0 : end;
  }
  let close = text.indexOf(quote, start + 3);
  while (close >= 0 && quote === '"""' && isEscaped(text, close)) close = text.indexOf(quote, close + 1);
  if (close < 0) return 0;
  // Up to two quotes may stand just before the closing three.
  return close + (text[close + 3] !== quote[0] ? 3 : text[close + 4] !== quote[0] ? 4 : 5);
}

/** Reads a string that is too long for the parser; the range includes its quotes. */
export function longString(text: string, { start, end }: Range): string {
  const quote = text[start]!;
  const width = text.startsWith(quote.repeat(3), start) ? 3 : 1;
  const from = start + width + (text[start + width] === "\n" ? 1 : 0);
  const inside = text.slice(from, end - width);
  // eslint-disable-next-line no-control-regex
  const control = inside.search(/[\0-\x08\x0b-\x1f\x7f]/);
  if (control >= 0) throw new ParseError(syntaxFault(from + control, CONTROL_CHARACTER));
  if (quote === "'") return inside;
  return inside.replace(
    /\\(?:[ \t]*\n[ \t\n]*|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.?)/g,
    (escape: string, offset: number) => {
      if (escape.includes("\n")) return "";
      const code = parseInt(escape.slice(2), 16);
      if (code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) return String.fromCodePoint(code);
      const character = ESCAPES[escape.slice(1)];
      if (character === undefined) throw new ParseError(syntaxFault(from + offset, BAD_ESCAPE));
      return character;
    },
  );
}
