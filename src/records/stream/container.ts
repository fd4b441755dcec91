import type { Path } from "../../base/path.js";
import type { Place, ReadOptions } from "../../formats/document.js";
import { duplicateFault } from "../../formats/fault.js";
import { isFaithful } from "../../formats/json/is-faithful.js";
import type { DictNode, ListNode } from "../../formats/tree/node.js";
import { HashTable } from "./hash-table.js";
import type { JsonPiece } from "./json-piece.js";
import type { Mark, MarkedFault, MarkedSpan } from "./passage.js";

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
