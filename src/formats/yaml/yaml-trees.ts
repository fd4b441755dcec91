import {
  type AliasEvent,
  type DocumentEvent,
  type Event,
  EVENT_ID,
  getScalarValue,
  type MappingEvent,
  type ScalarEvent,
  type SequenceEvent,
} from "js-yaml";
import type { Path } from "../../base/path.js";
import { ambiguityFault, faultAt, limitFault, ParseError, syntaxFault } from "../fault.js";
import type { Reading } from "../reading.js";
import { endOfLine } from "../text/lines.js";
import { pastedCharacter } from "../text/slips.js";
import { CHARACTERS_PER_NODE } from "../tree/build-value.js";
import {
  type AliasNode,
  dictNode,
  type DictNode,
  entriesOf,
  type DictEntry,
  type ListNode,
  type Node,
  type ScalarNode,
  written,
} from "../tree/node.js";
import { checkBlank, checkLeadingZero, checkUnusedAnchor, noteTag, TEMPLATE_OR_DICT } from "./yaml-doubts.js";
import { isPlain, yamlScalar } from "./yaml-scalar.js";

/** An anchor's node, which is missing until it is complete, and its text as a key if it is a scalar. */
interface Anchor {
  node?: AliasNode["target"];
  key?: string;
  isUsed?: boolean;
}

/** Turns events into one tree for each document that is not empty, and sets `records` if there are several. */
export function yamlTrees(events: Event[], reading: Reading): Node[] {
  const { text, options } = reading;
  const anchors = new Map<string, Anchor>();
  let path: Path = [];
  let next = 0;
  let version: string | undefined;
  let merged = 0;
  // Whether an anchor is used is known only at the end.
  const lastChecks: (() => void)[] = [];

  const anchorName = (event: { anchorStart: number; anchorEnd: number }) =>
    text.slice(event.anchorStart, event.anchorEnd);

  /** Moves past the end of a list or dict, if that comes next. */
  function skipEnd(): boolean {
    const isEnd = events[next]!.type === EVENT_ID.POP;
    if (isEnd) next++;
    return isEnd;
  }

  /** The parser gives no place for an empty scalar, so the caller does. */
  function readNode(emptyAt: number, isKey = false): Node {
    const event = events[next++] as ScalarEvent | SequenceEvent | MappingEvent | AliasEvent;
    if (event.type === EVENT_ID.ALIAS) return readAlias(event);
    const anchor: Anchor = {};
    if (event.anchorStart >= 0) anchors.set(anchorName(event), anchor);
    if (event.type === EVENT_ID.SCALAR) {
      anchor.key = getScalarValue(text, event);
      anchor.node = yamlScalar(text, event, anchor.key, emptyAt, version === "1.1");
    } else anchor.node = readMembers(event);
    const { node } = anchor;
    const doubts = reading.doubtful.length;
    if (event.tagStart >= 0) noteTag(node, { start: event.tagStart, end: event.tagEnd }, path, reading);
    if (reading.doubtful.length > doubts) return node;
    if (node.kind === "scalar" && node.bare && !node.tag && !isKey && !options.foreign)
      checkBare(node, event.anchorStart, event.anchorEnd, anchor);
    return node;
  }

  function checkBare(node: ScalarNode, anchorStart: number, anchorEnd: number, anchor: Anchor): void {
    if (node.start === node.end) checkBlank(node, path, reading);
    else if (version === undefined) checkLeadingZero(node, anchor.key!, path, reading);
    if (anchorStart < 0) return;
    const at = [...path];
    const range = { start: anchorStart - 1, end: anchorEnd };
    lastChecks.push(() => anchor.isUsed || checkUnusedAnchor(node, range, at, reading));
  }

  function readMembers(event: SequenceEvent | MappingEvent): ListNode | DictNode {
    const { start } = event;
    const node = event.type === EVENT_ID.SEQUENCE ? readList(event) : readDict(event);
    const closer = text[start] === "[" ? "]" : text[start] === "{" ? "}" : undefined;
    const after = closer && nextMark(text, Math.max(node.end, start + 1));
    if (after && text[after] === closer) node.end = after + 1;
    if (text.startsWith("{{", start) && !options.foreign)
      reading.reportDoubt(ambiguityFault(node, [...path], TEMPLATE_OR_DICT));
    return node;
  }

  function readAlias(event: AliasEvent): AliasNode {
    const start = event.anchorStart - 1;
    const anchor = anchors.get(anchorName(event));
    if (anchor) anchor.isUsed = true;
    if (anchor?.node) return { kind: "alias", start, end: event.anchorEnd, target: anchor.node };
    if (anchor) {
      const message = 'this alias stands inside its own anchor, so it expands without end: the "aliases" limit';
      throw new ParseError(faultAt("limit", start, [message, "remove the alias"]));
    }
    const hint = "mark a value above it with &name; a text that starts with * needs quotes";
    throw new ParseError(syntaxFault(start, ["this alias names no anchor", hint]));
  }

  function readMember(step: string | number, emptyAt: number): Node {
    path.push(step);
    const node = readNode(emptyAt);
    path.pop();
    return node;
  }

  function readList({ start }: SequenceEvent): ListNode {
    const list: ListNode = { kind: "list", start, end: start, items: [] };
    while (!skipEnd()) {
      const item = readMember(list.items.length, Math.min(nextMark(text, list.end) + 1, text.length));
      list.items.push(item);
      list.end = item.end;
    }
    return list;
  }

  function readDict({ start }: MappingEvent): DictNode {
    const dict = dictNode(start, start);
    let merge: DictEntry | undefined;
    while (!skipEnd()) {
      const event = events[next]!;
      const entry = readEntry(event, dict.end);
      dict.end = entry.node.end;
      dict.entries.push(entry);
      if (entry.key !== "<<" || event.type !== EVENT_ID.SCALAR || !isPlain(event)) continue;
      entry.isMerge = true;
      if (merge) reading.reportDuplicate([...path, "<<"], entry, merge.start);
      merge ??= entry;
    }
    if (merge === undefined) return dict;
    const own = dict.entries.filter(({ isMerge }) => !isMerge);
    // Another program's `<<: !include more.yaml` brings keys that only it knows.
    const isIncluded = options.foreign && merge.node.kind === "scalar" && merge.node.tag !== undefined;
    const added = isIncluded ? [] : mergedEntries(merge.node, own, spend);
    dict.resolved = dict.entries.flatMap((entry) => (entry === merge ? added : entry.isMerge ? [] : entry));
    return dict;
  }

  function readEntry(event: Event, emptyAt: number): DictEntry {
    const { start, end } = readNode(emptyAt, true);
    const alias = event.type === EVENT_ID.ALIAS ? anchors.get(anchorName(event)) : undefined;
    const key = event.type === EVENT_ID.SCALAR ? getScalarValue(text, event) : (alias?.key ?? text.slice(start, end));
    // Indentation that was pasted from a web page would move the key to another block in silence.
    if (text[start] === "\xa0") throw new ParseError(syntaxFault(start, pastedCharacter("\xa0")!));
    return { key, start, end, node: readMember(key, text[end] === ":" ? end + 1 : end) };
  }

  function spend(alias: AliasNode, count: number): void {
    merged += count;
    if (merged > options.limits.aliases) throw new ParseError(limitFault(alias.start, "aliases", options.limits));
  }

  const documents: number[] = [];
  events.forEach(({ type }, index) => {
    const root = type === EVENT_ID.DOCUMENT ? events[index + 1] : undefined;
    if (root && (root.type !== EVENT_ID.SCALAR || root.valueStart >= 0)) documents.push(index);
  });
  reading.records = documents.length > 1;
  const trees = documents.map((index, record) => {
    const declared = (events[index] as DocumentEvent).directives.find((directive) => directive.kind === "yaml");
    version = options.yaml === "1.1" ? options.yaml : (declared?.version ?? options.yaml);
    path = reading.records ? [record] : [];
    next = index + 1;
    anchors.clear();
    return readNode(0);
  });
  for (const check of lastChecks) check();
  return trees;
}

