import type { Event } from "js-yaml";
import { endOfLine } from "../text/lines.js";
import type { Range } from "../tree/node.js";

/** The comments of a YAML text. The parser skips them, but each `#` after a space starts one unless a scalar has it. */
export function yamlComments(text: string, events: readonly Event[]): Range[] {
  if (!text.includes("#")) return [];
  const scalars = events.filter((event) => "valueStart" in event).filter((event) => event.valueStart >= 0);
  const comments: Range[] = [];
  const mark = /(?<!\S)#/g;
  let next = 0;
  for (let match; (match = mark.exec(text));) {
    const start = match.index;
    while (next < scalars.length && scalars[next]!.valueEnd <= start) next++;
    const scalar = scalars[next];
    if (scalar && scalar.valueStart <= start) mark.lastIndex = scalar.valueEnd;
    else comments.push({ start, end: (mark.lastIndex = endOfLine(text, start)) });
  }
  return comments;
}
