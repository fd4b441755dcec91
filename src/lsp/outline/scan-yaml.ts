import { OutlineNode, type TextOutline, QUOTED, REST_OF_LINE, SPACES, sticky } from "./outline.js";
import { type Dialect, scanBrackets } from "./scan-brackets.js";

// The caret may stand where the space after a dash or a colon has still to be typed.
const BREAK = String.raw`(?=\0?(?:\s|$))`;
const DASH = sticky(`-${BREAK}[ \\t]*`);
const COLON = sticky(`[ \\t]*:${BREAK}[ \\t]*`);
const DOCUMENT_START = /---(?=\s|$)/y;
const NO_CONTENT = /[#\r\n]|$|(?<![^\r\n])(?:%|\.\.\.)/y;
const ANCHORS_AND_TAGS = /(?:[&!]\S*[ \t]*)*/y;
const WORD = sticky(QUOTED, plain(""));
const LONG_TEXT = /"[^"\\]*(?:\\[^][^"\\]*)*"(?!\w)|'[^']*(?:''[^']*)*'(?!\w)/y;

const FLOW: Dialect = {
  gap: /(?:\s+|#[^\r\n]*|[&!][^\s,[\]{}]*)*/y,
  word: sticky(QUOTED, plain(String.raw`,[\]{}`)),
  separator: /[ \t]*:/y,
};

/** The source of a pattern for a scalar without quotes, on one line. */
function plain(enders: string): string {
  const run = String.raw`(?:[^\s:${enders}]+|:(?!\0?(?:[\s${enders}]|$)))+`;
  return String.raw`(?![#[{|>])${run}(?:[ \t]+(?!#)${run})*`;
}

/** A key or dash that the lines below it may belong to. */
interface Level {
  indent: number;
  member: OutlineNode;
}

/** Outlines YAML, by its indentation. */
export function scanYaml(outline: TextOutline): void {
  let levels: Level[] = [];
  let hasContent = false;
  for (let line = 0; line < outline.text.length;) {
    const marker = outline.match(DOCUMENT_START, line);
    if (marker && hasContent) {
      outline.tops.push(new OutlineNode());
      [levels, hasContent] = [[], false];
    }
    const start = outline.skip(SPACES, marker?.end ?? line);
    const isBlank = outline.match(NO_CONTENT, start) !== undefined;
    hasContent ||= !isBlank;
    // A byte order mark is no indentation.
    const margin = outline.text[line] === "\ufeff" ? line + 1 : line;
    line = outline.skip(REST_OF_LINE, isBlank ? start : scanLine(outline, levels, margin, start));
  }
}

/** Gives an offset on the last line that belongs to this one's value. */
function scanLine(outline: TextOutline, levels: Level[], margin: number, start: number): number {
  const ownerAt = (indent: number, isDash = false): OutlineNode => {
    // A list may stand at the indentation of its key.
    const isClosed = (level: Level) => level.indent >= indent + Number(isDash && typeof level.member.step === "string");
    while (levels.length > 0 && isClosed(levels.at(-1) as Level)) levels.pop();
    return levels.at(-1)?.member ?? outline.top;
  };
  let at = start;
  for (let dash; (dash = outline.match(DASH, at)); at = dash.end)
    levels.push({ member: ownerAt(at - margin, true).child(), indent: at - margin });

  const indent = at - margin;
  let owner = ownerAt(indent);
  let word = outline.match(WORD, (at = outline.skip(ANCHORS_AND_TAGS, at)));
  const colon = word && outline.match(COLON, word.end);
  if (word && colon) {
    levels.push({ member: (owner = outline.key(owner, word)), indent });
    word = outline.match(WORD, (at = outline.skip(ANCHORS_AND_TAGS, colon.end)));
  } else if (word && owner.text !== undefined) return at;

  const opener = outline.text.charAt(at);
  if (word) outline.value(owner, word, { mayBeKey: !colon });
  if (!/["'|>[{]/.test(opener)) return at;
  const limit = endOfValue(outline, at, levels.at(-1)?.indent ?? -1);
  if (opener === "[" || opener === "{") return scanBrackets(outline, FLOW, owner, at, limit);
  if (word === undefined) return limit;
  const end = outline.skip(LONG_TEXT, at);
  return end <= limit ? end : at;
}

/** The end of the last line that is indented further than the key or dash of the value at an offset. */
function endOfValue(outline: TextOutline, at: number, indent: number): number {
  const { text } = outline;
  let line = outline.skip(REST_OF_LINE, at);
  while (line < text.length && !outline.match(DOCUMENT_START, line)) {
    const start = outline.skip(SPACES, line);
    if (start - line <= indent && !/[\r\n\]}#]/.test(text.charAt(start))) break;
    line = outline.skip(REST_OF_LINE, start);
  }
  return line < text.length ? line - 1 : line;
}
