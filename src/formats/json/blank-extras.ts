import { blankOut } from "../text/patch.js";
import { endOfString } from "../text/scan.js";
import type { Range } from "../tree/node.js";

/** Overwrites comments and trailing commas with spaces, so that `JSON.parse` can read a text and no offset moves. */
export function blankExtras(text: string): { json: string; extras: Range[] } {
  const extras = findExtras(text).sort((a, b) => a.start - b.start);
  return { json: blankOut(text, extras), extras };
}

/** The comments of a JSON text, in order. */
export function jsonComments(text: string): Range[] {
  return findExtras(text).filter(({ start }) => text[start] === "/");
}

function findExtras(text: string): Range[] {
  const extras: Range[] = [];
  const token = /\/\/[^\r\n]*|\/\*|[",\]}[{:]|[^ \t\r\n",\]}[{:/]+|\//g;
  let previous = "[";
  let comma = -1;
  for (let match; (match = token.exec(text));) {
    const { 0: found, index: start } = match;
    if (found === "/*") {
      const close = text.indexOf("*/", start + 2);
      if (close < 0) break;
      token.lastIndex = close + 2;
    } else if (found === '"') token.lastIndex = endOfString(text, start) || text.length;
    if (found[0] === "/" && found !== "/") {
      extras.push({ start, end: token.lastIndex });
      continue;
    }
    if (comma >= 0 && (found === "]" || found === "}")) extras.push({ start: comma, end: comma + 1 });
    comma = found === "," && previous !== "[" && previous !== "{" ? start : -1;
    previous = found;
  }
  return extras;
}
