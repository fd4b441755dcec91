import { type Dict, setOwn } from "../../base/dict.js";
import { MAX_EXACT } from "../../base/precision.js";
import { tryParse } from "../json/read-json.js";
import { endOfLine } from "../text/lines.js";
import { plainValue } from "./plain-value.js";

// The start of something that is not a plain scalar, or a colon that would make a key of one.
const NOT_PLAIN = /^(?:[?:,[\]{}#&*!|>'"%@`]|-(?: |$)|$)|:(?: |$)/;
const QUOTED = /"(?:[^"\\\n]|\\[^\n])*"|'(?:[^'\n]|'')*'/y;
const PLAIN_IN_BRACKETS = /(?:[^\n,[\]{}:#]|:(?![ \n,[\]{}]))*/y;
const GAP = /(?: +(?:#[^\n]*)?|\n(?:#[^\n]*)?)*/y;
const END_OF_LINE = /(?: +(?:#[^\n]*)?)?(?:\n|$)/y;
const BLOCK_HEADER = /([|>])([-+]?)(?: +(?:#[^\n]*)?)?\n(?=( *)[^ \n])/y;
const SPACES = / */y;
// The quoted pattern would exhaust the stack on a line of many megabytes.
const LONGEST_LINE = 100_000;

/** What a scalar without quotes is; `undefined` if it is none, or if it may be an issue. */
export function quickScalar(padded: string, old: boolean): unknown {
  // `trimEnd` would also drop spaces that are text to YAML.
  let end = padded.length;
  while (padded.charCodeAt(end - 1) === 0x20) end--;
  const text = padded.slice(0, end);
  if (NOT_PLAIN.test(text)) return undefined;
  const value = plainValue(text, old);
  if (typeof value !== "number") return typeof value === "bigint" ? undefined : value;
  // A leading zero may be an issue, and the copy of an alias would lose the sign of -0.
  const isOdd = text.charCodeAt(0) <= 0x30 && (/^[-+]?0\d/.test(text) || Object.is(value, -0));
  return Math.abs(value) < MAX_EXACT && !isOdd ? value : undefined;
}

/** The text inside quotes; `undefined` if it has an escape that JSON lacks. */
export function unquoted(written: string): string | undefined {
  if (written[0] === "'") return written.slice(1, -1).replaceAll("''", "'");
  return written.includes("\\") ? (tryParse(written) as string | undefined) : written.slice(1, -1);
}

/** Reads the values that quotes, brackets, `|` or `>` start, for the quick reader. It gives `undefined` to give up. */
export class QuickValues {
  /** After a value was read: the start of the next line. */
  at = 0;
  /** The column of the key or dash whose value is read. */
  private column = 0;

  constructor(
    private readonly text: string,
    private readonly old: boolean,
  ) {}

  /** `levels` is how deep its brackets may nest. */
  read(start: number, column: number, levels: number): unknown {
    const { text } = this;
    this.at = start;
    this.column = column;
    if (text[start] === "|" || text[start] === ">") return this.readBlockText();
    if (endOfLine(text, start) - start > LONGEST_LINE) return undefined;
    const value = this.readInBrackets(levels);
    return this.take(END_OF_LINE) === undefined ? undefined : value;
  }

  private readBlockText(): string | undefined {
    const { text } = this;
    BLOCK_HEADER.lastIndex = this.at;
    const [, style, chomping, indent = ""] = BLOCK_HEADER.exec(text) ?? [];
    if (style === undefined || indent.length <= this.column) return undefined;
    let body = "";
    for (this.at = BLOCK_HEADER.lastIndex; this.at < text.length;) {
      const end = endOfLine(text, this.at);
      const line = text.slice(this.at, end);
      if (!line.startsWith(indent) && /[^ ]/.test(line)) break;
      if (end === text.length && chomping !== "-") return undefined;
      body += `${line.slice(indent.length)}\n`;
      this.at = Math.min(end + 1, text.length);
    }
    let last = body.length;
    while (body[last - 1] === "\n") last--;
    const content = body.slice(0, last);
    const ending = chomping === "-" ? "" : chomping === "+" ? body.slice(last) : "\n";
    if (style === "|") return content + ending;
    // A line that is indented further is not folded.
    if (content.includes("\n ")) return undefined;
    return content.replace(/\n(\n*)/g, (_, emptyLines: string) => emptyLines || " ") + ending;
  }

  private readInBrackets(levels: number): unknown {
    const first = this.text[this.at];
    if (first === "[" || first === "{") return levels > 0 ? this.readMembers(first === "[", levels - 1) : undefined;
    if (first === '"' || first === "'") return this.readQuoted();
    return quickScalar(this.take(PLAIN_IN_BRACKETS)!, this.old);
  }

  private readQuoted(): string | undefined {
    const written = this.take(QUOTED);
    return written && unquoted(written);
  }

  private readMembers(isList: boolean, levels: number): unknown {
    const { text } = this;
    const closer = isList ? "]" : "}";
    const members: unknown[] | Dict = isList ? [] : {};
    do {
      this.at++;
      if (!this.skipGap(closer)) return undefined;
      if (text[this.at] === closer) break;
      const key = isList ? "" : this.readKey(members as Dict);
      const value = key === undefined ? undefined : this.readInBrackets(levels);
      // Only the lines of the file are searched for a `null` that is written out.
      if (value === undefined || value === null || !this.skipGap(closer)) return undefined;
      if (Array.isArray(members)) members.push(value);
      else setOwn(members, key!, value);
    } while (text[this.at] === ",");
    return text[this.at++] === closer ? members : undefined;
  }

  private readKey(dict: Dict): string | undefined {
    const key = this.take(/[A-Za-z_$/][\w$/.-]*/y) ?? this.readQuoted();
    if (key === undefined || /^\d/.test(key) || Object.hasOwn(dict, key)) return undefined;
    return this.take(/: +/y) && key;
  }

  /** Moves past spaces, line breaks and comments. False if the next line is not indented enough. */
  private skipGap(closer: string): boolean {
    const gap = this.take(GAP)!;
    const lineBreak = gap.lastIndexOf("\n");
    if (lineBreak < 0) return true;
    this.at -= gap.length - lineBreak - 1;
    const indent = this.take(SPACES)!.length;
    return indent > this.column || (indent === this.column && this.text[this.at] === closer);
  }

  private take(pattern: RegExp): string | undefined {
    const start = this.at;
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) return undefined;
    this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }
}
