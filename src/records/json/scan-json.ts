import { endOfString } from "../../formats/text/scan.js";

const LINE_COMMENT = /[^\r\n]*/y;
const BARE = /[^\s,\]}/]*/y;

// These find where things end, and check nothing: `JSON.parse` does that.

/**
 * From inside a list or dict, finds its closing bracket or else its last comma before `limit`; -1 if there is neither.
 */
export function lastSeparator(text: string, from: number, limit: number): number {
  let depth = 0;
  let comma = -1;
  for (let at = from; at < limit; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x22) at = (endOfString(text, at) || limit) - 1;
    else if (code === 0x2c) comma = depth === 0 ? at : comma;
    else if (code === 0x5b || code === 0x7b) depth++;
    else if ((code === 0x5d || code === 0x7d) && --depth < 0) return at;
    else if (code === 0x2f) at = Math.max(at, endOfComment(text, at) - 1);
  }
  return comma;
}

/** The offset past the value that starts at `start`; 0 if it does not end in the text. */
export function endOfValue(text: string, start: number): number {
  const first = text[start];
  if (first === '"') return endOfString(text, start);
  if (first !== "[" && first !== "{") return start < text.length ? endOfMatch(BARE, text, start) : 0;
  const end = lastSeparator(text, start + 1, text.length);
  return text[end] === "," ? 0 : end + 1;
}

/** The offset of the next character that is no space and in no comment. */
export function nextToken(text: string, from: number): number {
  let at = from;
  for (;;) {
    const code = text.charCodeAt(at);
    const next = isSpace(code) ? at + 1 : code === 0x2f ? endOfComment(text, at) : at;
    if (next === at) return at;
    at = next;
  }
}

/**
 * What stands around a comma, such as `},{"id"`. Searching for that guesses a later comma of the same list or dict
 * far faster than a scan finds it.
 */
export function signatureOf(text: string, comma: number): string {
  const before = /["\]}]/.test(text[comma - 1]!) ? text[comma - 1] : "";
  return before + (/^,\s*(?:\{\s*"\w*|["[])?/.exec(text.slice(comma, comma + 80))?.[0] ?? ",");
}

function isSpace(code: number): boolean {
  return code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09;
}

/** `start` itself if no comment starts there. */
function endOfComment(text: string, start: number): number {
  if (text[start + 1] === "/") return endOfMatch(LINE_COMMENT, text, start);
  if (text[start + 1] !== "*") return start;
  const close = text.indexOf("*/", start + 2);
  return close < 0 ? text.length : close + 2;
}

function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  pattern.test(text);
  return pattern.lastIndex;
}
