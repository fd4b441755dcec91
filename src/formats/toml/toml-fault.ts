import { type Fault, syntaxFault, type Wording } from "../fault.js";
import { startOfLine } from "../text/lines.js";
import {
  BAD_ESCAPE,
  CONTROL_CHARACTER,
  MISSING_COMMA,
  pastedCharacter,
  UNCLOSED_QUOTE,
  unclosedBracket,
} from "../text/slips.js";

const NO_VALUE: Wording = ["the value is missing", "write key = value on one line; TOML has no null"];
const NO_EQUALS: Wording = ["= is missing after the key", "write key = value, and put a key with spaces in quotes"];
const BAD_HEADER: Wording = [
  "this table header is not valid",
  "write [name] or [[name]], and put a name with spaces in quotes",
];
const NOT_A_VALUE: Wording = [
  "this is not a TOML value",
  "put a text in quotes; write true or false in lower case, and a number without a unit",
];

// By what the parser's own message says, which is never shown because it may quote the file.
const BY_REASON: [RegExp, Wording][] = [
  [/Control char|within comments/, CONTROL_CHARACTER],
  [/escape sequence|code point/, BAD_ESCAPE],
  [/^Expected comma/, MISSING_COMMA],
  [/^Leading zeros/, ["a number cannot start with 0", "remove the zero, or put the value in quotes"]],
  [
    /invalid (date|time)/,
    ["this is not a real date or time", "write it as 2031-04-09 or 06:15:00, or put it in quotes"],
  ],
  [/^Three or more/, ["three quotes in a row end the text", 'write \\" for a quote inside it']],
  [/ dots? /, ["a dot in a key needs a name on both sides", "remove the dot, or put the key in quotes"]],
  [/^Unspecified/, NO_VALUE],
];

/** Explains why the parser stopped at an offset. `unclosed` is a quote or bracket that is never closed, if any. */
export function tomlFault(text: string, at: number, reason: string, unclosed: number | undefined): Fault {
  const opening = unclosed !== undefined && unclosed <= at ? text[unclosed]! : undefined;
  if (opening && !/escape sequence/.test(reason)) {
    return syntaxFault(unclosed!, opening === "[" || opening === "{" ? unclosedBracket(opening) : UNCLOSED_QUOTE);
  }
  const pasted = pastedCharacter(text[at]);
  if (pasted) return syntaxFault(at, pasted);
  // A line that ends too early is noticed only at the next token.
  const previous = endOfContent(text, at);
  const isBelow = previous < startOfLine(text, at);
  if (text[previous - 1] === "=" && (isBelow || /^Unspecified/.test(reason))) return syntaxFault(previous, NO_VALUE);
  const place = /^The key, equals/.test(reason) ? previous : at;
  const known = BY_REASON.find(([pattern]) => pattern.test(reason))?.[1];
  if (known) return syntaxFault(place, known);
  const inList = isBelow && /[[,]/.test(text[previous - 1] ?? "");
  return syntaxFault(place, inList ? NOT_A_VALUE : byLine(text, place, reason));
}

/** Explains a fault by what stands before it on its line. */
function byLine(text: string, at: number, reason: string): Wording {
  const before = text.slice(startOfLine(text, at), at).trim();
  if (/^(?:;|\/\/)/.test(text.slice(at, at + 2))) return ["a comment in TOML starts with #", "write #"];
  if (/^Must be a newline/.test(reason) && /["'\]}]$/.test(before)) {
    return ["the line goes on after its end", "start a new line, or put the whole value in one pair of quotes"];
  }
  if (before.includes("=")) return NOT_A_VALUE;
  if (before.startsWith("[")) return BAD_HEADER;
  const isBadKey = /^Unexpected/.test(reason) && text[at] !== ":";
  return isBadKey ? ["a key cannot have this character", "put the key in quotes"] : NO_EQUALS;
}

/** The offset just past the last thing before `at` that is not a space or a comment. */
function endOfContent(text: string, at: number): number {
  for (let end = at; end > 0;) {
    const start = startOfLine(text, end);
    const content = text.slice(start, end).split("#", 1)[0]!.trimEnd();
    if (content !== "") return start + content.length;
    end = start - 1;
  }
  return at;
}
