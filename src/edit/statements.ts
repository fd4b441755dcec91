import { type AST, parseTOML } from "toml-eslint-parser";
import { groupBy } from "../base/group-by.js";
import { type Path, pathKey } from "../base/path.js";
import { blankOut } from "../formats/text/patch.js";
import { type DictNode, type DictEntry, entriesOf, type Node, type Range } from "../formats/tree/node.js";
import { RefusedEdit } from "./change.js";
import type { EditDraft } from "./draft.js";

/** A header, or a key with its value, in TOML, INI or `.env`. */
export interface Statement extends Range {
  path: Path;
  /** Where each step of the path is written, for the steps that this statement writes. */
  keys: (Range | undefined)[];
  /** Left out for a header. */
  entry?: DictEntry;
  /** The header that a key stands under. */
  header?: Statement | undefined;
}

const startsOf = (path: Readonly<Path>) => path.map((_, depth) => pathKey(path.slice(0, path.length - depth)));

/** The statements of a file, which can be asked for by path without a search. */
class Statements {
  readonly lastKey: Statement | undefined;
  private readonly below = new Map<string, Statement[]>();
  private readonly headers = new Map<string, Statement>();
  private readonly nextHeaders = new Map<Statement | undefined, Statement>();
  private readonly keys: Map<Statement | undefined, Statement[]>;
  private readonly lastKeys = new Map<string, Statement>();

  constructor(readonly all: readonly Statement[]) {
    let lastHeader: Statement | undefined;
    for (const one of all) {
      for (const start of startsOf(one.path)) {
        if (!this.below.has(start)) this.below.set(start, []);
        this.below.get(start)!.push(one);
        if (one.entry) this.lastKeys.set(`${one.header?.start} ${start}`, one);
      }
      if (one.entry) continue;
      this.headers.set(pathKey(one.path), one);
      this.nextHeaders.set(lastHeader, one);
      lastHeader = one;
    }
    const keys = all.filter(({ entry }) => entry);
    this.keys = groupBy(keys, ({ header }) => header);
    this.lastKey = keys.at(-1);
  }

  /** Those that write a path or something inside it. */
  at(path: Readonly<Path>): Statement[] {
    return this.below.get(pathKey(path)) ?? [];
  }

  keysUnder(header: Statement | undefined): Statement[] | undefined {
    return this.keys.get(header);
  }

  /** The header of the innermost table that a path leads to or through. */
  headerAround(path: Readonly<Path>): Statement | undefined {
    return startsOf(path)
      .map((start) => this.headers.get(start))
      .find(Boolean);
  }

  /** The header that follows the last statement that has the most of a path. */
  headerAfter(path: Readonly<Path>): Statement | undefined {
    const closest = startsOf(path)
      .map((start) => this.below.get(start)?.at(-1))
      .find(Boolean);
    return closest && this.nextHeaders.get(closest.entry ? closest.header : closest);
  }

  /** The last key under a header that writes a path or something inside it. */
  lastKeyAt(header: Statement | undefined, path: Readonly<Path>): Statement | undefined {
    return this.lastKeys.get(`${header?.start} ${pathKey(path)}`);
  }

  /** The last of the keys under a header that share the longest start with a path. */
  closestKey(header: Statement | undefined, path: Readonly<Path>): Statement | undefined {
    const closest = path.map((_, depth) => this.lastKeyAt(header, path.slice(0, depth + 1))).findLast(Boolean);
    return closest ?? this.keysUnder(header)?.at(-1);
  }
}

/** The statements of a draft. */
export function statementsOf(draft: EditDraft): Statements {
  return draft.remember(Statements, () => {
    const all =
      draft.layout === "tables" ? tomlStatements(draft) : lineStatements(draft, draft.document.tree as DictNode);
    return new Statements(all);
  });
}

function lineStatements(draft: EditDraft, dict: DictNode, header?: Statement): Statement[] {
  const { text, lines } = draft;
  const [top, topKeys] = [header?.path ?? [], header ? [undefined] : []];
  const lists = new Map<string, Map<Node, number>>();
  for (const { key, node } of entriesOf(dict))
    if (node.kind === "list") lists.set(key, new Map(node.items.map((item, index) => [item, index])));
  const statements = dict.entries.flatMap((entry): Statement[] => {
    const { node } = entry;
    if (node.kind === "dict") {
      const own = { path: [entry.key], keys: [entry], start: node.start, end: text.indexOf("]", entry.end) + 1 };
      return [own, ...lineStatements(draft, node, own)];
    }
    const isItem = entry.key.endsWith("[]") && lists.has(entry.key.slice(0, -2));
    const key = isItem ? entry.key.slice(0, -2) : entry.key;
    const index = lists.get(key)?.get(node);
    const path = [...top, key, ...(index === undefined ? [] : [index])];
    const keys = [...topKeys, { start: entry.start, end: entry.start + key.length }];
    const start = entry.start - lines.lead(entry.start).trimStart().length;
    return [{ path, keys, entry, header, start, end: Math.max(node.end, entry.end) }];
  });
  return statements.sort((a, b) => a.start - b.start);
}

/** The tree has each key once, while the name of a table is written again in every header and dotted key below it. */
function tomlStatements(draft: EditDraft): Statement[] {
  const { text, skipped } = draft.document;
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

  return parse(blankOut(text, skipped)).flatMap((node) => (node.type === "TOMLTable" ? table(node) : [pair(node)]));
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
