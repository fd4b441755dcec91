import { annotate, joinMembers } from "../write/annotate.js";
import { cannotHold, type Member, membersOf, type Notes, type Writer } from "../write/members.js";
import { untypedText } from "../write/untyped-text.js";
import { isEnvName } from "./env-reader.js";

const ESCAPES: Record<string, string> = { "\n": "n", "\r": "r" };

/** The writer of `.env` files. */
export const envWriter: Writer = { lines: envLines, needsDict: true };

/** The lines of a flat dict as a `.env` file. */
function envLines(root: Member, notes: Notes | undefined): string[] {
  return joinMembers(membersOf(root, notes), (member) => {
    if (!isEnvName(member.key)) throw cannotHold(".env", member, "a name with these characters");
    const text = untypedText(member, notes, ".env");
    const forShell = quoted(text);
    const spelling = (member.forNode && spellForNode(text)) || forShell;
    const caution = spelling === forShell || spelling.startsWith("'") ? "" : "(quoted for Node, and not for a shell)";
    const comment = [member.comment, caution].filter(Boolean).join("\n");
    return annotate({ ...member, comment }, `${member.key}=${spelling}`.split("\n"), "#");
  });
}

/** A text as it must be written for Node's reader, whose only escape is `\n`; `undefined` if there is no way. */
export function spellForNode(text: string): string | undefined {
  const usual = quoted(text);
  if (!usual.startsWith('"') || !/[\r"\\$`]/.test(text)) return usual;
  if (text.includes("\r")) return undefined;
  if (!text.includes("'")) return `'${text}'`;
  if (!/["\\]/.test(text)) return `"${text.replaceAll("\n", "\\n")}"`;
  if (!text.includes("`")) return `\`${text}\``;
  return /^[\s"'`]|[#\n]|\s$/.test(text) ? undefined : text;
}

/** Single quotes come first, because a shell and the tools that expand `$` all leave their inside alone. */
function quoted(text: string): string {
  if (/^[\w./:@,+=%-]*$/.test(text)) return text;
  if (!/['\n\r]/.test(text)) return `'${text}'`;
  return `"${text.replace(/[\n\r"\\$`]/g, (character) => `\\${ESCAPES[character] ?? character}`)}"`;
}
