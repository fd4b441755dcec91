import { isDict } from "../../base/dict.js";
import {
  annotate,
  cannotHold,
  commonLiteral,
  hasMembers,
  isLive,
  joinMembers,
  type Member,
  membersOf,
  type Notes,
  quotedText,
  type Writer,
} from "../write/members.js";

/** The writer of TOML. */
export const tomlWriter: Writer = { lines: tomlLines, needsDict: true };

/**
 * The lines of a dict as TOML; `name` is its dotted name. A key after a header would belong to that table, so a dict
 * gets a header only if no plain key follows it, and dotted keys otherwise: the order of keys is kept.
 */
function tomlLines(table: Member, notes: Notes | undefined, name = ""): string[] {
  const members = membersOf(table, notes);
  const headed = new Set(members.slice(members.findLastIndex((member) => !canHaveHeader(member, notes)) + 1));
  const linesOf = (member: Member) => (headed.has(member) ? tables(member, notes, name) : pairs(member, notes, ""));
  return joinMembers(
    members,
    (member) => annotate(member, linesOf(member), "#"),
    (member) => headed.has(member),
  );
}

function canHaveHeader(member: Member, notes: Notes | undefined): boolean {
  const { value } = member;
  return Array.isArray(value) ? value.every(isDict) && membersOf(member, notes).some(isLive) : isDict(value);
}

function tables(member: Member, notes: Notes | undefined, parent: string): string[] {
  const name = dotted(parent, member);
  if (!Array.isArray(member.value)) return [`[${name}]`, ...tomlLines(member, notes, name)];
  const table = (item: Member) => annotate(item, [`[[${name}]]`, ...tomlLines(item, notes, name)], "#");
  return joinMembers(membersOf(member, notes), table, () => true);
}

function pairs(member: Member, notes: Notes | undefined, parent: string): string[] {
  const name = dotted(parent, member);
  if (member.value === null && member.commentedOut) return [`${name} =`];
  if (!isDict(member.value)) return [`${name} = ${inline(member, notes)}`];
  const members = membersOf(member, notes);
  const lines = joinMembers(members, (part) => annotate(part, pairs(part, notes, name), "#"));
  return members.some(isLive) ? lines : [`${name} = {}`, ...lines];
}

function inline(member: Member, notes: Notes | undefined): string {
  const { value } = member;
  if (hasMembers(value)) {
    const members = membersOf(member, notes).filter(isLive);
    if (Array.isArray(value)) return `[${members.map((item) => inline(item, notes)).join(", ")}]`;
    const entries = members.map((entry) => `${dotted("", entry)} = ${inline(entry, notes)}`);
    return entries.length === 0 ? "{}" : `{ ${entries.join(", ")} }`;
  }
  if (member.spelling !== undefined) return member.spelling;
  if (typeof value === "string") return text(value, member);
  if (typeof value === "bigint" && BigInt.asIntN(64, value) !== value) {
    throw cannotHold("TOML", member, "an integer beyond 64 bits");
  }
  const literal = commonLiteral(value);
  if (literal !== undefined) return literal;
  if (typeof value !== "number") throw cannotHold("TOML", member);
  return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
}

function dotted(parent: string, member: Member): string {
  return (parent && `${parent}.`) + (/^[\w-]+$/.test(member.key) ? member.key : text(member.key, member));
}

function text(value: string, member: Member): string {
  if (/[\ud800-\udfff]/u.test(value)) throw cannotHold("TOML", member, "half of a surrogate pair");
  return quotedText(value);
}
