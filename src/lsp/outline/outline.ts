import type { Path } from "../../base/path.js";
import type { Range } from "../../formats/tree/node.js";

// The pieces of the scanners' patterns. All are sticky, and none backtracks over more than a line.

// A quote that a letter follows opens the next text: the one before it was never closed.
const CLOSED = String.raw`"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"(?!\w)|'[^'\r\n]*(?:''[^'\r\n]*)*'(?!\w)`;
// One that is being typed ends with the word at the caret, so that completing it keeps the rest of the line.
const UNCLOSED = String.raw`["'][^\0\r\n]*(?:\0[\w.-]*)?`;

/** The source of a pattern for a text in quotes on one line, closed or not. */
export const QUOTED = `${CLOSED}|${UNCLOSED}`;

/** A sticky pattern that matches any of these. */
export function sticky(...sources: string[]): RegExp {
  return new RegExp(sources.join("|"), "y");
}

export const SPACES = /[ \t\ufeff]*/y;
export const REST_OF_LINE = /[^\r\n]*(?:\r\n?|\n|$)/y;

/** Stands in the text where the caret is, so that a word that has not been begun is a word too. */
export const CARET = "\0";

/** A key or an item that a text has, or the top of one of its documents. */
export class OutlineNode {
  private members: Map<string | number, OutlineNode> | undefined;
  /** Its value without quotes, if that is a scalar. */
  text: string | undefined;

  constructor(
    readonly parent?: OutlineNode,
    readonly step: string | number = "",
  ) {}

  get children(): ReadonlyMap<string | number, OutlineNode> {
    return this.members ?? new Map();
  }

  /** The member under a key, made if it is new; without a key, a new item. */
  child(step: string | number = this.children.size): OutlineNode {
    let child = (this.members ??= new Map()).get(step);
    if (child === undefined) this.members.set(step, (child = new OutlineNode(this, step)));
    return child;
  }
}

/** The members that lead to one, from the top of its document. */
export function lineage(member: OutlineNode): OutlineNode[] {
  const all: OutlineNode[] = [];
  for (let next: OutlineNode | undefined = member; next; next = next.parent) all.push(next);
  return all.reverse();
}

/** The path of a member in its document. */
export function pathOfNode(member: OutlineNode): Path {
  return lineage(member)
    .slice(1)
    .map(({ step }) => step);
}

/** A key or a scalar, with its quotes. */
export interface Word extends Range {
  /** `header` is a key between the brackets of a TOML table or an INI section; `list header`, between double ones. */
  role: "key" | "value" | "header" | "list header";
  /** What it names or is the value of. A key that holds the caret names nothing yet, and has the dict that it is in. */
  member: OutlineNode;
  /** It stands inside `{}` or `[]`. */
  isInline?: boolean;
  /** A YAML value that would be a key if a colon followed. */
  mayBeKey?: boolean;
  /** The end of the entry before this key, if no comma follows it. */
  missingComma?: number | undefined;
}

/**
 * The keys of a text and the word at one offset. The readers refuse a text that is being typed, or leave out its broken
 * line, which is the very line that completion asks about. So the scanners that fill an outline accept any text.
 */
export class TextOutline {
  /** The top of each document. */
  readonly tops = [new OutlineNode()];
  word: Word | undefined;

  constructor(
    readonly text: string,
    private readonly offset: number,
  ) {}

  get top(): OutlineNode {
    return this.tops.at(-1) as OutlineNode;
  }

  /** Notes a key of a dict, and gives its member. */
  key(owner: OutlineNode, range: Range, more: Partial<Word> = {}): OutlineNode {
    const name = this.unquoted(range);
    if (!name.includes(CARET)) return this.note({ ...range, role: "key", member: owner.child(name), ...more });
    this.note({ ...range, role: "key", member: owner, ...more });
    return new OutlineNode(owner, name);
  }

  /** Notes the scalar of a member. */
  value(member: OutlineNode, range: Range, more: Partial<Word> = {}): void {
    const text = this.unquoted(range);
    if (!text.includes(CARET)) member.text = text;
    this.note({ ...range, role: "value", member, ...more });
  }

  /** What a sticky pattern matches at an offset. */
  match(pattern: RegExp, start: number): Range | undefined {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? { start, end: pattern.lastIndex } : undefined;
  }

  /** The offset after what a sticky pattern matches. */
  skip(pattern: RegExp, start: number): number {
    return this.match(pattern, start)?.end ?? start;
  }

  private unquoted({ start, end }: Range): string {
    return unquote(this.text.slice(start, end));
  }

  private note(word: Word): OutlineNode {
    if (word.start <= this.offset && this.offset < word.end) this.word = word;
    return word.member;
  }
}

/** A word without its quotes, which need not be closed. */
export function unquote(written: string): string {
  const [quote] = written;
  if (quote !== '"' && quote !== "'") return written;
  const inside = written.slice(1, written.length > 1 && written.endsWith(quote) ? -1 : undefined);
  if (quote === "'") return inside.replaceAll("''", "'");
  try {
    return inside.includes("\\") ? (JSON.parse(`"${inside}"`) as string) : inside;
  } catch {
    return inside;
  }
}
