import { isDict, orderedEntries } from "../base/dict.js";
import type { Path } from "../base/path.js";
import { startOfLine } from "../formats/text/lines.js";
import { type Brackets, pastComma } from "./brackets.js";
import type { Draft } from "./draft.js";
import type { Piece } from "./editor.js";
import { hanging } from "./layout.js";
import { indentUnit, quoteAmong, quoteOfKeys, separatorAmong } from "./neighbours.js";
import { spell, spellKey } from "./spell.js";
import { insertion, replacement } from "./splice.js";

/** Adds the last member to a list or dict in brackets, on a line of its own if its neighbours have one. */
export function addMember(draft: Draft, brackets: Brackets, path: Readonly<Path>, piece: Piece): void {
  const { text, layout } = draft;
  const steps = path.slice(brackets.depth);
  const last = brackets.members.at(-1);
  const closer = brackets.end - 1;
  const outer = layout.indentAt(brackets.start);
  const lead = last && layout.lead(last.start);
  const isEmptyJson =
    !last && isJson(draft) && text[closer] === "}" && (brackets.depth === 0 || text.trim().includes("\n"));
  const hasOwnLine = lead === undefined ? isEmptyJson || layout.startsLine(closer) : /^\s*(?:,\s*)?$/.test(lead);
  if (!hasOwnLine) return addInline(draft, brackets, memberOf(draft, brackets, steps, piece, false));

  const indent = last ? layout.indentAt(last.start) : outer + indentUnit(draft);
  const { body, above, beside } = memberOf(draft, brackets, steps, piece, true);
  const leadsWithComma = lead?.includes(",") ?? false;
  const comma = last?.comma === undefined ? "" : ",";
  const line = `${leadsWithComma ? lead : indent}${isJson(draft) || draft.format === "yaml" ? hanging(body, indent) : body}${comma}${beside}`;
  const lines = `\n${[...above.map((comment) => indent + comment), line].join("\n")}`;
  const at = layout.pastComments(last ? pastComma(draft, last) : brackets.start + 1);
  const joint = last && !leadsWithComma && comma === "" ? [insertion(last.end, ",")] : [];
  if (!last && layout.startsLine(closer)) draft.apply(insertion(startOfLine(text, closer) - 1, lines));
  else if (at < closer) draft.apply(...joint, insertion(last && last.comma! > at ? last.comma! + 1 : at, lines));
  else {
    const start = text.slice(0, at).trimEnd().length;
    draft.apply(
      ...joint,
      last && !beside ? insertion(start, lines) : replacement({ start, end: at }, `${lines}\n${outer}`),
    );
  }
}

/** A value with one member on each line, if the format is JSON; in the others, brackets are for short values. */
export function spread(draft: Draft, piece: Piece): string | undefined {
  const { value, written } = piece;
  if (!isJson(draft) || written !== undefined) return undefined;
  const inner = (member: unknown) => spread(draft, { value: member }) ?? spell(draft, { value: member }, {});
  if (Array.isArray(value))
    return value.some(isDict) ? onLines(draft, "[", value.map(inner).join(",\n"), "]") : undefined;
  const members = isDict(value)
    ? orderedEntries(value).map(([key, member]) => `${spellKey(draft, key)}: ${inner(member)}`)
    : [];
  return members.length === 0 ? undefined : onLines(draft, "{", members.join(",\n"), "}");
}

function onLines(draft: Draft, opener: string, inside: string, closer: string): string {
  return `${opener}${hanging(`\n${inside}`, indentUnit(draft))}\n${closer}`;
}

/** Tells whether the last item of a list is a list or dict on one line. */
function isAmongRows({ text }: Draft, { members }: Brackets): boolean {
  const last = members.at(-1);
  return last !== undefined && !last.entry && /^[[{].+[\]}]$/.test(text.slice(last.start, last.end));
}

function isJson({ format }: Draft): boolean {
  return format === "json" || format === "jsonc";
}

/** The text of a member whose missing parents are made too, and the comments that are left to write around it. */
function memberOf(draft: Draft, brackets: Brackets, steps: Path, piece: Piece, hasOwnLine: boolean) {
  const entries = brackets.members.flatMap(({ entry }) => entry ?? []);
  const quote = quoteAmong(
    draft,
    brackets.members.map(({ node }) => node),
  );
  const keyOf = (step: string | number) => spellKey(draft, String(step), quoteOfKeys(draft, entries));
  const isToml = draft.format === "toml";
  const width =
    (brackets.members.length > 0 ? draft.layout.indentAt(brackets.members.at(-1)!.start).length : 0) +
    keyOf(steps[0]!).length;
  const separator = separatorAmong(draft, entries, width) ?? (isToml ? " = " : ": ");
  let { above = [], beside = "" } = piece;
  let body =
    (hasOwnLine && !isAmongRows(draft, brackets) ? spread(draft, piece) : undefined) ??
    spell(draft, piece, { quote, inBrackets: true });
  // TOML has no way to add to a table with dotted keys but another dotted key.
  if (isToml && steps.every((step) => typeof step === "string"))
    return { body: steps.map(keyOf).join(".") + separator + body, above, beside };
  for (const [depth, step] of [...steps.entries()].reverse()) {
    if (typeof step === "string") body = keyOf(step) + (depth === 0 ? separator : separator.replace(/ +/g, " ")) + body;
    if (depth === 0) break;
    const [opener, closer] = typeof step === "string" ? ["{", "}"] : ["[", "]"];
    if (hasOwnLine && isJson(draft))
      [body, above, beside] = [onLines(draft, opener, [...above, body + beside].join("\n"), closer), [], ""];
    else body = opener + body + closer;
  }
  return { body, above, beside };
}

/** On a shared line, the comments of a member go above that line. */
function addInline(draft: Draft, brackets: Brackets, { body, above, beside }: ReturnType<typeof memberOf>): void {
  const { text, layout } = draft;
  const [first, second] = brackets.members;
  const last = brackets.members.at(-1);
  const indent = layout.indentAt(brackets.start);
  const comments = [...above, beside.trim()].filter(Boolean).map((comment) => `${indent}${comment}\n`);
  const comment = insertion(startOfLine(text, brackets.start), comments.join(""));
  const member =
    draft.format === "toml"
      ? body
      : hanging(body, `${layout.indentAt(last?.start ?? brackets.start)}${isJson(draft) ? "" : " "}`);
  if (!first || !last) {
    const inside = { start: brackets.start + 1, end: layout.pastSpaces(brackets.start + 1) };
    const padding = text[brackets.start] === "{" && (draft.format === "toml" || inside.end > inside.start) ? " " : "";
    return draft.apply(comment, replacement(inside, padding + member + padding));
  }
  const isTight = second
    ? second.start === first.comma! + 1
    : isJson(draft) && first.entry?.end === first.node.start - 1;
  const gap = isTight ? "" : " ";
  if (last.comma !== undefined) return draft.apply(comment, insertion(last.comma + 1, `${gap}${member},`));
  const at = layout.endsLine(last.end) ? last.end : text.slice(0, layout.pastComments(last.end)).trimEnd().length;
  draft.apply(comment, insertion(at, `,${gap}${member}`));
}
