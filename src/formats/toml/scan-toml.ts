import type { Limits } from "../../base/limits.js";
import { limitFault, Unreadable } from "../fault.js";
import { endOfLine } from "../text/lines.js";
import type { Edit } from "../text/patch.js";
import { endOfString, isEscaped } from "../text/quotes.js";

/** The parser passes a string's characters as the arguments of one call, so a long one overflows the stack. */
export const LONG_STRING = 20_000;

/** What one pass over the brackets and strings of a TOML text finds. */
export interface TomlScan {
  /** These empty each long string; `longString` reads it instead. */
  shorten: Edit[];
  /** The offset just past each key, in a header or before `=`. */
  keyEnds: number[];
  /** The offset of a quote that is never closed, or else of the innermost such bracket. */
  unclosed: number | undefined;
}

/** Scans a TOML text for what its parser cannot take or does not tell, and holds the `depth` limit. */
export function scanToml(text: string, limits: Readonly<Limits>): TomlScan {
  const token = /"""|'''|["'#=\n[\]{}]/g;
  const shorten: Edit[] = [];
  const keyEnds: number[] = [];
  const open: number[] = [];
  let inValue = false;
  for (let match; (match = token.exec(text));) {
    const { 0: found, index } = match;
    if (found === "#") token.lastIndex = endOfLine(text, index);
    else if (found === "\n") inValue &&= open.length > 0;
    else if (found === "=" || (found === "]" && !inValue && text[index - 1] !== "]")) {
      keyEnds.push(index);
      inValue ||= found === "=";
    } else if (found === "]" || found === "}") open.pop();
    else if (found === "[" || found === "{") {
      if (inValue && open.push(index) > limits.depth) throw new Unreadable(limitFault(index, "depth", limits));
    } else {
      const end = endOfQuoted(text, index, found);
      if (end === 0) return { shorten, keyEnds, unclosed: index };
      const remove = end - index - 2 * found.length;
      if (remove > LONG_STRING) shorten.push({ at: index + found.length, remove, insert: "" });
      token.lastIndex = end;
    }
  }
  return { shorten, keyEnds, unclosed: open.at(-1) };
}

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
