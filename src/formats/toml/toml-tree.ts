import type { AST } from "toml-eslint-parser";
import type { Path } from "../../base/path.js";
import { limitFault, ParseError } from "../fault.js";
import type { Reading } from "../reading.js";
import {
  dictNode,
  type DictNode,
  type DictEntry,
  type ListNode,
  type Node,
  type Range,
  integerOf,
} from "../tree/node.js";
import { LONG_STRING, longString } from "./toml-batches.js";

/** A parsed batch. If `tagged`, each key ends in one more part, which the file does not have. */
export interface TomlSyntax {
  top: AST.TOMLTopLevelTable;
  tagged: boolean;
  original(offset: number): number;
}

/** A dict or list that later lines may add to, by what made it: a longer header, its own header or a dotted key. */
type Origin = "implied" | "header" | "dotted";

type Key = Omit<DictEntry, "node">;

/** Builds the tree of a TOML file, and reports each key or table that is defined again. */
export function tomlTree(batches: Iterable<TomlSyntax>, reading: Reading): Node {
  const { text, options } = reading;
  const members = new Map<DictNode, Map<string, DictEntry>>();
  const origins = new Map<Node, Origin>();
  const start = Math.max(text.search(/^[ \t]*[^\s#]/m), 0);
  const root = dictNode(start, start);
  let batch: TomlSyntax;
  // The table of the last header, which may be in an earlier batch, and the node of that header's key.
  let open: { table: DictNode; named: Node; path: Path } = { table: root, named: root, path: [] };
  const rangeOf = ({ range }: AST.HasLocs): Range => ({
    start: batch.original(range[0]),
    end: batch.original(range[1]),
  });

  function keysOf({ keys }: AST.TOMLKey): Key[] {
    if (keys.length > options.limits.depth + 1)
      throw new ParseError(limitFault(rangeOf(keys[0]!).start, "depth", options.limits));
    return (batch.tagged ? keys.slice(0, -1) : keys).map((part) => {
      const range = rangeOf(part);
      return { key: part.type === "TOMLBare" ? part.name : stringAt(range, part.value), ...range };
    });
  }

  function stringAt(range: Range, parsed: string): string {
    return parsed === "" && range.end - range.start > LONG_STRING ? longString(text, range) : parsed;
  }

  /** A key that is there already is added again, for `buildValue` to report. */
  function add<Added extends Node>(dict: DictNode, key: Key, node: Added, origin?: Origin): Added {
    const entry = { ...key, node };
    dict.entries.push(entry);
    members.set(dict, (members.get(dict) ?? new Map<string, DictEntry>()).set(key.key, entry));
    if (origin) origins.set(node, origin);
    return node;
  }

  /** Steps into the dict of a key, or into the last table of its list, and makes the dict if there is none. */
  function enter(dict: DictNode, key: Key, origin: Origin, path: Path): DictNode {
    const first = members.get(dict)?.get(key.key);
    const made = first && origins.get(first.node);
    path.push(key.key);
    if (made && first.node.kind === "list" && origin === "implied") {
      path.push(first.node.items.length - 1);
      return first.node.items.at(-1) as DictNode;
    }
    if (!made || first.node.kind !== "dict") return add(dict, key, dictNode(key.start, key.end), origin);
    const isAgain = origin === "header" ? made !== "implied" : origin === "dotted" && made === "header";
    if (isAgain) reading.reportDuplicate([...path], key, first.start);
    else if (made === "implied") origins.set(first.node, origin);
    return first.node;
  }

  function append(dict: DictNode, key: Key, path: Path): DictNode {
    const first = members.get(dict)?.get(key.key)?.node;
    const isOpen = first?.kind === "list" && origins.has(first);
    const list = isOpen
      ? first
      : add<ListNode>(dict, key, { kind: "list", start: key.start, end: key.end, items: [] }, "header");
    const table = dictNode(key.start, key.end);
    path.push(key.key, list.items.push(table) - 1);
    return table;
  }

  function readTable(table: AST.TOMLTable): void {
    const keys = keysOf(table.key);
    const last = keys.pop()!;
    const path: Path = [];
    const parent = keys.reduce((dict, key) => enter(dict, key, "implied", path), root);
    const dict = table.kind === "array" ? append(parent, last, path) : enter(parent, last, "header", path);
    Object.assign(dict, rangeOf(table));
    open = { table: dict, named: members.get(parent)!.get(last.key)!.node, path };
    for (const pair of table.body) readPair(dict, pair, path);
  }

  function readPair(table: DictNode, pair: AST.TOMLKeyValue, tablePath: Path): void {
    const keys = keysOf(pair.key);
    const last = keys.pop()!;
    const path = [...tablePath];
    const { end } = rangeOf(pair);
    const parent = keys.reduce((dict, key) => Object.assign(enter(dict, key, "dotted", path), { end }), table);
    add(parent, last, readValue(pair.value, [...path, last.key]));
  }

  function readValue(value: AST.TOMLContentNode, path: Path): Node {
    const { start, end } = rangeOf(value);
    if (value.type === "TOMLArray") {
      const items = value.elements.map((item, index) =>
        readValue(item, item.type === "TOMLValue" ? path : [...path, index]),
      );
      return { kind: "list", start, end, items };
    }
    if (value.type === "TOMLInlineTable") {
      const dict = dictNode(start, end);
      for (const pair of value.body) readPair(dict, pair, path);
      return dict;
    }
    return { kind: "scalar", start, end, value: scalarOf(value, { start, end }), bare: value.kind !== "string" };
  }

  function scalarOf(value: AST.TOMLValue, range: Range): unknown {
    if (value.kind === "string") return stringAt(range, value.value);
    if (value.kind === "integer") return integerOf(value.number) || 0;
    return value.kind === "float" || value.kind === "boolean" ? value.value : text.slice(range.start, range.end);
  }

  for (batch of batches) {
    for (const line of batch.top.body) {
      if (line.type === "TOMLTable") readTable(line);
      else readPair(open.table, line, open.path);
      root.end = open.named.end = open.table.end = rangeOf(line).end;
    }
  }
  return root;
}
