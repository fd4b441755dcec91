import { type Fault, syntaxFault, type Wording } from "../fault.js";
import { endOfString } from "../text/scan.js";
import { endOfLine, startOfLine } from "../text/lines.js";
import {
  BAD_ESCAPE,
  CONTROL_CHARACTER,
  MISSING_COMMA,
  pastedCharacter,
  UNCLOSED_QUOTE,
  unclosedBracket,
} from "../text/slips.js";

const QUOTE_IT = "put the value in quotes";
const TAB: Wording = ["a tab is used for indentation", "indent with spaces"];
const INDENTATION: Wording = [
  "this line is not indented as its block is",
  "line it up with the keys or items beside it, and end the key above it with a colon",
];
const TEMPLATE: Wording = [
  "this looks like a template that was not filled in, and is not valid YAML",
  "render the template first, or put the text in quotes",
];
const NO_COLON: Wording = ["this key has no colon and space after it", "write key: value"];

// By what the parser's own message says, which is never shown because it may quote the file.
const BY_REASON: [RegExp, Wording][] = [
  [/^tab char/, TAB],
  [/escape|hexadecimal|code point/, BAD_ESCAPE],
  [/printable|JSON character/, CONTROL_CHARACTER],
  [/^missed comma/, MISSING_COMMA],
  [/found ','/, ["a value is missing before this comma", "remove the comma"]],
  [/^expected ':'|whitespace character/, NO_COLON],
  [/chomping|indentation width|line break is/, ["| or > starts a text on the lines below", QUOTE_IT]],
  [/directive/i, ["a line that starts with % is a directive, and this one is not valid", "remove or quote it"]],
  [/alias/, ["* starts an alias, and this one is not valid", QUOTE_IT]],
  [/anchor/, ["& starts an anchor, and this one is not valid", QUOTE_IT]],
  [/\btag\b/, ["! starts a tag, and this one is not valid", QUOTE_IT]],
];

/** Explains why the parser stopped at an offset, and moves to where the fault began. */
export function yamlFault(text: string, at: number, reason: string): Fault {
  const fault = explain(text, at, reason);
  // After a colon or a dash, a no-break space looks like the space that is needed there.
  const lineStart = startOfLine(text, fault.at);
  const pasted = text.slice(lineStart, endOfLine(text, fault.at)).search(/(?<=[:-])\xa0/);
  return pasted < 0 ? fault : syntaxFault(lineStart + pasted, pastedCharacter("\xa0")!);
}

