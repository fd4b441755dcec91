import type { Path } from "../../base/path.js";
import { ambiguityFault, syntaxFault, type Wording } from "../fault.js";
import type { Reading } from "../reading.js";
import { skipSpaces } from "../text/line-value.js";
import { UNCLOSED_QUOTE } from "../text/slips.js";
import type { Entry, ScalarNode } from "../tree/node.js";
import { iniValue, isUnclosed } from "./ini-value.js";

const NO_KEY: Wording = ["the key of this line is missing", "write key = value, or start a comment with ; or #"];
const NO_VALUE: Wording = [
  "this line has no = or :",
  "write key = value, or start a comment with ; or #; only the key of a bool rule may stand alone",
];
const INCLUDE: Wording = ["this line includes other files, which are not read", "check them on their own"];
const ONLY_A_COMMENT: Wording = [
  "is read as empty, because its value starts with the mark of a comment",
  'put the value in quotes, or move the comment to a line of its own; for a #, "hash" in the spec can decide',
];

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
): (Entry & { node: ScalarNode }) | undefined {
  const { text, options } = reading;
  const { key, valueAt, isAlone } = keyOfLine(text.slice(start, lineEnd));
  const end = start + key.length;
  if (isAlone && options.expects?.([...path, key]) === "bool") {
    return { key, start, end, isAlone, node: { kind: "scalar", start: end, end, value: "true", bare: false } };
  }
  if (/^!include(?:dir)?\s/.test(key))
    return void reading.report({ ...syntaxFault(start, INCLUDE), severity: "warning" });
  if (isAlone || key === "") return void reading.report(syntaxFault(start, isAlone ? NO_VALUE : NO_KEY));
  const node = readValue(reading, start + valueAt, lineEnd);
  const mark = skipSpaces(text, node.end);
  // configparser and PHP would read `#336699` as the value.
  const doubtful = (options.hash ?? "warn") === "warn" ? /^(?:#|;(?!\s+\S))/ : /^;(?!\s+\S)/;
  if (node.start === node.end && doubtful.test(text.slice(mark, lineEnd))) {
    reading.report(ambiguityFault({ start: mark, end: lineEnd }, [...path, key], ONLY_A_COMMENT));
  }
  return { key, start, end, node };
}

/** Reads the value between two offsets of a line. */
export function readValue(reading: Reading, from: number, to: number): ScalarNode {
  const node = iniValue(reading.text, from, to, reading.options.hash);
  if (isUnclosed(node)) reading.report(syntaxFault(node.start, UNCLOSED_QUOTE));
  return node;
}
