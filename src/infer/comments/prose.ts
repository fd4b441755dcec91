import type { DocumentFormat } from "../../formats/document.js";
import { announcesCode, splitCode } from "./split-code.js";

/** A line that is only a rule, such as `-----`. */
const RULE = /^\s*(?:[-=*#_~+/] ?){3,}$/;
const ORNAMENT = /^\s*[-=*#~]{3,}\s|\s[-=*#~]{3,}$|\s#+$/g;
const REFERENCE = /^(?:ref|see|note|[A-Z]\w+)\.?: |^https?:/;
const LEADS_ON = /(?:[.:,]|\b(?:at|see|in|to|on|from|the|a|an|of|for|and|or|with|by))$/i;
/** A line this short was not ended by wrapping. */
const SHORT_LINE = 50;
const BULLET = /^(?:[-*+]|\d+[.)]) /;

/** Tells whether commented-out code shows the key that a comment is for, by its first key and whether it comes last. */
export type Owns = (key: string | undefined, isLast: boolean) => boolean;

/**
 * The prose among the lines of a comment, without commented-out code. The prose above the code of another key is
 * that key's own. `first` is a line before them that is known to be prose.
 */
export function proseOf(lines: readonly string[], format: DocumentFormat, owns: Owns, first?: string): string {
  const plain = lines.map((line) => (RULE.test(line) ? "" : line.replace(ORNAMENT, " ")));
  let kept: string[] = [];
  const runs = splitCode(plain, format, first);
  for (const [index, { lines: part, isCode, key }] of runs.entries()) {
    if (!isCode) kept.push(...part.map((line) => line.trim()));
    else {
      while (kept.at(-1) === "") kept.pop();
      kept = announcesCode(kept.at(-1), format) || owns(key, index === runs.length - 1) ? withoutLeadIn(kept) : [];
      if (part.at(-1) === "") kept.push("");
    }
  }
  return joinLines(kept, first === undefined ? SHORT_LINE : 0);
}

/** `For example:` makes no sense once the example is gone. */
function withoutLeadIn(lines: string[]): string[] {
  const last = lines.at(-1) ?? "";
  const rest = last.replace(/(?:^|[,(]? )(?:(?:for )?example|e\.?g\.?|or)[.:]*$/i, "");
  return [...lines.slice(0, -1), rest.replace(/:$/, "")];
}

/** Joins wrapped lines, and keeps paragraphs and lists apart. */
function joinLines(lines: readonly string[], shortLine: number): string {
  const joined = lines.reduce((text, line, index) => {
    const before = lines[index - 1];
    if (line === "" || text === "") return text + line;
    if (before === "") return `${text}\n\n${line}`;
    const mayBreak = !LEADS_ON.test(text);
    if (BULLET.test(line) || (mayBreak && REFERENCE.test(line))) return `${text}\n${line}`;
    // Two spaces make Markdown keep the break.
    const startsAnew = mayBreak && /^[A-Z][a-z]/.test(line) && (before?.length ?? 0) < shortLine;
    return text + (startsAnew ? "  \n" : " ") + line;
  }, "");
  return /[^\s\-=*#_~.]/.test(joined) ? joined : "";
}
