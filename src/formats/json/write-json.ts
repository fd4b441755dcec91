import {
  annotate,
  cannotHold,
  commonLiteral,
  hasMembers,
  indented,
  isLive,
  type Member,
  membersOf,
  type Notes,
  quotedText,
  rootMember,
  withHeadings,
  type Writer,
} from "../write/members.js";

/** How to write JSON on the lines of a file, or on one. */
export interface JsonStyle {
  indent: number;
  /** A member that is `commentedOut` is left out, and a number has its `spelling`. */
  notes?: Notes;
  /** Infinity and NaN are written as text, where they would be refused. */
  lenient?: boolean;
}

/** The writer of standard JSON. */
export const jsonWriter: Writer = { lines: (root, notes) => [jsonText(root, { indent: 2, notes })] };

/** The writer of JSON with comments. */
export const jsoncWriter: Writer = { lines: jsoncLines };

/** A value as JSON with no final newline. Keys keep their order, a `bigint` its digits; infinity and NaN are text. */
export function writeJson(value: unknown, indent = 2): string {
  return jsonText(rootMember(value, undefined), { indent, lenient: true });
}

/** A member's value as standard JSON. */
export function jsonText(member: Member, style: JsonStyle, margin = style.indent > 0 ? "\n" : ""): string {
  const { value } = member;
  if (!hasMembers(value)) {
    if (typeof value === "string") return quotedText(value);
    const literal = value === null ? "null" : (member.spelling ?? commonLiteral(value));
    if (literal !== undefined) return literal;
    if (typeof value === "number" && style.lenient) return `"${value}"`;
    throw cannotHold("JSON", member);
  }
  const isList = Array.isArray(value);
  const inner = margin + " ".repeat(style.indent);
  const colon = style.indent > 0 ? ": " : ":";
  const parts = membersOf(member, style.notes)
    .filter(isLive)
    .map((part) => inner + (isList ? "" : quotedText(part.key) + colon) + jsonText(part, style, inner));
  const body = parts.length === 0 ? "" : parts.join(",") + margin;
  return isList ? `[${body}]` : `{${body}}`;
}

/** The lines of a member's value as JSON with comments. It has no trailing comma outside a comment. */
function jsoncLines(member: Member, notes: Notes | undefined): string[] {
  const members = hasMembers(member.value) ? membersOf(member, notes) : [];
  if (members.length === 0) return [jsonText(member, { indent: 0 })];
  const isList = Array.isArray(member.value);
  const lastLive = members.findLastIndex(isLive);
  const body = withHeadings(members).flatMap((part, index) => {
    const lines = jsoncLines(part, notes);
    if (!isList) lines[0] = `${quotedText(part.key)}: ${lines[0]}`;
    if (index !== lastLive && index < members.length - 1) lines[lines.length - 1] += ",";
    return annotate(part, lines, "//");
  });
  return [isList ? "[" : "{", ...indented(body), isList ? "]" : "}"];
}

const WIDTH = 110;

/** A file of JSON as people write specs: whatever fits on its line stays there. `spell` writes a key. */
export function writeCompactJson(value: unknown, spell: (key: string) => string = quotedText): string {
  const write = (member: Member, margin: string): string => {
    if (!hasMembers(member.value)) return jsonText(member, { indent: 0 });
    const isList = Array.isArray(member.value);
    const [open, close] = isList ? "[]" : "{}";
    const inner = `${margin}  `;
    const parts = membersOf(member, undefined).map(
      (part) => (isList ? "" : `${spell(part.key)}: `) + write(part, inner),
    );
    if (parts.length === 0) return `${open}${close}`;
    const line = isList ? `[${parts.join(", ")}]` : `{ ${parts.join(", ")} }`;
    const fits = margin !== "" && margin.length + member.key.length + line.length <= WIDTH && !line.includes("\n");
    return fits ? line : `${open}\n${parts.map((part) => inner + part).join(",\n")}\n${margin}${close}`;
  };
  return `${write(rootMember(value, undefined), "")}\n`;
}