/** The offset of the next character that is not a space, a comma or part of a comment. */
function nextMark(text: string, from: number): number {
  for (let at = from; ; at++) {
    const character = text[at];
    if (character === "#") at = endOfLine(text, at);
    else if (character !== " " && character !== "\n" && character !== "\t" && character !== ",") return at;
  }
}

/**
 * The entries that a `<<` key brings into a dict that has `own`. Its own keys win, then those of the earlier dicts.
 * `spend` is told how many nodes each alias copies.
 */
function mergedEntries(merge: Node, own: DictEntry[], spend: (alias: AliasNode, count: number) => void): DictEntry[] {
  const taken = new Set(own.map(({ key }) => key));
  const value = written(merge);
  return (value.kind === "list" ? value.items : [merge]).flatMap((source) => {
    const dict = written(source);
    if (dict.kind !== "dict") {
      throw new ParseError(
        syntaxFault(source.start, ["<< merges a dict or a list of dicts", "write <<: *name, where &name marks a dict"]),
      );
    }
    const entries = entriesOf(dict).filter(({ key }) => !taken.has(key));
    for (const { key } of entries) taken.add(key);
    const alias = merge.kind === "alias" ? merge : source;
    if (alias.kind !== "alias") return entries;
    const nodes = entriesOf(dict).reduce((sum, { key }) => sum + 1 + Math.floor(key.length / CHARACTERS_PER_NODE), 1);
    spend(alias, nodes);
    // A key that the source repeats is reported there.
    const { start, end } = alias;
    const last = new Map(entries.map(({ key, node }) => [key, written(node)]));
    return [...last].map(([key, target]): DictEntry => {
      return { key, start, end, node: { kind: "alias", start, end, target } };
    });
  });
}
