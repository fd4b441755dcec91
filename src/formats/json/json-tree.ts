import { type DictEntry, type Node, integerOf, type ScalarNode } from "../tree/node.js";
import { endOfString } from "../text/scan.js";

const BARE = /[^\s,\]}]+/y;

/** A valid JSON text and, for each opening bracket in order, where its list or dict ends. */
interface Brackets {
  json: string;
  /** The offset past the closing bracket. */
  ends: number[];
  /** The ordinal of the first opening bracket after that. */
  following: number[];
}

/** The tree of a valid JSON text. Members are scanned only when they are asked for, so a large file costs little. */
export function jsonTree(json: string): Node {
  return nodeAt(matchBrackets(json), nextToken(json, 0), 0);
}

/** `ordinal` counts the opening brackets before `start`. */
function nodeAt(brackets: Brackets, start: number, ordinal: number): Node {
  const { json } = brackets;
  const first = json[start];
  if (first === "[" || first === "{") {
    return new Container(first === "[" ? "list" : "dict", start, brackets.ends[ordinal]!, brackets, ordinal);
  }
  if (first === '"') {
    const end = endOfString(json, start);
    return { kind: "scalar", start, end, value: JSON.parse(json.slice(start, end)), bare: false };
  }
  BARE.lastIndex = start;
  const text = BARE.exec(json)![0];
  const value: unknown = text.length > 15 && /^-?\d+$/.test(text) ? integerOf(text) : JSON.parse(text);
  return { kind: "scalar", start, end: start + text.length, value, bare: true };
}

class Container {
  constructor(
    readonly kind: "list" | "dict",
    readonly start: number,
    readonly end: number,
    private readonly brackets: Brackets,
    private readonly ordinal: number,
  ) {}

  /** In a dict, keys and values in turn. */
  get items(): Node[] {
    const { json, following } = this.brackets;
    const nodes: Node[] = [];
    let ordinal = this.ordinal + 1;
    for (let at = nextToken(json, this.start + 1); at < this.end - 1;) {
      const node = nodeAt(this.brackets, at, ordinal);
      if (node.kind !== "scalar") ordinal = following[ordinal]!;
      nodes.push(node);
      at = nextToken(json, node.end);
    }
    return nodes;
  }

  get entries(): DictEntry[] {
    const nodes = this.items;
    const entries: DictEntry[] = [];
    for (let index = 0; index < nodes.length; index += 2) {
      const { value, start, end } = nodes[index] as ScalarNode;
      entries.push({ key: value as string, start, end, node: nodes[index + 1]! });
    }
    return entries;
  }
}

function matchBrackets(json: string): Brackets {
  const ends: number[] = [];
  const following: number[] = [];
  const open: number[] = [];
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '"') at = endOfString(json, at) - 1;
    else if (character === "[" || character === "{") {
      open.push(ends.length);
      ends.push(0);
      following.push(0);
    } else if (character === "]" || character === "}") {
      const ordinal = open.pop()!;
      ends[ordinal] = at + 1;
      following[ordinal] = ends.length;
    }
  }
  return { json, ends, following };
}

function nextToken(json: string, from: number): number {
  let at = from;
  while (json.charCodeAt(at) <= 0x20 || json[at] === "," || json[at] === ":") at++;
  return at;
}
