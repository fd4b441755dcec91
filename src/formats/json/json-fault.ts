import { printParseErrorCode, visit } from "jsonc-parser";
import type { Limits } from "../../base/limits.js";
import { type Fault, limitFault, syntaxFault, ParseError, type Wording } from "../fault.js";
import { isEscaped } from "../text/scan.js";
import { AFTER_THE_END, pastedCharacter, UNCLOSED_QUOTE, unclosedBracket } from "../text/slips.js";

/** The first error that the parser met, and what it had read until then. */
interface Stop {
  error: string;
  at: number;
  /** The offset of the innermost bracket that is open. */
  opening: number | undefined;
  /** The offset just past the last complete value. */
  valueEnd: number;
}

const NOT_JSON: Wording = ["the text is not valid JSON", "check its quotes, commas and brackets"];
const BAD_NUMBER: Wording = [
  "this is not a JSON number",
  "write it in decimal, with no + or leading zero and with digits on both sides of a point, or put it in double quotes",
];
const BAD_ESCAPE: Wording = [
  "this backslash starts no valid escape",
  "write \\\\ for a backslash, as in a Windows path",
];

const WORDINGS: Record<string, Wording> = {
  PropertyNameExpected: ["a key is expected here", "write the key in double quotes"],
  ValueExpected: ["a value is missing here", "add the value, or remove the stray punctuation"],
  ColonExpected: ["a colon is missing after the key", "write : between a key and its value"],
  EndOfFileExpected: AFTER_THE_END,
  UnexpectedEndOfComment: ["this comment is never closed", "add */"],
  UnexpectedEndOfString: [UNCLOSED_QUOTE[0], "add the closing quote, and write \\n for a line break"],
  UnexpectedEndOfNumber: BAD_NUMBER,
};

const IN_A_STRING = ["InvalidEscapeCharacter", "InvalidUnicode", "InvalidCharacter"];

// What people write from the habits of other languages, by how it starts.
const HABITS: [RegExp, Wording][] = [
  [/^['`]/, ["JSON has no single quotes", "use double quotes"]],
  [/^#/, ["# does not start a comment in JSON", "remove the comment, or start it with //"]],
  [/^=/, ["JSON has no =", "write : between a key and its value"]],
  [/^;/, ["JSON has no semicolons", "separate values with commas"]],
  [/^</, ["this looks like HTML or XML, not JSON", "check that it is the right file"]],
];
const VALUE_HABITS: [RegExp, Wording][] = [
  [
    /^(?:true|false|null|none|nil|undefined)\b/i,
    ["this is not a word of JSON", "write true, false or null, in lower case"],
  ],
  [/^[-+]?(?:NaN|Infinity)\b/, ["JSON has no NaN or infinity", "write null, or a text in double quotes"]],
  [/^[-+.]/, BAD_NUMBER],
];

/** Finds and explains the first fault of a text that `JSON.parse` refuses even without comments and trailing commas. */
export function jsonFault(text: string, limits: Readonly<Limits>): Fault {
  const open: number[] = [];
  let valueEnd = 0;
  const begin = (at: number): void => {
    if (open.push(at) > limits.depth) throw new ParseError(limitFault(at, "depth", limits));
  };
  const end = (at: number): void => {
    // The parser also announces an end that it is about to find missing.
    if (!["[]", "{}"].includes(text[open.at(-1)!]! + text[at])) return;
    open.pop();
    valueEnd = at + 1;
  };
  try {
    visit(
      text,
      {
        onObjectBegin: begin,
        onArrayBegin: begin,
        onObjectEnd: end,
        onArrayEnd: end,
        onLiteralValue: (_value, at, length) => void (valueEnd = at + length),
        onError(code, at) {
          throw new ParseError(explain(text, { error: printParseErrorCode(code), at, opening: open.at(-1), valueEnd }));
        },
      },
      { allowTrailingComma: true },
    );
  } catch (error) {
    if (error instanceof ParseError) return error.fault;
    throw error;
  }
  return syntaxFault(0, NOT_JSON);
}

function explain(text: string, stop: Stop): Fault {
  const { error, at, opening, valueEnd } = stop;
  const found = text[at];
  // The scanner takes the character after a backslash as it comes, and so would tell LF from CRLF.
  const escapesLineEnd = error === "UnexpectedEndOfString" && isEscaped(text, at + text.slice(at).search(/[\r\n]|$/));
  if (escapesLineEnd || IN_A_STRING.includes(error)) return insideString(text, at);
  if (found === undefined && opening !== undefined) return syntaxFault(opening, unclosedBracket(text[opening]!));
  if (found === "]" || found === "}") {
    if (opening === undefined)
      return syntaxFault(at, [`this ${found} closes nothing`, "remove it, or check the brackets above"]);
    const partner = text[opening] === "{" ? "}" : "]";
    if (found !== partner)
      return syntaxFault(at, [`${partner} is expected before this ${found}`, `add the missing ${partner}`]);
  }
  if (at === valueEnd && /^\d[^\s"{[;]/.test(text.slice(at - 1, at + 1))) {
    return syntaxFault(at, BAD_NUMBER);
  }
  if (error === "CommaExpected") return syntaxFault(valueEnd, ["a comma is missing after this value", "add a comma"]);
  if (error === "InvalidSymbol") return syntaxFault(at, strayWord(text, stop));
  return syntaxFault(at, WORDINGS[error] ?? NOT_JSON);
}

function insideString(text: string, start: number): Fault {
  // eslint-disable-next-line no-control-regex
  const token = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})?|[\0-\x1f]/g;
  token.lastIndex = start;
  let match = token.exec(text);
  while (match && match[0].length > 1) match = token.exec(text);
  const control: Wording = ["a text holds a tab or another control character", "write it as an escape, such as \\t"];
  return syntaxFault(match?.index ?? start, match?.[0] === "\\" ? BAD_ESCAPE : control);
}

function strayWord(text: string, { at, opening, valueEnd }: Stop): Wording {
  const start = text.slice(at, at + 12);
  const habit = (habits: [RegExp, Wording][]) => habits.find(([pattern]) => pattern.test(start))?.[1];
  const known = pastedCharacter(start[0]) ?? habit(HABITS);
  if (known) return known;
  if (at === valueEnd && text[at - 1] === '"')
    return ["a quote ends the text too early", 'write \\" for a quote inside a text'];
  const isKey = opening !== undefined && text[opening] === "{" && !text.slice(0, at).trimEnd().endsWith(":");
  if (isKey) return ["this key is not in quotes", "put it in double quotes"];
  return habit(VALUE_HABITS) ?? ["this text is not in quotes", "put it in double quotes"];
}
