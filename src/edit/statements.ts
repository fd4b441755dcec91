import { type AST, parseTOML } from "toml-eslint-parser";
import type { Path } from "../base/path.js";
import type { Document } from "../formats/document.js";
import { type DictNode, type Entry, entriesOf, type Range } from "../formats/tree/node.js";
import { RefusedEdit } from "./change.js";
import type { Draft } from "./draft.js";

/** A header, or a key with its value, in TOML, INI or `.env`. */
export interface Statement extends Range {
  path: Path;
  /** Where each step of the path is written, for the steps that this statement writes. */
  keys: (Range | undefined)[];
  /** Left out for a header. */
  entry?: Entry;
  /** The header that a key stands under. */
  header?: Statement | undefined;
}

const known = new WeakMap<Document, Statement[]>();

/** The statements of a file, in its order. */
export function statementsOf(draft: Draft): Statement[] {
  const { document, format } = draft;
  if (!known.has(document))
    known.set(document, format === "toml" ? tomlStatements(draft) : lineStatements(draft, document.tree as DictNode));
  return known.get(document)!;
}

function lineStatements(draft: Draft, dict: DictNode, header?: Statement): Statement[] {
  const { text, layout } = draft;
  const [top, topKeys] = [header?.path ?? [], header ? [undefined] : []];
  const lists = new Map(entriesOf(dict).flatMap(({ key, node }) => (node.kind === "list" ? [[key, node.items]] : [])));
  const statements = dict.entries.flatMap((entry): Statement[] => {
    const { node } = entry;
    if (node.kind === "dict") {
      const own = { path: [entry.key], keys: [entry], start: node.start, end: text.indexOf("]", entry.end) + 1 };
      return [own, ...lineStatements(draft, node, own)];
    }
    const isItem = entry.key.endsWith("[]") && lists.has(entry.key.slice(0, -2));
    const key = isItem ? entry.key.slice(0, -2) : entry.key;
    const index = lists.get(key)?.indexOf(node) ?? -1;
    const path = [...top, key, ...(index < 0 ? [] : [index])];
    const keys = [...topKeys, { start: entry.start, end: entry.start + key.length }];
    const start = entry.start - layout.lead(entry.start).trimStart().length;
    return [{ path, keys, entry, header, start, end: Math.max(node.end, entry.end) }];
  });
  return statements.sort((a, b) => a.start - b.start);
}

/** The tree has each key once, while the name of a table is written again in every header and dotted key below it. */
function tomlStatements(draft: Draft): Statement[] {
  const { text, skipped } = draft.document;
  const blanked = skipped.reduce(
    (all, { start, end }) => all.slice(0, start) + " ".repeat(end - start) + all.slice(end),
    text,
  );
  const rangeOf = ({ range: [start, end] }: AST.HasLocs) => ({ start, end });

  function pair(node: AST.TOMLKeyValue, header?: Statement): Statement {
    const top = header?.path ?? [];
    const path = [...top, ...node.key.keys.map((key) => (key.type === "TOMLBare" ? key.name : key.value))];
    const keys = [...top.map(() => undefined), ...node.key.keys.map(rangeOf)];
    return { path, keys, header, entry: draft.find(path).entry!, ...rangeOf(node) };
  }

  function table({ resolvedKey: path, key, body, kind, range: [start] }: AST.TOMLTable): Statement[] {
    const ranges = key.keys.map(rangeOf);
    const keys = path.map((step) => (typeof step === "string" ? ranges.shift() : undefined));
    const header = { path, keys, start, end: text.indexOf("]", key.range[1]) + (kind === "array" ? 2 : 1) };
    return [header, ...body.map((node) => pair(node, header))];
  }

  return parse(blanked).flatMap((node) => (node.type === "TOMLTable" ? table(node) : [pair(node)]));
}

function parse(text: string): AST.TOMLTopLevelTable["body"] {
  try {
    return parseTOML(text, { tomlVersion: "1.1" }).body[0].body;
  } catch (error) {
    // The reader gets past both, and the parser alone does not.
    throw new RefusedEdit(
      error instanceof RangeError ? "a text in the file is too long" : "a key in the file is given twice",
    );
  }
}
