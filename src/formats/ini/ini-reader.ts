import type { Path } from "../../base/path.js";
import type { Expects } from "../document.js";
import { syntaxFault, type Wording } from "../fault.js";
import type { Reading } from "../reading.js";
import { bareValue, skipSpaces } from "../text/scan.js";
import { endOfLine } from "../text/lines.js";
import { dictNode, type DictNode, type DictEntry, type Range, type ScalarNode } from "../tree/node.js";
import { iniValue, keyOfLine, readEntry, readValue } from "./ini-entry.js";

/** A value that the next line may continue. */
interface OpenValue {
  node: ScalarNode;
  /** The indentation of its key. */
  indent: number;
  /** Nothing follows the key on its own line. */
  below: boolean;
}

const INDENTED_KEY: Wording = [
  "this line is indented more than the key above it, so it may be a key of its own or more of that key's value",
  "line it up with that key; or, to continue that key's value, start the value on the line below its key",
];

/** The reader of INI files. A bad line is an issue, and the others are still read. */
export function iniReader(reading: Reading): void {
  const { text, options } = reading;
  const root = dictNode(0, text.trimEnd().length);
  const sections = new Map<string, DictEntry & { node: DictNode }>();
  const comments: Range[] = [];
  let block = root;
  let path: Path = [];
  let open: OpenValue | undefined;
  reading.findComments = () => comments;

  /** Gives the offset past the header. */
  function openSection(start: number, end: number): number {
    const close = text.slice(start, end).search(/\](?:\s*$|\s*[#;])/);
    const name = bareValue(text, start + 1, start + Math.max(close, 1), /$/);
    const key = name.value as string;
    const first = sections.get(key);
    [block, path, open] = [first?.node ?? dictNode(start, start + close + 1), [key], undefined];
    if (key === "") {
      const message = close < 0 ? "this section's line does not end with ]" : "this section has no name";
      reading.report(syntaxFault(start, [message, "write [name] on a line of its own"]));
    } else if (first) reading.reportDuplicate([key], name, first.start);
    else {
      const entry = { key, start: name.start, end: name.end, node: block };
      sections.set(key, entry);
      root.entries.push(entry);
    }
    return start + close + 1;
  }

  /** An indented line that could be a key or a section is one, so that stray spaces never merge two settings. */
  function continues({ below, node }: OpenValue, start: number, line: string): boolean {
    const { key, isAlone } = keyOfLine(line);
    if (reading.expects([...path, key], isAlone ? "bool" : "key")) return false;
    const section = /^\[([^\]]+)\]\s*$/.exec(line)?.[1];
    if (section !== undefined && reading.expects([section], "key")) return false;
    if (below || text.endsWith(" \\", node.end)) return true;
    if (line[0] === "[") return false;
    if (isAlone || /^[^=:]*(?::\/\/|==|[<>~!;/]\s*[=:])/.test(line)) return true;
    reading.reportDoubt(syntaxFault(start, INDENTED_KEY));
    return false;
  }

  function continueValue(node: ScalarNode, start: number, end: number): void {
    const ending = options.hash === "comment" ? "continuedComment" : "continued";
    // The line of the key keeps its `;` too, now that it is known to go on.
    if (node.bare && node.start < node.end) {
      Object.assign(node, iniValue(text, node.start, endOfLine(text, node.start), ending));
      const cut = comments.findLastIndex((comment) => comment.start < node.end);
      if (cut >= 0 && comments[cut]!.start > node.start) comments.splice(cut, 1);
    }
    const next = readValue(reading, start, end, ending);
    const isFirst = node.start === node.end;
    node.value = isFirst ? next.value : `${node.value}\n${next.value}`;
    node.bare = isFirst && next.bare;
    node.end = next.end;
    if (isFirst) node.start = next.start;
  }

  /** Gives the offset past what the line has before its comment. */
  function readLine(start: number, end: number, indent: number): number {
    if (open && indent > open.indent && continues(open, start, text.slice(start, end))) {
      continueValue(open.node, start, end);
    } else if (text[start] === "[") return openSection(start, end);
    else {
      const entry = readEntry(reading, path, start, end);
      open = undefined;
      if (entry === undefined) return end;
      block.entries.push(entry);
      // A key that stands alone has no value to continue.
      if (!entry.isAlone) open = { node: entry.node, indent, below: entry.node.start === entry.node.end };
    }
    return (block.end = (open?.node ?? block.entries.at(-1)!.node).end);
  }

  for (let line = 0, end; line < text.length; line = end + 1) {
    end = endOfLine(text, line);
    let at = skipSpaces(text, line);
    if (at < end && !"#;".includes(text[at]!)) at = skipSpaces(text, readLine(at, end, at - line));
    if (at < end && "#;".includes(text[at]!)) comments.push({ start: at, end });
  }
  if (options.expects) {
    gatherLists(root, [], options.expects);
    for (const { key, node } of sections.values()) gatherLists(node, [key], options.expects);
  }
  const faultsOfLines = reading.faults.length;
  reading.setTree(root);
  for (const repeat of reading.faults.slice(faultsOfLines)) repeat.hint += "; only the key of a list rule may repeat";
}

/** Where a list is expected, makes one of the values of a repeated key, or of a key that ends in `[]` as in PHP. */
function gatherLists(section: DictNode, path: Path, expects: Expects): void {
  const groups = new Map<string, DictEntry[]>();
  for (const entry of section.entries) {
    if (entry.node.kind !== "scalar") continue;
    const isItem = entry.key.endsWith("[]") && expects([...path, entry.key.slice(0, -2)], "list");
    const key = isItem ? entry.key.slice(0, -2) : entry.key;
    if (groups.has(key)) groups.get(key)!.push(entry);
    else groups.set(key, [entry]);
  }
  const replacements = new Map<DictEntry, DictEntry[]>();
  for (const [key, group] of groups) {
    if ((group.length === 1 && group[0]!.key === key) || !expects([...path, key], "list")) continue;
    for (const entry of group) replacements.set(entry, entry === group[0] ? [listEntry(key, group)] : []);
  }
  if (replacements.size > 0) section.resolved = section.entries.flatMap((entry) => replacements.get(entry) ?? entry);
}

function listEntry(key: string, group: DictEntry[]): DictEntry {
  const nodes = group.map(({ node }) => node);
  // As in systemd, a key with nothing after it starts the list anew.
  const items = nodes.slice(nodes.findLastIndex(({ start, end }) => start === end) + 1);
  const { start, end } = group[0]!;
  return { key, start, end, node: { kind: "list", start: nodes[0]!.start, end: nodes.at(-1)!.end, items } };
}
