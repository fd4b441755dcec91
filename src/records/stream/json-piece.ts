import type { Path } from "../../base/path.js";
import type { Place, ReadOptions } from "../../formats/document.js";
import { duplicateFault, type Fault, ParseError } from "../../formats/fault.js";
import { jsonTree } from "../../formats/json/json-tree.js";
import { buildValue } from "../../formats/tree/build-value.js";
import { Locator } from "../../formats/tree/locator.js";
import type { Node, Range } from "../../formats/tree/node.js";
import { StreamError, type MarkedFault, type Passage } from "./passage.js";

/** Valid JSON that was cut out of a streamed file. Its positions are found only when they are asked for. */
export class JsonPiece {
  private locator: Locator | undefined;

  /** `shift` is the offset in the passage at which `json` would start. */
  constructor(
    readonly json: string,
    readonly passage: Passage,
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
    try {
      return buildValue(node, { text: this.json, options, records, tagged: [], report, reportDuplicate }, path);
    } catch (error) {
      throw error instanceof ParseError ? new StreamError(this.marked(error.fault)) : error;
    }
  }
}
