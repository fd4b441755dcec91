import {
  annotate,
  cannotHold,
  commonLiteral,
  hasMembers,
  indented,
  isLive,
  joinMembers,
  type Member,
  membersOf,
  type Notes,
  quotedText,
  type Writer,
} from "../write/members.js";
import { plainValue } from "./plain-value.js";

// YAML allows a key of at most this many characters without a `?` before it.
const LONGEST_KEY = 1024;

/** The writer of YAML. */
export const yamlWriter: Writer = { lines: yamlLines };

/** The lines of a value as YAML that means the same in 1.1 and 1.2. */
function yamlLines(root: Member, notes: Notes | undefined): string[] {
  const { inline, below } = parts(root, notes);
  // A file of nothing but comments is an empty dict already, and its keys can be brought back one by one.
  return inline === undefined || (inline === "{}" && below.length > 0) ? below : [inline, ...below];
}

/** What follows the key or dash on its line, and the lines under it. */
function parts(member: Member, notes: Notes | undefined): { inline: string | undefined; below: string[] } {
  const tagged = (inline: string | undefined) => [member.tag, inline].filter(Boolean).join(" ") || undefined;
  if (!hasMembers(member.value)) return { inline: tagged(member.spelling ?? scalar(member)), below: [] };
  const isList = Array.isArray(member.value);
  const members = membersOf(member, notes);
  const below = joinMembers(members, (part) => annotate(part, (isList ? item : entry)(part, notes), "#"));
  return { inline: tagged(members.some(isLive) ? undefined : isList ? "[]" : "{}"), below };
}

function entry(member: Member, notes: Notes | undefined): string[] {
  const { inline, below } = parts(member, notes);
  const key = text(member.key);
  const rest = inline === undefined ? ":" : `: ${inline}`;
  return [...(key.length > LONGEST_KEY ? [`? ${key}`, rest] : [key + rest]), ...indented(below)];
}

function item(member: Member, notes: Notes | undefined): string[] {
  const { inline, below } = parts(member, notes);
  const first = inline ?? (below[0]!.startsWith("#") ? undefined : below.shift());
  return [first === undefined ? "-" : `- ${first}`, ...indented(below)];
}

function scalar(member: Member): string {
  const { value } = member;
  if (typeof value === "string") return text(value);
  if (value === null) return "null";
  const literal = commonLiteral(value);
  // In YAML 1.1 a number with an exponent needs a point.
  if (literal !== undefined) return literal.replace(/^(-?\d)e/, "$1.0e");
  if (typeof value !== "number") throw cannotHold("YAML", member);
  return Number.isNaN(value) ? ".nan" : value > 0 ? ".inf" : "-.inf";
}

function text(value: string): string {
  const isPlain = /^[A-Za-z_/À-ɏ][\w ./@:+À-ɏ-]*$/.test(value) && !/: |[: ]$/.test(value);
  return isPlain && plainValue(value, true) === value ? value : quotedText(value);
}
