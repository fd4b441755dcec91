import { once } from "../../base/remembering.js";
import { ambiguityFault, syntaxFault, ParseError, type Wording } from "../fault.js";
import type { Reading } from "../reading.js";
import { endOfLine } from "../text/lines.js";
import { bareValue, endOfString, skipSpaces } from "../text/scan.js";
import { pastedCharacter, UNCLOSED_QUOTE } from "../text/slips.js";
import { dictNode, type DictEntry, type Range, type ScalarNode } from "../tree/node.js";

const COMMENT = /\s#/;
const CUT_ELSEWHERE: Wording = [
  "has a # that touches a word: a shell takes it for text, but Node and dotenv for the start of a comment",
  'put the value in quotes, or a space before a comment, or set "hash" in the spec to "text" or "comment"',
];
const TAB_OR_PATH: Wording = [
  "has \\t inside a word: it may be a tab, but Node, dotenv and a shell keep it as part of a path",
  "put a path in single quotes, and type a tab itself",
];
// A drive, a relative or named folder, or a share.
const WINDOWS_PATH = /(?:^|[;= ])(?:[A-Za-z]:|\.\.?|%\w+%)\\|^\\\\[\w.$?-]+\\(?!\\)/;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

const ASSIGNMENT = /(export[^\S\n]+)?([^\s=]+)[^\S\n]*=/y;
// V8 takes milliseconds to expand these classes, which it would do for a literal as it loads the module.
const nameInAnyScript = once(() => new RegExp(String.raw`^[\p{L}\p{M}\p{N}_.-]+$`, "u"));

/** Tells whether a text can be a variable's name in a `.env` file. */
export function isEnvName(name: string): boolean {
  return /^[\w.-]+$/.test(name) || nameInAnyScript().test(name);
}

/** The reader of `.env` files. A bad line is an issue, and the others are still read. */
export function envReader(reading: Reading): void {
  const { text } = reading;
  const root = dictNode(0, text.trimEnd().length);
  const comments: Range[] = [];
  reading.findComments = () => comments;
  for (let at = 0; at < text.length; at = endOfLine(text, at) + 1) {
    at = skipSpaces(text, at);
    const entry = at === text.length || text[at] === "\n" || text[at] === "#" ? undefined : readEntry(reading, at);
    if (entry) {
      root.entries.push(entry);
      at = skipSpaces(text, entry.node.end);
    }
    if (text[at] === "#") comments.push({ start: at, end: endOfLine(text, at) });
  }
  reading.setTree(root);
}

function readEntry(reading: Reading, at: number): DictEntry | undefined {
  const { text } = reading;
  ASSIGNMENT.lastIndex = at;
  const match = ASSIGNMENT.exec(text);
  if (match === null || !isEnvName(match[2]!))
    return void reading.report(syntaxFault(at, explainLine(text.slice(at, endOfLine(text, at)))));
  const key = match[2]!;
  const start = at + (match[1]?.length ?? 0);
  const from = at + match[0].length;
  const first = skipSpaces(text, from);
  const isQuoted = text[first] === '"' || text[first] === "'" || text[first] === "`";
  const { hash, foreign } = reading.options;
  const comment = hash === "comment" ? /#/ : COMMENT;
  const node = isQuoted
    ? quotedValue(reading, key, first, comment)
    : bareValue(text, from, endOfLine(text, from), comment);
  if (hash !== "text" && !foreign && !isQuoted && (node.value as string).includes("#"))
    reading.reportDoubt(ambiguityFault(node, [key], CUT_ELSEWHERE));
  return { key, start, end: start + key.length, node };
}

function quotedValue(reading: Reading, key: string, start: number, comment: RegExp): ScalarNode {
  const { text } = reading;
  const quote = text[start] as NonNullable<ScalarNode["quote"]>;
  const end = quote === '"' ? endOfDoubleQuoted(text, start) : text.indexOf(quote, start + 1) + 1;
  const rest = bareValue(text, end, endOfLine(text, end), comment);
  // A quote that was left open may seem to end at the opening quote of a later line. The lines below could be part of
  // a secret, so they are not read as names.
  if (end === 0 || (rest.value !== "" && end > endOfLine(text, start))) {
    throw new ParseError(syntaxFault(start, UNCLOSED_QUOTE));
  }
  if (rest.value !== "") {
    const hint = "put the whole value in one pair of quotes, and a space before a comment";
    reading.report(syntaxFault(rest.start, ["the line goes on after the closing quote", hint]));
  }
  const inside = text.slice(start + 1, end - 1);
  const node: ScalarNode = { kind: "scalar", start, end, value: inside, bare: false, quote };
  if (quote !== '"' || !inside.includes("\\") || isWindowsPath(inside)) return node;
  if (/\w\\t[a-z]{2}/.test(inside) && !reading.options.foreign)
    reading.reportDoubt(ambiguityFault(node, [key], TAB_OR_PATH));
  return { ...node, ...unescaped(inside) };
}

/** The last backslash of a folder's path does not escape the closing quote. */
function endOfDoubleQuoted(text: string, start: number): number {
  const line = text.slice(start, endOfLine(text, start));
  const [quoted, inside = ""] = /^"([^"]*\\)"(?=\s*$|\s+#)/.exec(line) ?? [];
  return quoted && WINDOWS_PATH.test(inside) ? start + quoted.length : endOfString(text, start);
}

/** Whoever doubles a backslash, or escapes a quote, is writing escapes. A path has one that starts none, or a drive. */
function isWindowsPath(inside: string): boolean {
  if (/[^]\\\\|\\"/.test(inside)) return false;
  return WINDOWS_PATH.test(inside) || /\w\\[^nrt\W]/.test(inside);
}

function unescaped(inside: string): Pick<ScalarNode, "value" | "escapedDollars"> {
  const escapedDollars: number[] = [];
  let dropped = 0;
  const value = inside.replace(/\\([nrt"\\$`])/g, (_, next: string, at: number) => {
    if (next === "$") escapedDollars.push(at - dropped);
    dropped++;
    return ESCAPES[next] ?? next;
  });
  return { value, escapedDollars };
}

function explainLine(line: string): Wording {
  if (/^(?:;|\/\/)/.test(line)) return ["a comment in a .env file starts with #", "start the line with #"];
  if (line[0] === "[") return ["a .env file has no sections", "remove the line, or use the format ini"];
  if (/^[\w.-]+ ?:/.test(line)) return ["a .env file has = between a name and its value, not :", "write NAME=value"];
  if (line[0] === "=") return ["the name before = is missing", "write NAME=value"];
  if (!line.includes("=")) {
    return [
      "this line has no =",
      "write NAME=value, start a comment with #, or put a value of several lines in quotes",
    ];
  }
  return (
    pastedCharacter(/[^\w .-]/.exec(line)?.[0]) ?? [
      "the name before = has a space or another character that a name cannot have",
      "use letters, digits and _",
    ]
  );
}
