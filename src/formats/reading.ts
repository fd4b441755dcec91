import { raiseHint } from "../base/limits.js";
import type { Path } from "../base/path.js";
import { plural } from "../base/text.js";
import type { Document, Expects, ReadOptions } from "./document.js";
import { duplicateFault, type Fault, faultAt, ParseError } from "./fault.js";
import { Lines } from "./text/lines.js";
import { foreignMarker } from "./text/slips.js";
import { buildValue } from "./tree/build-value.js";
import { dictNode, type Node, type Range } from "./tree/node.js";

/** Parses the text of a reading, and ends by giving it a tree or a value. It throws `ParseError` if it cannot. */
export type Reader = (reading: Reading) => void;

// A file of nothing but mistakes must not fill the memory with their issues.
const MAX_ISSUES = 100_000;

/** What a reader fills in. Its offsets count in the text that the reader was given. */
export class Reading {
  value: unknown;
  readonly faults: Fault[] = [];
  readonly tagged: Path[] = [];
  /** The paths of the values that are an error because they can mean two things. */
  readonly doubtful: Path[] = [];
  untyped = false;
  records = false;
  /** Gives the tree, which a reader may put off making. */
  parse: () => Node = () => dictNode(0, 0);
  /** Gives the comments in order. It is called only after `parse`. */
  findComments: () => Range[] = () => [];
  isBlank: (path: Readonly<Path>, document: Document) => boolean = () => false;
  private lines: Lines | undefined;
  private soughtMarker = false;

  constructor(
    readonly text: string,
    readonly options: ReadOptions,
  ) {}

  /** Runs a reader. Whatever stops it becomes a fault. */
  run(reader: Reader): this {
    try {
      reader(this);
    } catch (error) {
      const fault = faultOf(error);
      this.faults.push((fault.code === "syntax" && foreignMarker(this.text)) || fault);
    }
    return this;
  }

  /** Takes the value, and later the positions, from a tree. */
  setTree(root: Node): void {
    this.setValue(buildValue(root, this), () => root);
  }

  /** Takes a value that needed no tree; `parse` makes one if it is ever asked for. */
  setValue(value: unknown, parse: () => Node): void {
    this.value = value;
    this.parse = parse;
  }

  /** Adds a fault after which the reader can go on. */
  report(fault: Fault): void {
    if (fault.code === "syntax" && fault.severity !== "warning" && !this.soughtMarker) {
      this.soughtMarker = true;
      if (foreignMarker(this.text)) throw new ParseError(fault);
    }
    const most = Math.max(MAX_ISSUES, this.options.limits.issues);
    if (this.faults.length < most) return void this.faults.push(fault);
    const message = `the file has more than ${plural(most, "issue")}, and is not read further: the "issues" limit`;
    throw new ParseError(faultAt("limit", fault.at, [message, raiseHint("issues")]));
  }

  /** Adds the error of a text that can mean two things. It is a warning in another program's file, or if `isMild`. */
  reportDoubt(fault: Fault, isMild = false): void {
    if (isMild || this.options.foreign) return this.report({ ...fault, severity: "warning" });
    if (fault.path) this.doubtful.push(fault.path);
    this.report(fault);
  }

  /** Asks the spec what may stand at a path. Of several documents, it describes each. */
  readonly expects: Expects = (path, what) =>
    this.options.expects?.(this.records ? path.slice(1) : path, what) ?? false;

  reportDuplicate(path: Path, key: Range, firstAt: number): void {
    this.report(duplicateFault(key, path, (this.lines ??= new Lines(this.text)).position(firstAt).line));
  }
}

function faultOf(error: unknown): Fault {
  if (error instanceof ParseError) return error.fault;
  // The stack runs out before a `depth` limit that was raised very far.
  if (error instanceof RangeError) {
    const message = "the file is nested too deeply, or a value in it is too long, for Node to read";
    return faultAt("limit", 0, [message, "flatten or split it"]);
  }
  throw error;
}
