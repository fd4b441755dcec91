import { type Dict, getOwn, isDict, setOwn } from "../../base/dict.js";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import type { Path } from "../../base/path.js";
import type { ReadOptions } from "../document.js";
import { endOfLine } from "../text/lines.js";
import { quickScalar, QuickValues, unquoted } from "./quick-value.js";

// Tabs, control characters and no-break spaces have rules of their own.
const UNUSUAL = /[^\n -~\xa1-\u2027\u202a-\ud7ff\ue000-\ufefe]/;
const SURROGATE_PAIRS = /[\ud800-\udbff][\udc00-\udfff]/g;

// One line: its indentation, a dash, a plain or simply quoted key, an anchor, and the rest.
const KEY = String.raw`\.?[\w$/][\w$/.*@+-]*(?: [\w$/.-]+){0,9}|<<|"[^"\\\n]*"|'[^'\n]*'`;
const GAP = String.raw`(?: +|(?=\n|$))`;
const LINE = new RegExp(String.raw`( *)(-${GAP})?(?:(${KEY}):${GAP})?(?:&([A-Za-z_][\w-]*)${GAP})?([^\n]*)\n?`, "y");
const ALIAS = /^\*([\w-]+)(?: +(?:#[^\n]*)?)?$/;
const LONGEST_KEY = 1000;

type Step = string | number;
type Members = Dict | unknown[];

/** A list or dict whose members start in one column. */
interface Block {
  column: number;
  members: Members;
  /** The keys that `<<` has brought, and that the block may set again. */
  merged: Set<string> | undefined;
}

/** A value that was read without the parser. */
export interface QuickYaml {
  value: unknown;
  isBlank(path: Readonly<Path>): boolean;
}

/**
 * Reads the YAML that most configuration is written in, several times as fast as the parser and without loading it.
 * Anything else, or anything that could be an issue, gives `undefined`, and the parser decides. A differential test
 * holds the two together.
 */
export function quickYaml(text: string, options: ReadOptions): QuickYaml | undefined {
  if (UNUSUAL.test(text) && UNUSUAL.test(text.replace(SURROGATE_PAIRS, ""))) return undefined;
  const reader = new QuickReader(text, options);
  return reader.read() ? reader : undefined;
}

/** Its methods give `false` or `undefined` to give up. */
class QuickReader implements QuickYaml {
  private readonly top: unknown[] = [];
  private readonly parents: Block[] = [];
  private block: Block = { column: -1, members: this.top, merged: undefined };
  /** The last key or index of `block`. */
  private step: Step = 0;
  /** How its value stands so far: a blank one may be a block on the lines below, and a plain text may go on there. */
  private state: "blank" | "plain" | "done" = "blank";
  private readonly anchors = new Map<string, { members: Members; step: Step; isUsed?: boolean }>();
  private readonly writtenNulls = new Map<Members, Set<Step>>();
  private readonly values: QuickValues;
  private readonly old: boolean;
  private readonly depth: number;
  private copied = 0;

  constructor(
    private readonly text: string,
    private readonly options: ReadOptions,
  ) {
    this.old = options.yaml === "1.1";
    this.depth = Math.min(options.limits.depth, DEFAULT_LIMITS.depth);
    this.values = new QuickValues(text, this.old);
  }

  get value(): unknown {
    return this.top[0];
  }

  isBlank(path: Readonly<Path>): boolean {
    const parent = path.slice(0, -1).reduce(memberOf, this.value);
    const last = path.at(-1);
    return (
      last !== undefined && memberOf(parent, last) === null && !this.writtenNulls.get(parent as Members)?.has(last)
    );
  }

  read(): boolean {
    const { text } = this;
    let hasStarted = false;
    for (LINE.lastIndex = 0; LINE.lastIndex < text.length;) {
      const { 1: indent, 2: dash, 3: key, 4: anchor, 5: rest = "", index } = LINE.exec(text)!;
      const column = indent!.length;
      if (dash === undefined && key === undefined) {
        const isEmpty = rest === "" || rest[0] === "#";
        const isStart: boolean = !hasStarted && column === 0 && rest === "---";
        if (anchor !== undefined || !(isEmpty || isStart || this.continueText(column, rest))) return false;
        if (isEmpty && this.state === "plain") this.state = "done";
        hasStarted ||= isStart;
        continue;
      }
      hasStarted = true;
      if (dash !== undefined && !this.startItem(column)) return false;
      if (key !== undefined && !this.startKey(column + (dash?.length ?? 0), key)) return false;
      const isRead = key === "<<" ? anchor === undefined && this.merge(rest) : this.readValue(rest, index, anchor);
      if (!isRead) return false;
    }
    for (const { members, step, isUsed } of this.anchors.values()) {
      const value = memberOf(members, step);
      // An anchor that nothing uses may be the start of a text.
      if (value === null || (!isUsed && typeof value === "string")) return false;
    }
    return this.value !== undefined;
  }

  private startItem(column: number): boolean {
    if (!this.enter(column, true)) return false;
    this.step = (this.block.members as unknown[]).length;
    this.state = "blank";
    return true;
  }

  private startKey(column: number, written: string): boolean {
    if (written.length > LONGEST_KEY || !this.enter(column, false)) return false;
    const key = written[0] === '"' || written[0] === "'" ? unquoted(written)! : written;
    const { members, merged } = this.block;
    if (merged?.delete(key)) delete (members as Dict)[key];
    this.step = key;
    // A repeated key, or one such as `__proto__`, is left to the parser. `in` would cost a fifth of the reading.
    return (
      !Object.hasOwn(members, key) &&
      !Object.hasOwn(Object.prototype, key) &&
      !(this.options.keepOrder && /^\d/.test(key))
    );
  }

  /** Makes `block` the list or dict that has its members in a column. */
  private enter(column: number, isList: boolean): boolean {
    // A list may stand in the column of its key.
    const least = this.block.column + (isList && typeof this.step === "string" ? 0 : 1);
    if (this.state === "blank" && column >= least) {
      const members = isList ? [] : {};
      this.set(members);
      this.parents.push(this.block);
      this.block = { column, members, merged: undefined };
      return this.parents.length < this.depth;
    }
    let { block } = this;
    while (block.column > column || (block.column === column && !isList && Array.isArray(block.members))) {
      block = this.parents.pop()!;
    }
    this.block = block;
    return block.column === column && Array.isArray(block.members) === isList;
  }

  private readValue(rest: string, lineStart: number, anchor: string | undefined): boolean {
    const { block, step } = this;
    const first = rest[0];
    let value: unknown = null;
    this.state = "done";
    if (first === undefined || first === "#") {
      // `#336699` may be meant as the value.
      if (/^#+[^ #]/.test(rest)) return false;
      this.state = "blank";
    } else if (first === "*") value = anchor === undefined ? this.copy(rest) : undefined;
    else if (first === '"' || first === "'" || first === "[" || first === "{" || first === "|" || first === ">") {
      const start = endOfLine(this.text, lineStart) - rest.length;
      value = this.values.read(start, block.column, this.depth - this.parents.length - 1);
      LINE.lastIndex = this.values.at;
    } else {
      const comment = rest.indexOf(" #");
      value = quickScalar(comment < 0 ? rest : rest.slice(0, comment), this.old);
      if (comment < 0 && typeof value === "string") this.state = "plain";
      if (value === null) this.noteWrittenNull();
    }
    if (anchor !== undefined && this.anchors.has(anchor)) return false;
    if (anchor !== undefined) this.anchors.set(anchor, { members: block.members, step });
    this.set(value);
    return value !== undefined;
  }

  private continueText(column: number, rest: string): boolean {
    if (this.state !== "plain" || column <= this.block.column || rest.includes(" #")) return false;
    const more = quickScalar(rest, this.old);
    if (typeof more === "string") this.set(`${memberOf(this.block.members, this.step)} ${more}`);
    return typeof more === "string";
  }

  /** The value of an alias. Its length as JSON stands for its nodes, and its brackets for its depth, as neither is less. */
  private copy(rest: string): unknown {
    const anchor = this.anchors.get(ALIAS.exec(rest)?.[1] ?? "");
    const target = anchor && memberOf(anchor.members, anchor.step);
    const isOpen = [...this.parents, this.block].some(({ members }) => members === target);
    if (!anchor || target === undefined || isOpen) return undefined;
    anchor.isUsed = true;
    const json = JSON.stringify(target);
    this.copied += json.length;
    const isTooMuch = this.copied > this.options.limits.aliases;
    const isTooDeep = this.parents.length + json.split(/[[{]/).length > this.depth;
    return isTooMuch || isTooDeep || json.includes("null") ? undefined : JSON.parse(json);
  }

  private merge(rest: string): boolean {
    const { block } = this;
    const source = this.copy(rest);
    if (!isDict(source) || block.merged) return false;
    block.merged = new Set(Object.keys(source).filter((key) => !Object.hasOwn(block.members, key)));
    for (const key of block.merged) setOwn(block.members as Dict, key, source[key]);
    this.state = "done";
    return true;
  }

  private noteWrittenNull(): void {
    const { members } = this.block;
    this.writtenNulls.set(members, (this.writtenNulls.get(members) ?? new Set()).add(this.step));
  }

  private set(value: unknown): void {
    (this.block.members as Record<Step, unknown>)[this.step] = value;
  }
}

function memberOf(parent: unknown, step: Step): unknown {
  if (typeof step === "number") return Array.isArray(parent) ? parent[step] : undefined;
  return isDict(parent) ? getOwn(parent, step) : undefined;
}
