import { isDict } from "../base/dict.js";
import { groupBy } from "../base/group-by.js";
import type { Path } from "../base/path.js";
import { definitionOf } from "../formats/formats.js";
import {
  type BracketMember,
  type Brackets,
  bracketsAround,
  isDotted,
  membersAt,
  pastComma,
  removeMember,
  takeMember,
} from "./brackets.js";
import { formatEditPath, RefusedEdit } from "./change.js";
import { type Addition, type EditDraft, type Editor, type NewValue, partsOf } from "./draft.js";
import { indentUnit, quoteAmong, quoteOf, quoteOfKeys, separatorAmong, spell, spellKey } from "./spell.js";
import { insertion, replacement, type Splice } from "./splice.js";
import { hanging } from "./text-lines.js";

/** Edits all of JSON, and whatever stands in brackets in YAML and TOML. */
export const bracketEditor: Editor = {
  replace(draft, path, piece) {
    const { text, lines } = draft;
    const { node, entry } = draft.find(path);
    if (entry && isDotted(draft, entry)) {
      this.remove(draft, path);
      return void this.add(draft, draft.find(path).depth, [{ path, piece }]);
    }
    const old = text.slice(node.start, node.end);
    const hasOwnLines = node.kind === "scalar" ? lines.startsLine((entry ?? node).start) : old.includes("\n");
    const written =
      (hasOwnLines ? spread(draft, piece) : undefined) ??
      spell(draft, piece, { quote: quoteOf(old), inBrackets: true, old });
    // In YAML, a key may have nothing after it, not even a colon.
    const joint = old !== "" || entry === undefined ? "" : node.start === entry.end ? ": " : " ";
    draft.apply(replacement(node, joint + indented(draft, written, lines.indentAt(node.start))));
  },

  add(draft, depth, additions) {
    const { path } = additions[0]!;
    // A JSON file with nothing but comments is read as an empty dict.
    if (bracketsAround(draft, path, depth) === undefined) draft.apply(draft.lines.withLinesAtEnd(["{}"]));
    const brackets = bracketsAround(draft, path, depth)!;
    if (brackets.depth < depth && draft.layout === "indentation")
      throw new RefusedEdit(
        `${formatEditPath(path.slice(0, depth))} is written without braces, and can have only one key`,
      );
    addMembers(draft, brackets, additions);
    return [];
  },

  remove(draft, path) {
    for (let count = membersOf(draft, path).length; count > 0; count--)
      removeMember(draft, bracketsAround(draft, path)!, membersOf(draft, path)[0]!);
  },

  rename(draft, path, key) {
    const entry = draft.find(path).entry!;
    draft.apply(replacement(entry, spellKey(draft, key, quoteOf(draft.text[entry.start]!))));
  },

  take(draft, path) {
    const member = membersOf(draft, path).find(({ node }) => node.start === draft.find(path).node.start);
    return member ? takeMember(draft, member) : {};
  },
};

function membersOf(draft: EditDraft, path: Readonly<Path>) {
  return membersAt(bracketsAround(draft, path)!, path);
}

/** The text of a member, and the comments that are left to write around it. */
interface MemberText {
  body: string;
  above: string[];
  beside: string;
}

/** Adds members to a list or dict in brackets, each on a line of its own if its neighbours have one. */
function addMembers(draft: EditDraft, brackets: Brackets, additions: readonly Addition[]): void {
  const { lines } = draft;
  const write = memberWriter(draft, brackets);
  const byNextItem = groupBy(additions, ({ path }) => {
    const step = path[brackets.depth];
    return typeof step === "number" ? brackets.members[step] : undefined;
  });
  const splices = [...byNextItem].flatMap(([next, group]) => {
    const hasOwnLines = next ? lines.startsLine(next.start) : endsWithOwnLines(draft, brackets);
    const members = group.map((addition) => write(addition, hasOwnLines));
    if (next && hasOwnLines) {
      const own = members.map((member) => `${onOwnLines(draft, member, lines.indentAt(next.start), ",")}\n`);
      return [insertion(lines.ownStart(next.start), own.join(""))];
    }
    return hasOwnLines ? appendLines(draft, brackets, members) : addInline(draft, brackets, members, next);
  });
  draft.apply(splices);
}

/** A value with one member on each line, if the format is JSON; in the others, brackets are for short values. */
function spread(draft: EditDraft, piece: NewValue): string | undefined {
  const { value, written, hasComments } = piece;
  const parts = partsOf(piece);
  const isFlat = parts.length === 0 || (Array.isArray(value) && !value.some(isDict));
  if (draft.layout !== "brackets" || written !== undefined || hasComments || isFlat) return undefined;
  const members = parts.map(([step, part]) => {
    const key = typeof step === "string" ? `${spellKey(draft, step)}: ` : "";
    return key + (spread(draft, part) ?? spell(draft, part, {}));
  });
  return inOpenBrackets(draft, members.join(",\n"), Array.isArray(value));
}

function inOpenBrackets(draft: EditDraft, inside: string, isList: boolean): string {
  const body = hanging(`\n${inside}`, indentUnit(draft));
  return isList ? `[${body}\n]` : `{${body}\n}`;
}

function endsWithOwnLines({ text, lines, layout }: EditDraft, { members, depth, end }: Brackets): boolean {
  const last = members.at(-1);
  if (last) return /^\s*(?:,\s*)?$/.test(lines.lead(last.start));
  const isEmptyJson = layout === "brackets" && text[end - 1] === "}" && (depth === 0 || text.trim().includes("\n"));
  return isEmptyJson || lines.startsLine(end - 1);
}

