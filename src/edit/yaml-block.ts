import { isDict, orderedEntries } from "../base/dict.js";
import type { Path } from "../base/path.js";
import { endOfLine, startOfLine } from "../formats/text/lines.js";
import type { Entry, Node } from "../formats/tree/node.js";
import type { Draft } from "./draft.js";
import type { Piece } from "./editor.js";
import { hanging } from "./layout.js";
import { indentUnit, quoteAmong, quoteOfKeys, separatorAmong } from "./neighbours.js";
import { spell, spellKey } from "./spell.js";

/** A key or an item of a list in YAML's block style. */
export interface BlockMember {
  /** At its dash, or at its key's anchor, tag or first character. */
  start: number;
  column: number;
  /** Just past its colon or dash. */
  valueFrom: number;
  /** The end of its last line, which may be a comment that is indented below it. */
  end: number;
}

/** Where a key of a block stands, or with no entry, an item of a list. */
export function blockMember(draft: Draft, parent: Node, node: Node, entry: Entry | undefined): BlockMember {
  const { text, layout } = draft;
  const start = entry ? startOfKey(draft, entry) : dashOf(draft, parent, node);
  const column = layout.lead(start).length;
  const colon = entry && layout.nextToken(entry.end);
  const valueFrom = colon === undefined ? start + 1 : text[colon] === ":" ? colon + 1 : entry!.end;
  const end = layout.endOfDeeperComments(Math.max(endOfValue(draft, node), valueFrom), column);
  return { start, column, valueFrom, end };
}

/** The end of a value, with the blank lines that a `|+` at its end keeps. */
export function endOfValue({ text }: Draft, value: Node): number {
  let node: Node | undefined = value;
  while (node?.kind === "list" || node?.kind === "dict")
    node = node.kind === "list" ? node.items.at(-1) : node.entries.at(-1)?.node;
  if (node?.end !== value.end || !/^[|>]\d?[-+]?/.test(text.slice(node.start, node.end))) return value.end;
  const end = endOfLine(text, value.end);
  return /^[|>]\d?\+/.test(text.slice(node.start, node.end))
    ? end + /^(?:\n[ \t]*(?=\n))*/.exec(text.slice(end))![0].length
    : end;
}

/** The offset past the anchor and the tag that follow on the line. */
export function pastProperties({ text }: Draft, at: number): number {
  return at + /^(?:[ \t]+[&!]\S*)*/.exec(text.slice(at, endOfLine(text, at)))![0].length;
}

function startOfKey({ text, layout }: Draft, entry: Entry): number {
  return startOfLine(text, entry.start) + /^ *(?:-\s+)*/.exec(layout.lead(entry.start))![0].length;
}

function dashOf({ layout }: Draft, list: Node, item: Node): number {
  const earlier = list.kind === "list" ? list.items[list.items.indexOf(item) - 1] : undefined;
  return earlier ? layout.nextToken(earlier.end) : list.start;
}

/** The lines of a new member of `parent` and of the parents that it lacks, for a block that is indented by `indent`. */
export function blockLines(draft: Draft, parent: Node, steps: Readonly<Path>, piece: Piece, indent: string): string[] {
  const entries = parent.kind === "dict" ? parent.entries : [];
  const quote = quoteAmong(draft, parent.kind === "list" ? parent.items : entries.map(({ node }) => node));
  const unit = indentUnit(draft);
  const listUnit = /^( *)[^\s#-].*:[ \t]*\n\1- /m.test(draft.text) ? "" : unit;

  function member([step, ...rest]: Readonly<Path>, inner: Piece, neighbours: Entry[] = []): string {
    const { value, written, above = [], beside = "" } = inner;
    const key = typeof step === "number" ? undefined : spellKey(draft, step!, quoteOfKeys(draft, neighbours));
    const members = rest.length > 0 ? [member(rest, inner)] : written === undefined ? membersOf(value) : [];
    if (members.length > 0) {
      const isList = rest.length > 0 ? typeof rest[0] === "number" : Array.isArray(value);
      const text = members.join("\n");
      return key === undefined
        ? `- ${hanging(text, "  ")}`
        : `${key}:${hanging(`\n${text}`, isList ? listUnit : unit)}`;
    }
    const separator =
      key === undefined ? "- " : (separatorAmong(draft, neighbours, indent.length + key.length) ?? ": ");
    const rests =
      written === undefined
        ? separator + spell(draft, inner, { quote })
        : separator.trim() + written.replace(/^(?=\S)/, " ");
    return [...above, `${key ?? ""}${rests}${beside}`].join("\n");
  }

  function membersOf(value: unknown): string[] {
    const pairs = Array.isArray(value) ? [...value.entries()] : isDict(value) ? orderedEntries(value) : [];
    return pairs.map(([step, part]) => member([step], { value: part }));
  }

  const lines = steps.length > 0 ? [member(steps, piece, entries)] : membersOf(piece.value);
  return lines.flatMap((text) => text.split("\n")).map((line) => line && indent + line);
}