function explain(text: string, at: number, reason: string): Fault {
  const lineStart = startOfLine(text, at);
  const line = text.slice(lineStart, endOfLine(text, at));
  const indent = /^[ \t]*/.exec(line)![0];
  const first = lineStart + indent.length;
  if (indent.includes("\t") && /indentation|end of the stream or/.test(reason)) {
    return syntaxFault(lineStart + indent.indexOf("\t"), TAB);
  }
  const template = line.search(/\{[{%](?<=(?:^ {0,200}|[:-] )..)/);
  if (template >= 0) return syntaxFault(lineStart + template, TEMPLATE);
  if (reason.includes("multiline key")) return syntaxFault(contentAbove(text, lineStart), NO_COLON);
  if (/deficient|unexpected end of|missed comma/.test(reason)) {
    const unclosed = unclosedConstruct(text, at, reason);
    if (unclosed) return unclosed;
  }
  const known = BY_REASON.find(([pattern]) => pattern.test(reason))?.[1];
  if (known) return syntaxFault(known === NO_COLON ? first : at, known);
  const pasted = pastedCharacter(text[at]) ?? pastedCharacter(text[first]);
  if (pasted) return syntaxFault(pastedCharacter(text[at]) ? at : first, pasted);
  if (/^[@`%,]/.test(text.slice(at, at + 1)))
    return syntaxFault(at, ["a value cannot start with this character", QUOTE_IT]);
  if (at === first) return syntaxFault(at, INDENTATION);
  return withinLine(text, first, at);
}

function withinLine(text: string, first: number, at: number): Fault {
  const before = text.slice(first, at);
  if (text[at] === ":") {
    if (/:\s/.test(before)) return syntaxFault(at, ["a colon and a space inside a value start a new key", QUOTE_IT]);
    const above = contentAbove(text, startOfLine(text, at));
    const isKey = /^- |:(?:[ \t]|$)/.test(text.slice(above, endOfLine(text, above)));
    return isKey ? syntaxFault(first, INDENTATION) : syntaxFault(above, NO_COLON);
  }
  if (text[at] === "-" && /:\s+$/.test(before.slice(-80))) {
    return syntaxFault(at, ["a list cannot start on the line of its key", `move it to the next line, or ${QUOTE_IT}`]);
  }
  if (/["'\]}]$/.test(before.trimEnd())) {
    return syntaxFault(at, [
      "the line goes on after a closing quote or bracket",
      "put the whole value in one pair of quotes",
    ]);
  }
  return syntaxFault(at, ["this is not valid YAML", `check the indentation, or ${QUOTE_IT}`]);
}

/** The start of the nearest line above that has content. */
function contentAbove(text: string, lineStart: number): number {
  for (let end = lineStart - 1; end > 0;) {
    const start = startOfLine(text, end);
    const indent = text.slice(start, end).search(/\S/);
    if (indent >= 0 && text[start + indent] !== "#") return start + indent;
    end = start - 1;
  }
  return lineStart;
}

function unclosedConstruct(text: string, at: number, reason: string): Fault | undefined {
  const open = openConstruct(text, at);
  if (open === undefined) return undefined;
  const character = text[open.start]!;
  if (character === '"' || character === "'") return syntaxFault(open.start, UNCLOSED_QUOTE);
  if (!open.closedLater) return syntaxFault(open.start, unclosedBracket(character));
  if (reason.startsWith("missed comma")) return undefined;
  return syntaxFault(at, ["this line is inside brackets, but is not indented more than their key", "indent it"]);
}

/**
 * The innermost quote or bracket that is open at an offset, and whether a bracket is closed further on. The parser
 * tells only where it gave up, so this scans roughly: the answer places a message and decides nothing.
 */
function openConstruct(text: string, at: number): { start: number; closedLater: boolean } | undefined {
  const token = /(?<!\S)#|["'[\]{}]/g;
  const open: number[] = [];
  let found: number | undefined;
  for (let match; (match = token.exec(text));) {
    const { 0: character, index } = match;
    if (index >= at && (found ??= open.at(-1)) === undefined) return undefined;
    if (character === "#") token.lastIndex = endOfLine(text, index);
    else if (character === "]" || character === "}") {
      const start = open.pop();
      if (found !== undefined && start === found)
        return { start, closedLater: "[]{}".includes(text[start] + character) };
    } else if (!startsNode(text, index, open.length > 0)) continue;
    else if (character === "[" || character === "{") open.push(index);
    else {
      const end = character === '"' ? endOfString(text, index) : endOfSingleQuoted(text, index);
      if (index < at && (end === 0 || end > at)) return { start: index, closedLater: false };
      token.lastIndex = end || text.length;
    }
  }
  const start = found ?? open.at(-1);
  return start === undefined ? undefined : { start, closedLater: false };
}

/** Quotes and brackets in the middle of a plain text are only text. */
function startsNode(text: string, at: number, inBrackets: boolean): boolean {
  const before = text.slice(Math.max(at - 80, 0), at);
  return (inBrackets ? /[:,[{\n]\s*$/ : /(?:^|\n|[-:?] |[&!]\S* ) *$/).test(before);
}

function endOfSingleQuoted(text: string, start: number): number {
  let end = text.indexOf("'", start + 1) + 1;
  while (end > 0 && text[end] === "'") end = text.indexOf("'", end + 1) + 1;
  return end;
}