/** Gives the function that writes a member in the style of the others, with the parents that it lacks. */
function memberWriter(draft: EditDraft, { members, depth }: Brackets) {
  const entries = members.flatMap(({ entry }) => entry ?? []);
  const nodes = members.map(({ node }) => node);
  const quote = quoteAmong(draft, nodes);
  const keyQuote = quoteOfKeys(draft, entries);
  const separatorFor = separatorAmong(draft, entries);
  const last = members.at(-1);
  const margin = last ? draft.lines.indentAt(last.start).length : 0;
  const isAmongRows = last && !last.entry && /^[[{].+[\]}]$/.test(draft.text.slice(last.start, last.end));

  return ({ path, piece }: Addition, hasOwnLines: boolean): MemberText => {
    const steps = path.slice(depth);
    const keys = steps.map((step) => (typeof step === "string" ? spellKey(draft, step, keyQuote) : undefined));
    const separator = separatorFor(margin + (keys[0]?.length ?? 0)) ?? definitionOf(draft.format).separator;
    let { above = [], beside = "" } = piece;
    const onLines = hasOwnLines && !isAmongRows ? spread(draft, piece) : undefined;
    let body = onLines ?? spell(draft, piece, { quote, inBrackets: true });
    // TOML has no way to add to a table with dotted keys but another dotted key.
    if (draft.layout === "tables" && !keys.includes(undefined))
      return { body: keys.join(".") + separator + body, above, beside };
    for (const key of keys.slice(1).reverse()) {
      const inside = key + separator.replace(/ +/g, " ") + body;
      if (hasOwnLines && draft.layout === "brackets") {
        body = inOpenBrackets(draft, [...above, inside + beside].join("\n"), false);
        [above, beside] = [[], ""];
      } else body = `{${inside}}`;
    }
    return { body: keys[0] === undefined ? body : keys[0] + separator + body, above, beside };
  };
}

/** `lead` stands before the member on its first line. */
function onOwnLines(draft: EditDraft, member: MemberText, indent: string, comma: string, lead = indent): string {
  const { body, above, beside } = member;
  const line = lead + indented(draft, body, indent) + comma + beside;
  return [...above.map((comment) => indent + comment), line].join("\n");
}

/** The indentation in a string of TOML is part of its value. */
function indented({ layout }: EditDraft, body: string, indent: string): string {
  return layout === "tables" ? body : hanging(body, indent);
}

function appendLines(draft: EditDraft, brackets: Brackets, members: readonly MemberText[]): Splice[] {
  const { text, lines } = draft;
  const last = brackets.members.at(-1);
  const closer = brackets.end - 1;
  const outer = lines.indentAt(brackets.start);
  const indent = last ? lines.indentAt(last.start) : outer + indentUnit(draft);
  const lead = last ? lines.lead(last.start) : indent;
  const leadsWithComma = lead.includes(",");
  const hasTrailingComma = last?.comma !== undefined;
  const written = members.map((member, index) => {
    const comma = !leadsWithComma && (hasTrailingComma || index < members.length - 1) ? "," : "";
    return `\n${onOwnLines(draft, member, indent, comma, lead)}`;
  });
  const added = written.join("");
  if (!last && lines.startsLine(closer)) return [insertion(lines.startOfLine(closer) - 1, added)];

  const at = lines.pastComments(last ? pastComma(draft, last) : brackets.start + 1);
  const joint = last && !leadsWithComma && !hasTrailingComma ? [insertion(last.end, ",")] : [];
  if (at < closer) return [...joint, insertion(hasTrailingComma && last.comma! > at ? last.comma! + 1 : at, added)];
  const start = text.slice(0, at).trimEnd().length;
  const keepsCloser = last && !members.at(-1)!.beside;
  return [...joint, keepsCloser ? insertion(start, added) : replacement({ start, end: at }, `${added}\n${outer}`)];
}

/** On a shared line, the comments of a member go above that line. */
function addInline(draft: EditDraft, brackets: Brackets, members: MemberText[], next?: BracketMember): Splice[] {
  const { text, lines, layout } = draft;
  const [first, second] = brackets.members;
  const last = brackets.members.at(-1);
  const comments = members.flatMap(({ above, beside }) => [...above, beside.trim()]).filter(Boolean);
  const commentLines = comments.map((comment) => `${lines.indentAt(brackets.start)}${comment}\n`);
  const above = insertion(lines.startOfLine(brackets.start), commentLines.join(""));
  const isTight = second
    ? second.start === first!.comma! + 1
    : first && layout === "brackets" && first.entry?.end === first.node.start - 1;
  const gap = isTight ? "" : " ";
  const indent = lines.indentAt(last?.start ?? brackets.start) + (layout === "brackets" ? "" : " ");
  const added = members.map(({ body }) => indented(draft, body, indent)).join(`,${gap}`);

  if (next) return [above, insertion(next.start, `${added},${gap}`)];
  if (!last) {
    const inside = { start: brackets.start + 1, end: lines.pastSpaces(brackets.start + 1) };
    const isPadded = text[brackets.start] === "{" && (layout === "tables" || inside.end > inside.start);
    return [above, replacement(inside, isPadded ? ` ${added} ` : added)];
  }
  if (last.comma !== undefined) return [above, insertion(last.comma + 1, `${gap}${added},`)];
  const at = lines.endsLine(last.end) ? last.end : text.slice(0, lines.pastComments(last.end)).trimEnd().length;
  return [above, insertion(at, `,${gap}${added}`)];
}
