import type { Path } from "../../base/path.js";
import { ambiguityFault, syntaxFault, type Wording } from "../fault.js";
import type { Reading } from "../reading.js";
import { bareValue, skipSpaces } from "../text/scan.js";
import { UNCLOSED_QUOTE } from "../text/slips.js";
import type { DictEntry, ScalarNode } from "../tree/node.js";

const NO_KEY: Wording = ["the key of this line is missing", "write key = value, or start a comment with ; or #"];
const NO_VALUE: Wording = [
  "this line has no = or :",
  "write key = value, or start a comment with ; or #; only the key of a bool rule may stand alone",
];
const INCLUDE: Wording = [
  "this line includes other files, which are not read, so their values would be missing",
  "remove the line, and give those files as layers of their own",
];
const HASH_AT_WORD: Wording = [
  "has a # that touches a word: configparser and PHP take it for text, but git and MySQL for the start of a comment",
  'put the value in quotes, or spaces around the # of a comment, or set "hash" in the spec to "text" or "comment"',
];
const ONLY_A_MARK: Wording = [
  "starts with the mark of a comment: configparser takes it for text, but others for an empty value",
  "put the value in quotes, or the comment on a line of its own",
];

const COMMENTS = {
  /** Each `#` starts a comment. */
  comment: /#|\s;/,
  /** One that starts the value or is inside a word does not. */
  text: /(?<=\S)\s+#|\s#(?![^\s#])|\s;/,
  /** Only configparser continues a value, and to it a `;` is text. */
  continued: /\s#(?![^\s#])/,
  continuedComment: /#/,
};

/** The key that a line starts with, where its value starts, and whether it has neither `=` nor `:`. */
export function keyOfLine(line: string): { key: string; valueAt: number; isAlone: boolean } {
  const { 0: found, index } = /[=:]|\s[#;]|$/.exec(line)!;
  return { key: line.slice(0, index).trimEnd(), valueAt: index + 1, isAlone: found.length !== 1 };
}

/** Reads the key and value of a line in the section at `path`, or reports why it has none. */
export function readEntry(
  reading: Reading,
  path: Path,
  start: number,
  lineEnd: number,
): (DictEntry & { node: ScalarNode }) | undefined {
  const { text, options } = reading;
  const { key, valueAt, isAlone } = keyOfLine(text.slice(start, lineEnd));
  const end = start + key.length;
  if (isAlone && reading.expects([...path, key], "bool")) {
    return { key, start, end, isAlone, node: { kind: "scalar", start: end, end, value: "true", bare: false } };
  }
  if (/^!include(?:dir)?\s/.test(key)) return void reading.reportDoubt(syntaxFault(start, INCLUDE), !options.expects);
  if (isAlone || key === "") return void reading.report(syntaxFault(start, isAlone ? NO_VALUE : NO_KEY));
  const node = readValue(reading, start + valueAt, lineEnd, options.hash === "comment" ? "comment" : "text");
  const doubt = node.bare && doubtOf(reading, node, text.slice(skipSpaces(text, node.end), lineEnd));
  if (doubt)
    reading.reportDoubt(ambiguityFault({ start: skipSpaces(text, node.start), end: lineEnd }, [...path, key], doubt));
  return { key, start, end, node };
}

/** Says why the readers of INI would differ on a value without quotes, which `comment` follows. */
function doubtOf({ options }: Reading, node: ScalarNode, comment: string): Wording | undefined {
  const { hash, foreign } = options;
  const isEmpty = node.start === node.end;
  if (isEmpty && /^;(?!\s+\S)/.test(comment)) return ONLY_A_MARK;
  if (foreign || hash === "comment") return undefined;
  if (isEmpty && comment.trim() === "#") return ONLY_A_MARK;
  const isInValue = hash !== "text" && (node.value as string).includes("#");
  return isInValue || /^#[^\s#]/.test(comment) ? HASH_AT_WORD : undefined;
}

/** Reads the value between two offsets of a line. */
export function readValue(reading: Reading, from: number, to: number, comments: IniComments): ScalarNode {
  const node = iniValue(reading.text, from, to, comments);
  if (isUnclosed(node)) reading.report(syntaxFault(node.start, UNCLOSED_QUOTE));
  return node;
}

/** What ends a value without quotes. */
export type IniComments = keyof typeof COMMENTS;

/** Tells whether a value opens a double quote that it does not close. A lone `'` may be an apostrophe. */
export function isUnclosed({ bare, value }: ScalarNode): boolean {
  return bare && (value as string).lastIndexOf('"') === 0;
}

/** The value between two offsets of a line. Quotes around all of it are dropped, and a backslash is only a backslash. */
export function iniValue(text: string, from: number, to: number, comments: IniComments): ScalarNode {
  const start = skipSpaces(text, from);
  const [, quoted, after] = /^("[^"]*"|'[^']*')(\s*$|\s+[#;]|#)/.exec(text.slice(start, to)) ?? [];
  if (quoted === undefined || (after === "#" && comments !== "comment"))
    return bareValue(text, from, to, COMMENTS[comments]);
  return { kind: "scalar", start, end: start + quoted.length, value: quoted.slice(1, -1), bare: false };
}
