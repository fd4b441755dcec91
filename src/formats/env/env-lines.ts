import { annotate, joinMembers } from "../write/annotate.js";
import { cannotHold, type Member, membersOf, type Notes } from "../write/members.js";
import { untypedText } from "../write/untyped-text.js";
import { isEnvName } from "./env-reader.js";

const ESCAPES: Record<string, string> = { "\n": "n", "\r": "r" };

/** The lines of a flat dict as a `.env` file. */
export function envLines(root: Member, notes: Notes | undefined): string[] {
  return joinMembers(membersOf(root, notes), (member) => {
    if (!isEnvName(member.key)) throw cannotHold(".env", member, "a name with these characters");
    return annotate(member, [`${member.key}=${quoted(untypedText(member, notes, ".env"))}`], "#");
  });
}

/** Single quotes come first, because a shell and the tools that expand `$` all leave their inside alone. */
function quoted(text: string): string {
  if (/^[\w./:@,+=%-]*$/.test(text)) return text;
  if (!/['\n\r]/.test(text)) return `'${text}'`;
  return `"${text.replace(/[\n\r"\\$`]/g, (character) => `\\${ESCAPES[character] ?? character}`)}"`;
}
