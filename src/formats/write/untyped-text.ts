import { jsonText } from "../json/write-json.js";
import { cannotHold, commonLiteral, hasMembers, type Member, type Notes } from "./members.js";

/** A value in a format that has only text: a list or dict is JSON. A `null` that is commented out is left blank. */
export function untypedText(member: Member, notes: Notes | undefined, format: string): string {
  const { value } = member;
  if (hasMembers(value)) return jsonText(member, { indent: 0, notes });
  if (value === null && member.commentedOut) return "";
  const text = typeof value === "string" ? value : commonLiteral(value);
  if (text === undefined) throw cannotHold(format, member);
  if (/[\0\ud800-\udfff]/u.test(text)) throw cannotHold(format, member, "a NUL or half of a surrogate pair");
  return text;
}
