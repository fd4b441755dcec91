import { syntaxFault } from "../fault.js";
import type { Reading } from "../reading.js";
import { bareValue, skipSpaces } from "../text/line-value.js";
import { endOfLine } from "../text/lines.js";
import { UNCLOSED_QUOTE } from "../text/slips.js";
import { dictNode, type DictNode, type Entry, type ScalarNode } from "../tree/node.js";
import { iniValue, isUnclosed } from "./ini-value.js";

/** A value that the next line may continue. */
interface OpenValue {
  node: ScalarNode;
  /** The indentation of its key. */
  indent: number;
  /** Nothing follows the key on its own line. */
  below: boolean;
}

/** The reader of INI files. A bad line is an issue, and the others are still read. */
export function iniReader(reading: Reading): void {
  const { text } = reading;
  const root = dictNode(0, text.trimEnd().length);
  const sections = new Map<string, Entry & { node: DictNode }>();
  let block = root;
  let open: OpenValue | undefined;
  reading.untyped = true;

  function openSection(start: number, end: number): DictNode {
    const close = text.slice(start, end).search(/\](?:\s*$|\s*[#;])/);
    const name = bareValue(text, start + 1, start + Math.max(close, 1), /$/);
    const key = name.value as string;
    const node = dictNode(start, start + close + 1);
    const first = sections.get(key);
    if (key === "") {
      const message = close < 0 ? "this section's line does not end with ]" : "this section has no name";
      reading.report(syntaxFault(start, [message, "write [name] on a line of its own"]));
    } else if (first) reading.reportDuplicate([key], name.start, first.start);
    else {
      const entry = { key, start: name.start, end: name.end, node };
      sections.set(key, entry);
      root.entries.push(entry);
    }
    return first?.node ?? node;
  }

  for (let line = 0, end; line < text.length; line = end + 1) {
    end = endOfLine(text, line);
    const start = skipSpaces(text, line);
    if (start === end || text[start] === "#" || text[start] === ";") continue;
    const indent = start - line;
    if (open && indent > open.indent && (open.below || continuesValue(text.slice(start, end)))) {
      continueValue(open, readValue(reading, start, end));
    } else if (text[start] === "[") {
      block = openSection(start, end);
      open = undefined;
    } else {
      const entry = readEntry(reading, start, end);
      if (entry) block.entries.push(entry);
      open = entry && { node: entry.node, indent, below: entry.node.start === entry.node.end };
    }
    if (open) block.end = open.node.end;
  }
  reading.setTree(root);
}

/** An indented line that could be a key or a section is one, so that stray spaces never merge two settings. */
function continuesValue(line: string): boolean {
  return line[0] !== "[" && !/=|:(?!\/\/)/.test(line);
}

function continueValue({ node }: OpenValue, next: ScalarNode): void {
  const isFirst = node.start === node.end;
  node.value = isFirst ? next.value : `${node.value}\n${next.value}`;
  node.bare = isFirst && next.bare;
  node.end = next.end;
  if (isFirst) node.start = next.start;
}

function readEntry(reading: Reading, start: number, end: number): (Entry & { node: ScalarNode }) | undefined {
  const { text } = reading;
  const match = /[=:]|\s[#;]/.exec(text.slice(start, end));
  if (match === null || match[0].length > 1 || match.index === 0) {
    const message = match?.index === 0 ? "the key of this line is missing" : "this line has no = or :";
    return void reading.report(syntaxFault(start, [message, "write key = value, or start a comment with ; or #"]));
  }
  const key = text.slice(start, start + match.index).trimEnd();
  return { key, start, end: start + key.length, node: readValue(reading, start + match.index + 1, end) };
}

function readValue(reading: Reading, from: number, to: number): ScalarNode {
  const node = iniValue(reading.text, from, to);
  if (isUnclosed(node)) reading.report(syntaxFault(node.start, UNCLOSED_QUOTE));
  return node;
}
