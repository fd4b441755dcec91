import { syntaxFault, ParseError } from "../fault.js";
import { BAD_ESCAPE, CONTROL_CHARACTER } from "../text/slips.js";
import type { Range } from "../tree/node.js";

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
