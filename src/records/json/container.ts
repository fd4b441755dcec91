import type { Path } from "../../base/path.js";
import type { Place, ReadOptions } from "../../formats/document.js";
import { duplicateFault, type Fault, ParseError } from "../../formats/fault.js";
import { jsonTree } from "../../formats/json/json-tree.js";
import { isFaithful } from "../../formats/json/read-json.js";
import { buildValue } from "../../formats/tree/build-value.js";
import { Locator } from "../../formats/tree/locator.js";
import type { DictNode, ListNode, Node, Range } from "../../formats/tree/node.js";
import { HashTable } from "../stream/hash-table.js";
import { type Mark, type MarkedFault, type MarkedSpan, type TextPassage, StreamError } from "../stream/passage.js";

/** Members of a container that were parsed together, as a list or dict of their own. */
export interface Members {
  value: object;
  piece: JsonPiece;
  /** How many came before them. */
  first: number;
}

/** A value of a JSON file that is too large to hold. The file itself is the `top`: a list of one, with no brackets. */
export class Container {
  /** Its members so far; a repeated key counts once. */
  count = 0;
  /** Just past what has been read of it. */
  end: Mark;
  private firstLines: HashTable | undefined;

  constructor(
    readonly kind: "top" | "list" | "dict" | "text",
    readonly path: Path,
    readonly start: Mark,
    readonly key?: MarkedSpan,
  ) {
    this.end = start;
  }

  get place(): Place {
    const { passage, at } = this.start;
    const { line, column } = this.end.passage.position(this.end.at);
    const value = { ...passage.span({ start: at, end: at }), endLine: line, endColumn: column };
    return { depth: this.path.length, value, ...(this.key && { key: this.key }) };
  }

  pathOf(step: string | number): Path {
    return this.kind === "top" ? [] : [...this.path, step];
  }

  /** Finds a path of the file among some of the members. */
  locate({ piece, first }: Members, path: Readonly<Path>): Place {
    const inner = this.kind === "top" ? [0, ...path] : path.slice(this.path.length);
    if (this.kind === "list") inner[0] = (inner[0] as number) - first;
    const place = piece.locate(inner);
    return place.depth === 0 ? this.place : { ...place, depth: place.depth + path.length - inner.length };
  }

  /** Counts members, and reports what `JSON.parse` lost of them. */
  add(value: object, piece: JsonPiece, options: ReadOptions, report: (fault: MarkedFault) => void): Members {
    const members = { value, piece, first: this.count };
    const depth = options.limits.depth - this.path.length + (this.kind === "top" ? 1 : 0);
    const isSound = isFaithful(piece.json, value, { limits: { ...options.limits, depth } });
    if (Array.isArray(value)) {
      for (const [index, node] of isSound ? [] : (piece.tree as ListNode).items.entries())
        piece.build(node, this.pathOf(this.count + index), options, false, report);
      this.count += value.length;
    } else if (isSound && !/[\r\n]/.test(piece.json)) {
      // All keys are on one line, so that only a repeated one needs the tree.
      const line = piece.lineOf(0);
      for (const key in value) this.addKey(key, line, () => piece.locate([key]).key as MarkedSpan, report);
    } else {
      for (const entry of (piece.tree as DictNode).entries) {
        this.addKey(entry.key, piece.lineOf(entry.start), () => piece.span(entry), report);
        if (!isSound) piece.build(entry.node, this.pathOf(entry.key), options, false, report);
      }
    }
    return members;
  }

  addKey(key: string, line: number, find: () => MarkedSpan, report: (fault: MarkedFault) => void): void {
    const firstLine = (this.firstLines ??= new HashTable()).add(key, line);
    if (firstLine === undefined) return void this.count++;
    const { passage, at, length } = find();
    report({ ...duplicateFault({ start: at, end: at + length }, this.pathOf(key), firstLine), passage });
  }
}

/** Valid JSON that was cut out of a streamed file. Its positions are found only when they are asked for. */
export class JsonPiece {
  private locator: Locator | undefined;

  /** `shift` is the offset in the passage at which `json` would start. */
  constructor(
    readonly json: string,
    readonly passage: TextPassage,
    readonly shift: number,
    private root?: Node,
  ) {}

  get tree(): Node {
    return (this.root ??= jsonTree(this.json));
  }

  span({ start, end }: Range) {
    return this.passage.span({ start: start + this.shift, end: end + this.shift });
  }

  locate(path: Readonly<Path>): Place {
    return (this.locator ??= new Locator(this.tree, this.json, this)).locate(path);
  }

  lineOf(at: number): number {
    return this.passage.position(at + this.shift).line;
  }

  marked(fault: Fault): MarkedFault {
    return { ...fault, passage: this.passage, at: fault.at + this.shift };
  }

  /** Builds the value of a node that stands at `path`, and reports repeated keys and rounded numbers. Throws `StreamError`. */
  build(node: Node, path: Path, options: ReadOptions, records: boolean, onFault: (fault: MarkedFault) => void) {
    const report = (fault: Fault) => onFault(this.marked(fault));
    const reportDuplicate = (keyPath: Path, key: Range, first: number) =>
      report(duplicateFault(key, keyPath, this.lineOf(first)));
    // A file that is streamed is data, whose numbers are handed to no program.
    const asData = { ...options, isData: true };
    const builder = { text: this.json, options: asData, records, tagged: [], expects: options.expects };
    try {
      return buildValue(node, { ...builder, report, reportDuplicate }, path);
    } catch (error) {
      throw error instanceof ParseError ? new StreamError(this.marked(error.fault)) : error;
    }
  }
}
