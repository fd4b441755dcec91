import { type Path, startsWith } from "../base/path.js";
import { startOfLine } from "../formats/text/lines.js";
import type { Entry, Node, Range } from "../formats/tree/node.js";
import type { Draft } from "./draft.js";
import type { Piece } from "./editor.js";
import { dedent, withoutLines } from "./layout.js";
import { replacement } from "./splice.js";

/** An item, or a key with its value, between brackets. */
export interface Member extends Range {
  /** From the brackets; longer than one step for a dotted key of TOML. */
  path: Path;
  node: Node;
  entry: Entry | undefined;
  /** The offset of the comma that follows it. */
  comma: number | undefined;
}

/** A list or dict in brackets: JSON, YAML's flow style, or an array or inline table of TOML. */
export interface Brackets extends Range {
  /** How many steps lead to it. */
  depth: number;
  members: Member[];
}

/** Tells whether a node is a list or dict in brackets. */
export function isBracketed({ text, format }: Draft, node: Node): boolean {
  if (node.kind === "list") return text[node.start] === "[" && text[node.end - 1] === "]" && format !== "ini";
  return node.kind === "dict" && text[node.start] === "{" && text[node.end - 1] === "}";
}

/** The innermost brackets among the nodes that the first steps of a path lead to, up to `most` steps. */
export function bracketsAround(draft: Draft, path: Readonly<Path>, most = path.length - 1): Brackets | undefined {
  for (let depth = most; depth >= 0; depth--) {
    const { node } = draft.find(path.slice(0, depth));
    if (isBracketed(draft, node)) return { start: node.start, end: node.end, depth, members: membersOf(draft, node) };
  }
  return undefined;
}

const known = new WeakMap<Node, Member[]>();

function membersOf(draft: Draft, container: Node): Member[] {
  if (known.has(container)) return known.get(container)!;
  const { text, layout } = draft;
  const leavesOf = (node: Node, path: Path): Pick<Member, "path" | "node" | "entry">[] => {
    if (node.kind === "list") return node.items.map((item, index) => ({ path: [index], node: item, entry: undefined }));
    return (node.kind === "dict" ? node.entries : []).flatMap((entry) => {
      const isDotted = draft.format === "toml" && text[layout.pastSpaces(entry.end)] === ".";
      return isDotted
        ? leavesOf(entry.node, [...path, entry.key])
        : [{ path: [...path, entry.key], node: entry.node, entry }];
    });
  };
  let from = container.start;
  const leaves = leavesOf(container, []).sort((a, b) => a.node.end - b.node.end);
  const members = leaves.map((leaf): Member => {
    const [start, { end }] = [layout.nextToken(from + 1), leaf.node];
    from = layout.nextToken(end);
    return { ...leaf, start, end, comma: text[from] === "," ? from : undefined };
  });
  known.set(container, members);
  return members;
}

/** The members that write a path or something inside it. */
export function membersAt({ members, depth }: Brackets, path: Readonly<Path>): Member[] {
  return members.filter((member) => startsWith(member.path, path.slice(depth)));
}

/** The offset past a member and the comma on its line. */
export function pastComma({ layout }: Draft, { end, comma }: Member): number {
  return comma !== undefined && layout.pastComments(end) === comma ? comma + 1 : end;
}

/** Removes one member with its own comments, and one comma. */
export function removeMember(draft: Draft, brackets: Brackets, member: Member): void {
  const { text, layout } = draft;
  const { start, end, comma } = member;
  const earlierComma = brackets.members[brackets.members.indexOf(member) - 1]?.comma;
  const after = pastComma(draft, member);
  const leadsWithComma = earlierComma !== undefined && layout.pastComments(earlierComma + 1) === start;
  const first = after === end && leadsWithComma ? earlierComma : start;
  const otherComma = after > end || first < start ? undefined : (earlierComma ?? comma);
  const commaSplices = otherComma === undefined ? [] : [replacement({ start: otherComma, end: otherComma + 1 })];
  if (layout.startsLine(first) && layout.endsLine(after)) {
    const lines = { start: layout.ownStart(first), end: layout.pastComments(after) };
    return draft.apply(withoutLines(lines), ...commaSplices);
  }
  const range = { start: first, end: after > end ? layout.pastSpaces(after) : end };
  if (after > end && layout.endsLine(after))
    Object.assign(range, { start: text.slice(0, first).trimEnd().length, end: after });
  if (range.start < startOfLine(text, first)) range.start = first;
  const inside = { start: brackets.start + 1, end: brackets.end - 1 };
  const isAll = /^[ \t]*$/.test(text.slice(inside.start, range.start) + text.slice(range.end, inside.end));
  const comments = layout.startsLine(first)
    ? [replacement({ start: layout.ownStart(first), end: startOfLine(text, first) })]
    : [];
  draft.apply(replacement(isAll ? inside : range), ...commaSplices, ...comments);
}

/** What a member takes along when it moves. */
export function takeMember(draft: Draft, member: Member): Omit<Piece, "value"> {
  const { text, layout } = draft;
  const { entry, start, end } = member;
  const from = entry ? Math.min(layout.nextToken(entry.end) + 1, end) : start;
  const width = layout.indentAt(start).length;
  const lines = text.slice(from, end).split("\n");
  // The indentation in a string of TOML is part of its value.
  const written = lines
    .map((line, at) => (at === 0 || draft.format === "toml" ? line : dedent(line, width)))
    .join("\n");
  const first = /^\s*,\s*$/.test(layout.lead(start)) ? text.lastIndexOf(",", start) : start;
  return {
    written,
    hasComments: layout.hasComment({ start: from, end }),
    above: layout.commentsAbove(first),
    beside: layout.startsLine(first) ? layout.commentAfter(pastComma(draft, member)) : "",
  };
}
