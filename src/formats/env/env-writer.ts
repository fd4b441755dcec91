import {
  annotate,
  cannotHold,
  joinMembers,
  type Member,
  membersOf,
  type Notes,
  quotedText,
  type Writer,
} from "../write/members.js";
import { untypedText } from "../write/untyped-text.js";
import { isEnvName } from "./env-reader.js";

// What needs no quotes in a shell, and what a shell leaves alone in double quotes.
const BARE = /^(?:(?!\s)[\w./:@,+=%?*^[\]\xa1-\uffff-])*$/;
const ACTIVE_IN_DOUBLE_QUOTES = /["`]|\$(?!\s|$)|\\(?:[nrt\\$\n]|$)/;
// In double quotes, a shell would fill in a variable, but run nothing.
const ONLY_A_DOLLAR = /^(?:[^"`\\$\r\n]|\$\w)*$/;
const PLACEHOLDER = /\$\{\w+(?::?[-+?][^\s"'`\\$}#]*)?\}/g;
// dotenv takes a backslash before the closing quote for an escape, if a later quote can end the value.
const READ_ON_BY_DOTENV = /^[^#=\n]*='[^']*\\'(?:\\'|[^'])*'\s*(?:#|$)/m;

/** The writer of `.env` files. */
export const envWriter: Writer = {
  lines: envLines,
  needsDict: true,
  misreading: (text) =>
    READ_ON_BY_DOTENV.test(text) ? "dotenv would read past the end of a value that ends with a backslash" : undefined,
};

/**
 * The quotes in which Node, dotenv and a shell all read a text as it is, the best first; the empty text is for none. Only
 * the shell has escapes for quotes, so there may be no way. With `hasPlaceholders`, each `${NAME}` is to stay one.
 */
export function envQuotesFor(text: string, hasPlaceholders = false): string[] {
  const literal = hasPlaceholders ? text.replace(PLACEHOLDER, "x") : text;
  if (text.includes("\r")) return [];
  const marks: string[] = [];
  if (BARE.test(literal)) marks.push("");
  // Single quotes come first, because the tools that expand `$` leave their inside alone.
  if (!hasPlaceholders && !text.includes("'")) marks.push("'");
  if (!ACTIVE_IN_DOUBLE_QUOTES.test(literal)) marks.push('"');
  return marks;
}

/** JSON that says the same with no `'`, so that single quotes can hold it. */
export function withoutApostrophes(json: string): string {
  return json.replaceAll("'", "\\u0027");
}

/** The lines of a flat dict as a `.env` file. */
function envLines(root: Member, notes: Notes | undefined): string[] {
  return joinMembers(membersOf(root, notes), (member) => {
    if (!isEnvName(member.key)) throw cannotHold(".env", member, "a name with these characters");
    const text = untypedText(member, notes, ".env");
    const safe = typeof member.value === "string" ? text : withoutApostrophes(text);
    if (member.prefersNode && envQuotesFor(safe).length === 0 && ONLY_A_DOLLAR.test(safe)) {
      const comment = [member.comment, "(quoted for Node, and not for a shell)"].filter(Boolean).join("\n");
      return annotate({ ...member, comment }, [`${member.key}="${safe}"`], "#");
    }
    return annotate(member, `${member.key}=${quoted(safe, member)}`.split("\n"), "#");
  });
}

function quoted(text: string, member: Member): string {
  // In a new file, only the plainest texts go without quotes.
  const mark = envQuotesFor(text, member.hasPlaceholders).find((one) => one !== "" || /^[\w./:@,+=%-]*$/.test(text));
  if (mark !== undefined) return mark + text + mark;
  if (member.commentedOut) return quotedText(text);
  const what = text.includes("\r") ? "a carriage return" : `a text with both ' and one of " $ \` \\`;
  throw cannotHold(
    ".env",
    member,
    `${what}, which Node, dotenv and a shell would read differently; keep it in a file of another format`,
  );
}
