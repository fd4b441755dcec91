import { MAX_EXACT } from "../../base/precision.js";

/** A stretch of a text, as offsets. */
export interface Range {
  start: number;
  end: number;
}

interface Tagged {
  /** A YAML tag of another program, such as `!Ref`. It stands before the node's range. */
  tag?: string;
}

/** A text, number, bool or null. An integer beyond 2^53 is a `bigint` here. */
export interface ScalarNode extends Range, Tagged {
  kind: "scalar";
  value: unknown;
  /** It is written without quotes. */
  bare: boolean;
  /** In `.env`: the quotes that it has. */
  quote?: '"' | "'" | "`";
  /** In `.env`: the offsets in the value of each `$` that is written `\$` inside double quotes. */
  escapedDollars?: number[];
}

/** A list. Reading `items` may scan the text. */
export interface ListNode extends Range, Tagged {
  kind: "list";
  readonly items: Node[];
}

/** A dict. Reading `entries` may scan the text, and a key may come twice. */
export interface DictNode extends Range, Tagged {
  kind: "dict";
  /** As they are written. */
  readonly entries: DictEntry[];
  /** As they are read, where that differs: with the keys that YAML's `<<` brings, or INI's repeated keys as a list. */
  resolved?: DictEntry[];
}

/** A YAML alias: a value that is written out elsewhere. */
export interface AliasNode extends Range {
  kind: "alias";
  target: Exclude<Node, AliasNode>;
}

/** A key with its value; the range is the key's. */
export interface DictEntry extends Range {
  key: string;
  node: Node;
  /** It is YAML's `<<`. */
  isMerge?: boolean;
  /** It is an INI key with no `=`, whose value is `true`. */
  isAlone?: boolean;
}

/** A value with the place where it is written: what every format is parsed to when more than the value is needed. */
export type Node = ScalarNode | ListNode | DictNode | AliasNode;

// Converting digits takes more than linear time, and no identifier is this long.
const MAX_DIGITS = 10_000;

/** A dict that has no entries yet. */
export function dictNode(start: number, end: number): DictNode {
  return { kind: "dict", start, end, entries: [] };
}

/** The entries that make a dict's value. */
export function entriesOf(dict: DictNode): DictEntry[] {
  return dict.resolved ?? dict.entries;
}

/** The node that an alias stands for, or any other node itself. */
export function written(node: Node): Exclude<Node, AliasNode> {
  return node.kind === "alias" ? node.target : node;
}

/** Changes every offset of a tree in place. A node that is reached in several ways is changed once. */
export function moveOffsets(root: Node, move: (offset: number) => number): void {
  const parts = new Set<Node | DictEntry>([root]);
  for (const part of parts) {
    part.start = move(part.start);
    part.end = move(part.end);
    if ("node" in part) parts.add(part.node);
    else if (part.kind === "alias") parts.add(part.target);
    else if (part.kind === "list") for (const item of part.items) parts.add(item);
    else if (part.kind === "dict") for (const entry of [...part.entries, ...(part.resolved ?? [])]) parts.add(entry);
  }
}

/** Reads signed digits, in decimal or after `0x`, `0o` or `0b`. Only an integer beyond 2^53 is a `bigint`. */
export function integerOf(text: string): number | bigint {
  const negative = text[0] === "-";
  const digits = negative || text[0] === "+" ? text.slice(1) : text;
  const size = Number(digits);
  const isBig = size >= MAX_EXACT && digits.length <= MAX_DIGITS && BigInt(digits) > MAX_EXACT;
  const value = isBig ? BigInt(digits) : size;
  return negative ? -value : value;
}
