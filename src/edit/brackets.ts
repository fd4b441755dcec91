import { groupBy } from "../base/group-by.js";
import { type Path, startsWith } from "../base/path.js";
import type { DictEntry, Node, Range } from "../formats/tree/node.js";
import type { EditDraft, NewValue } from "./draft.js";
import { replacement } from "./splice.js";
import { withoutHanging, withoutLines } from "./text-lines.js";

/** An item, or a key with its value, between brackets. */
export interface BracketMember extends Range {
  /** From the brackets; longer than one step for a dotted key of TOML. */
  path: Path;
  node: Node;
  entry: DictEntry | undefined;
  /** The offset of the comma that follows it. */
  comma: number | undefined;
  /** The offset of the comma before it. */
  earlierComma: number | undefined;
}

/** A list or dict in brackets: JSON, YAML's flow style, or an array or inline table of TOML. */
export interface Brackets extends Range {
  /** How many steps lead to it. */
  depth: number;
  members: BracketMember[];
  byFirstStep: Map<unknown, BracketMember[]>;
}

/** Tells whether a node is a list or dict in brackets. */
export function isBracketed({ text, layout }: EditDraft, node: Node): boolean {
  if (node.kind === "list") return text[node.start] === "[" && text[node.end - 1] === "]" && layout !== "sections";
  return node.kind === "dict" && text[node.start] === "{" && text[node.end - 1] === "}";
}

/** Tells whether a key of TOML is followed by a dot, and so by a key inside it. */
export function isDotted({ text, lines, layout }: EditDraft, key: Range): boolean {
  return layout === "tables" && text[lines.pastSpaces(key.end)] === ".";
}

/** The innermost brackets among the nodes that the first steps of a path lead to, up to `most` steps. */
export function bracketsAround(draft: EditDraft, path: Readonly<Path>, most = path.length - 1): Brackets | undefined {
  for (let depth = most; depth >= 0; depth--) {
    const { node } = draft.find(path.slice(0, depth));
    if (isBracketed(draft, node)) return { ...draft.remember(node, () => bracketsOf(draft, node)), depth };
  }
  return undefined;
}

function bracketsOf(draft: EditDraft, container: Node): Omit<Brackets, "depth"> {
  const { text, lines } = draft;
  const leavesOf = (node: Node, path: Path): Pick<BracketMember, "path" | "node" | "entry">[] => {
    if (node.kind === "list") return node.items.map((item, index) => ({ path: [index], node: item, entry: undefined }));
    return (node.kind === "dict" ? node.entries : []).flatMap((entry) => {
      return isDotted(draft, entry)
        ? leavesOf(entry.node, [...path, entry.key])
        : [{ path: [...path, entry.key], node: entry.node, entry }];
    });
  };
  let from = container.start;
  const leaves = leavesOf(container, []).sort((a, b) => a.node.end - b.node.end);
  const members = leaves.map((leaf): BracketMember => {
    const start = lines.nextToken(from + 1);
    const { end } = leaf.node;
    const earlierComma = text[from] === "," ? from : undefined;
    from = lines.nextToken(end);
    return { ...leaf, start, end, earlierComma, comma: text[from] === "," ? from : undefined };
  });
  return { start: container.start, end: container.end, members, byFirstStep: groupBy(members, ({ path }) => path[0]) };
}

/** The members that write a path or something inside it. */
export function membersAt({ byFirstStep, depth }: Brackets, path: Readonly<Path>): BracketMember[] {
  return (byFirstStep.get(path[depth]) ?? []).filter((member) => startsWith(member.path, path.slice(depth)));
}

/** The offset past a member and the comma on its line. */
export function pastComma({ lines }: EditDraft, { end, comma }: BracketMember): number {
  return comma !== undefined && lines.pastComments(end) === comma ? comma + 1 : end;
}

/** Removes one member with its own comments, and one comma. */
export function removeMember(draft: EditDraft, brackets: Brackets, member: BracketMember): void {
  const { text, lines } = draft;
  const { start, end, comma, earlierComma } = member;
  const after = pastComma(draft, member);
  const leadsWithComma = earlierComma !== undefined && lines.pastComments(earlierComma + 1) === start;
  const first = after === end && leadsWithComma ? earlierComma : start;
  const otherComma = after > end || first < start ? undefined : (earlierComma ?? comma);
  const commaSplices = otherComma === undefined ? [] : [replacement({ start: otherComma, end: otherComma + 1 })];
  if (lines.startsLine(first) && lines.endsLine(after)) {
    const own = { start: lines.ownStart(first), end: lines.pastComments(after) };
    return draft.apply(withoutLines(own), ...commaSplices);
  }
  const range = { start: first, end: after > end ? lines.pastSpaces(after) : end };
  if (after > end && lines.endsLine(after))
    Object.assign(range, { start: text.slice(0, first).trimEnd().length, end: after });
  if (range.start < lines.startOfLine(first)) range.start = first;
  const inside = { start: brackets.start + 1, end: brackets.end - 1 };
  const isAll =
    brackets.members.length === 1 &&
    /^[ \t]*$/.test(text.slice(inside.start, range.start) + text.slice(range.end, inside.end));
  const comments = lines.startsLine(first)
    ? [replacement({ start: lines.ownStart(first), end: lines.startOfLine(first) })]
    : [];
  draft.apply(replacement(isAll ? inside : range), ...commaSplices, ...comments);
}

/** What a member takes along when it moves. */
export function takeMember(draft: EditDraft, member: BracketMember): Omit<NewValue, "value"> {
  const { text, lines } = draft;
  const { entry, start } = member;
  // Among members that share a line, a comment before the comma is the only one that a member owns.
  const end = lines.startsLine(start) ? member.end : Math.max(member.end, pastComma(draft, member) - 1);
  const from = entry ? Math.min(lines.nextToken(entry.end) + 1, end) : start;
  // The indentation in a string of TOML is part of its value.
  const width = draft.layout === "tables" ? 0 : lines.indentAt(start).length;
  const first = /^\s*,\s*$/.test(lines.lead(start)) ? text.lastIndexOf(",", start) : start;
  return {
    written: withoutHanging(text.slice(from, end), width),
    hasComments: lines.hasComment({ start: from, end }),
    above: lines.commentsAbove(first),
    beside: lines.startsLine(first) ? lines.commentAfter(pastComma(draft, member)) : "",
  };
}
