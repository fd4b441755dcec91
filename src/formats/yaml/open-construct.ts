import { endOfLine } from "../text/lines.js";
import { endOfString } from "../text/quotes.js";

/**
 * The innermost quote or bracket that is open at an offset, and whether a bracket is closed further on. The parser
 * tells only where it gave up, so this scans roughly: the answer places a message and decides nothing.
 */
export function openConstruct(text: string, at: number): { start: number; closedLater: boolean } | undefined {
  const token = /(?<!\S)#|["'[\]{}]/g;
  const open: number[] = [];
  let found: number | undefined;
  for (let match; (match = token.exec(text));) {
    const { 0: character, index } = match;
    if (index >= at && (found ??= open.at(-1)) === undefined) return undefined;
    if (character === "#") token.lastIndex = endOfLine(text, index);
    else if (character === "]" || character === "}") {
      const start = open.pop();
      if (found !== undefined && start === found)
        return { start, closedLater: "[]{}".includes(text[start] + character) };
    } else if (!startsNode(text, index, open.length > 0)) continue;
    else if (character === "[" || character === "{") open.push(index);
    else {
      const end = character === '"' ? endOfString(text, index) : endOfSingleQuoted(text, index);
      if (index < at && (end === 0 || end > at)) return { start: index, closedLater: false };
      token.lastIndex = end || text.length;
    }
  }
  const start = found ?? open.at(-1);
  return start === undefined ? undefined : { start, closedLater: false };
}

/** Quotes and brackets in the middle of a plain text are only text. */
function startsNode(text: string, at: number, inBrackets: boolean): boolean {
  const before = text.slice(Math.max(at - 80, 0), at);
  return (inBrackets ? /[:,[{\n]\s*$/ : /(?:^|\n|[-:?] |[&!]\S* ) *$/).test(before);
}

function endOfSingleQuoted(text: string, start: number): number {
  let end = text.indexOf("'", start + 1) + 1;
  while (end > 0 && text[end] === "'") end = text.indexOf("'", end + 1) + 1;
  return end;
}
