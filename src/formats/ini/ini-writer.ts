import { isDict } from "../../base/dict.js";
import {
  annotate,
  cannotHold,
  indented,
  joinMembers,
  type Member,
  membersOf,
  type Notes,
  type Writer,
} from "../write/members.js";
import { untypedText } from "../write/untyped-text.js";
import { iniValue, isUnclosed } from "./ini-entry.js";

// What would end a key or a section's name early, or be trimmed from it.
// eslint-disable-next-line no-control-regex
const BAD_NAME = /^$|^\s|\s$|[\0-\x1f\ud800-\udfff]/u;
const BAD_KEY = /^[[#;]|[=:]|\s[#;]/;
const BAD_SECTION = /\]\s*[#;]/;

/** The writer of INI. */
export const iniWriter: Writer = { lines: iniLines, needsDict: true };

/** The lines of a dict as an INI file. Its dicts are sections, which must follow the other keys. */
function iniLines(root: Member, notes: Notes | undefined): string[] {
  const members = membersOf(root, notes);
  const isSection = (member: Member) => isDict(member.value);
  const ordered = [...members.filter((member) => !isSection(member)), ...members.filter(isSection)];
  return joinMembers(ordered, (member) => (isSection(member) ? section : entry)(member, notes), isSection);
}

function section(member: Member, notes: Notes | undefined): string[] {
  if (BAD_NAME.test(member.key) || BAD_SECTION.test(member.key))
    throw cannotHold("INI", member, "a section of this name");
  const entries = joinMembers(membersOf(member, notes), (part) => entry(part, notes));
  return annotate(member, [`[${member.key}]`, ...entries], ";");
}

function entry(member: Member, notes: Notes | undefined): string[] {
  const { key } = member;
  if (BAD_NAME.test(key) || BAD_KEY.test(key)) throw cannotHold("INI", member, "a key with these characters");
  const text = untypedText(member, notes, "INI");
  if (text === "") return annotate(member, [`${key} =`], ";");
  // JSON can hide a comment's mark in an escape, which spares it the quotes that it could not always get.
  const safe =
    typeof member.value === "string"
      ? text
      : text.replace(/(?<=\s)[#;]/g, (mark) => `\\u00${mark === "#" ? "23" : "3b"}`);
  const lines = safe.split("\n").map((line) => quoted(line, member));
  return annotate(member, lines.length === 1 ? [`${key} = ${lines[0]}`] : [`${key} =`, ...indented(lines)], ";");
}

/** INI has no escapes, so this takes the first spelling that reads back. */
function quoted(line: string, member: Member): string {
  const spelling = [line, `"${line}"`, `'${line}'`].find((written) => {
    // What survives this reading survives every setting of `hash`.
    const node = iniValue(` ${written}`, 0, written.length + 1, "comment");
    return written !== "" && node.value === line && !isUnclosed(node);
  });
  if (spelling !== undefined && !line.includes("\r")) return spelling;
  throw cannotHold("INI", member, "a carriage return, or a text that needs quotes and has both kinds");
}
