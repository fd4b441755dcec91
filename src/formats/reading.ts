import type { Issue } from "../base/issue.js";
import { raiseHint } from "../base/limits.js";
import type { Path } from "../base/path.js";
import { plural } from "../base/text.js";
import type { Document, Place, ReadOptions } from "./document.js";
import { duplicateFault, type Fault, Unreadable } from "./fault.js";
import { Lines } from "./text/lines.js";
import { foreignMarker } from "./text/slips.js";
import { buildValue } from "./tree/build-value.js";
import { Locator } from "./tree/locator.js";
import { dictNode, type Node } from "./tree/node.js";

/** Parses the text of a reading, and ends by giving it a tree or a value. It throws `Unreadable` if it cannot. */
export type Reader = (reading: Reading) => void;

// A file of nothing but mistakes must not fill the memory with their issues.
const MOST_ISSUES = 100_000;

/** A document as a reader fills it in. */
export class Reading implements Document {
  value: unknown;
  issues: Issue[] = [];
  untyped = false;
  records = false;
  private parse: (() => Node) | undefined;
  private locator: Locator | undefined;
  private indexedLines: Lines | undefined;
  private soughtMarker = false;

  constructor(
    readonly text: string,
    readonly options: ReadOptions,
  ) {}

  /** Runs a reader. Whatever stops it becomes an issue. */
  run(reader: Reader): this {
    try {
      reader(this);
    } catch (error) {
      const fault = faultOf(error);
      this.add((fault.code === "syntax" && foreignMarker(this.text)) || fault);
    }
    if (this.issues.length > 1) this.issues.sort((a, b) => a.line! - b.line! || a.column! - b.column!);
    return this;
  }

  /** Takes the value, and later the positions, from a tree. */
  setTree(root: Node): void {
    this.setValue(buildValue(root, this), () => root);
  }

  /** Takes a value that needed no tree; `parse` makes one if a position is ever asked for. */
  setValue(value: unknown, parse: () => Node): void {
    this.value = value;
    this.parse = parse;
  }

  /** Adds an issue after which the reader can go on. */
  report(fault: Fault): void {
    if (fault.code === "syntax" && fault.severity !== "warning" && !this.soughtMarker) {
      this.soughtMarker = true;
      if (foreignMarker(this.text)) throw new Unreadable(fault);
    }
    const most = Math.max(MOST_ISSUES, this.options.limits.issues);
    if (this.issues.length < most) return this.add(fault);
    const message = `the file has more than ${plural(most, "issue")}, and is not read further: the "issues" limit`;
    throw new Unreadable({ code: "limit", at: fault.at, message, hint: raiseHint("issues") });
  }

  reportDuplicate(path: Path, at: number, firstAt: number): void {
    this.report(duplicateFault(at, path, this.lines.position(firstAt).line));
  }

  locate(path: Readonly<Path>): Place {
    this.locator ??= new Locator(this.parse?.() ?? dictNode(0, 0), this.text, this.lines);
    return this.locator.locate(path);
  }

  lineText(line: number): string {
    return this.lines.lineText(line);
  }

  private get lines(): Lines {
    return (this.indexedLines ??= new Lines(this.text));
  }

  private add({ code, severity = "error", path = [], at, ...wording }: Fault): void {
    const position = this.lines.position(Math.min(at, this.text.length));
    this.issues.push({ code, severity, path, ...wording, file: this.options.file, ...position });
  }
}

function faultOf(error: unknown): Fault {
  if (error instanceof Unreadable) return error.fault;
  // The stack runs out before a `depth` limit that was raised very far.
  if (error instanceof RangeError) {
    const message = "the file is nested too deeply, or a value in it is too long, for Node to read";
    return { code: "limit", at: 0, message, hint: "flatten or split it" };
  }
  throw error;
}
