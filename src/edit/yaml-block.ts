import type { Path } from "../base/path.js";
import { endOfLine, startOfLine } from "../formats/text/lines.js";
import type { DictEntry, Node } from "../formats/tree/node.js";
import { type EditDraft, type NewValue, partsOf } from "./draft.js";
import { hanging } from "./text-lines.js";
import { indentUnit, quoteAmong, quoteOfKeys, refuseLostComments, separatorAmong, spell, spellKey } from "./spell.js";

// A list whose dashes stand in the column of its key.
const FLUSH_LIST = /^( *)[^\s#-].*:[ \t]*\n\1- /m;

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

/** Where the key or item at a path stands. With `entry`, it is that key of a dict, which may be a `<<`. */
export function blockMember(draft: EditDraft, path: Readonly<Path>, entry = draft.find(path).entry): BlockMember {
  const { text, lines } = draft;
  const { node } = entry ?? draft.find(path);
  const start = entry ? startOfKey(draft, entry) : dashOf(draft, path);
  const column = lines.lead(start).length;
  const colon = entry && lines.nextToken(entry.end);
  const valueFrom = colon === undefined ? start + 1 : text[colon] === ":" ? colon + 1 : entry!.end;
  const end = lines.endOfDeeperComments(Math.max(endOfBlockValue(draft, node), valueFrom), column);
  return { start, column, valueFrom, end };
}

/** The end of a value, with the blank lines that a `|+` at its end keeps. */
export function endOfBlockValue({ text }: EditDraft, value: Node): number {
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
export function pastProperties({ text }: EditDraft, at: number): number {
  return at + /^(?:[ \t]+[&!]\S*)*/.exec(text.slice(at, endOfLine(text, at)))![0].length;
}

function startOfKey({ text, lines }: EditDraft, entry: DictEntry): number {
  return startOfLine(text, entry.start) + /^ *(?:-\s+)*/.exec(lines.lead(entry.start))![0].length;
}

function dashOf(draft: EditDraft, path: Readonly<Path>): number {
  const list = path.slice(0, -1);
  const index = path.at(-1) as number;
  return index === 0 ? draft.find(list).node.start : draft.lines.nextToken(draft.find([...list, index - 1]).node.end);
}

/** Gives the function that writes a new member of `parent`, with the parents that it lacks, in a block at `indent`. */
export function blockWriter(draft: EditDraft, parent: Node, indent: string) {
  const entries = parent.kind === "dict" ? parent.entries : [];
  const quote = quoteAmong(draft, parent.kind === "list" ? parent.items : entries.map(({ node }) => node));
  const keyQuote = quoteOfKeys(draft, entries);
  const separatorFor = separatorAmong(draft, entries);
  const unit = indentUnit(draft);
  const listUnit = draft.remember(FLUSH_LIST, () => FLUSH_LIST.test(draft.text)) ? "" : unit;

  function member([step, ...rest]: Readonly<Path>, piece: NewValue, hasNeighbours = false): string {
    const { value, written, above = [], beside = "" } = piece;
    const key = typeof step === "number" ? undefined : spellKey(draft, step!, hasNeighbours ? keyQuote : "");
    const around = (inside: string, isList: boolean) =>
      key === undefined ? `- ${hanging(inside, "  ")}` : `${key}:${hanging(`\n${inside}`, isList ? listUnit : unit)}`;
    if (rest.length > 0) return around(member(rest, piece), typeof rest[0] === "number");

    const parts = written === undefined ? partsOf(piece) : [];
    if (parts.length > 0) {
      refuseLostComments(piece.hasComments || beside !== "");
      const inside = parts.map(([inner, part]) => member([inner], part)).join("\n");
      return [...above, around(inside, Array.isArray(value))].join("\n");
    }
    const aligned = key !== undefined && hasNeighbours ? separatorFor(indent.length + key.length) : undefined;
    const separator = aligned ?? (key === undefined ? "- " : ": ");
    const afterKey =
      written === undefined
        ? separator + spell(draft, piece, { quote })
        : separator.trim() + written.replace(/^(?=\S)/, " ");
    return [...above, `${key ?? ""}${afterKey}${beside}`].join("\n");
  }

  return (steps: Readonly<Path>, piece: NewValue): string[] =>
    member(steps, piece, true)
      .split("\n")
      .map((line) => line && indent + line);
}
