import { inBothCases } from "./both-cases.js";
import { tokenize } from "./parse-pattern.js";

const FLAG_GROUP = /^\(\?([aimsuxU]*)(?:-([imsxU]+))?([:)])$/;
const PIECE =
  /\\(?:[pPu]\{\w[\w=]*\}|U[\da-fA-F]{8}|[0-3][0-7]{2}|0[0-7]?|\d+|.)|\[\^?\]?(?:\\.|[^\]\\])*\]?|\(\?(?:#[^)]*\)|P=[^)]*\)|P<|[>(]|[a-zLU-]+[:)])?|(?:[*+?]|\{(?:\d+|\d*,\d*)\})[?+]?|./suy;
const CLASS_PIECE = /\\(?:[pP]\{\w[\w=]*\}|U[\da-fA-F]{8}|[0-3][0-7]{2}|[0-7]{1,2}|.)|./gsu;
const CLASS_ESCAPE = /^\\[dswp]/i;
const LINE_BREAK = "[\\n\\r\\u2028\\u2029]";

/** A stretch of a pattern in JavaScript's spelling, in which case counts or does not. */
interface Stretch {
  source: string;
  ignoresCase: boolean;
}

/**
 * Respells a pattern that may use Python's or Go's syntax as JavaScript with no flag but `u` and `i`. As in Go, `(?i)`
 * holds from where it stands to the end of its group.
 */
export function translate(pattern: string): { source: string; flags: string } {
  const stretches: Stretch[] = [];
  const outerFlags: string[] = [];
  let flags = "";
  let previous = "";
  for (let index = 0; index < pattern.length;) {
    PIECE.lastIndex = index;
    let piece = PIECE.exec(pattern)![0];
    index += piece.length;
    if (flags.includes("x") && /^[# \t-\r]/.test(piece)) {
      if (piece === "#") index = pattern.indexOf("\n", index) + 1 || pattern.length;
      continue;
    }
    if (piece.startsWith("(?#")) continue;

    const [, on, off = "", ending] = FLAG_GROUP.exec(piece) ?? [];
    if (piece[0] === "(" && ending !== ")" && !piece.startsWith("(?P=")) outerFlags.push(flags);
    if (on !== undefined) flags = [...flags, ...on].filter((flag) => !off.includes(flag)).join("");
    if (ending === ")") continue;
    piece = ending === ":" ? "(?:" : translatePiece(piece, flags);

    // A digit must not join the back-reference that a comment kept it from.
    const source = /^\d/.test(piece) && /^\\\d/.test(previous) ? `(?:)${piece}` : piece;
    const ignoresCase = flags.includes("i");
    const last = stretches.at(-1);
    if (last?.ignoresCase === ignoresCase) last.source += source;
    else stretches.push({ source, ignoresCase });
    if (piece === ")") flags = outerFlags.pop() ?? flags;
    previous = piece;
  }
  return joinStretches(stretches);
}

/** JavaScript has one flag for the whole pattern, so a part that ignores case has to spell both cases out. */
function joinStretches(stretches: readonly Stretch[]): { source: string; flags: string } {
  const exact = stretches.filter(({ ignoresCase }) => !ignoresCase);
  const isAllFolded = exact.length < stretches.length && exact.every(({ source }) => /^[$^()|]*$/.test(source));
  const spell = ({ source, ignoresCase }: Stretch) => {
    const spelt = ignoresCase && !isAllFolded ? inBothCases(source) : source;
    if (spelt === undefined) throw new Error("a back-reference can ignore case only if the whole pattern does");
    return spelt;
  };
  return { source: stretches.map(spell).join(""), flags: isAllFolded ? "iu" : "u" };
}

function translatePiece(piece: string, flags: string): string {
  if (piece === "\\A") return "^";
  if (piece === "\\Z" || piece === "\\z") return "$";
  if (piece === "^" && flags.includes("m")) return `(?<=^|${LINE_BREAK})`;
  if (piece === "$" && flags.includes("m")) return `(?=$|${LINE_BREAK})`;
  if (piece === "." && flags.includes("s")) return "[\\s\\S]";
  if (piece === "{" || piece === "}" || piece === "]") return `\\${piece}`;
  if (piece[0] === "\\") return translateEscape(piece, false);
  if (piece[0] === "[") return translateClass(piece);
  if (piece[0] === "(") return translateOpening(piece);
  if (piece.length > 1 && piece.endsWith("+")) throw new Error(`the possessive quantifier ${piece} is not supported`);
  return piece.replace("{,", "{0,");
}

function translateOpening(piece: string): string {
  if (piece === "(?P<") return "(?<";
  if (piece.startsWith("(?P=")) return `\\k<${piece.slice(4, -1)}>`;
  if (piece === "(?>") throw new Error("an atomic group, (?>…), is not supported");
  if (piece === "(?(") throw new Error("a conditional group, (?(…)…), is not supported");
  if (piece.length <= 2) return piece;
  throw new Error(`${piece} is not supported: the flags are i, m, s and x`);
}

function translateClass(piece: string): string {
  const opening = piece[1] === "^" ? "[^" : "[";
  const members: string[] = piece.slice(opening.length).match(CLASS_PIECE) ?? [];
  if (members.pop() !== "]" || members.length === 0) {
    const hint =
      piece[opening.length] === "]" ? ": a ] that comes first is a member, and [\\s\\S] is any character" : "";
    throw new Error(`a [ is never closed${hint}`);
  }
  const translated = members.map((member, index) => {
    if (member[0] === "\\") return translateEscape(member, true);
    const endsNoRange = member === "-" && [-1, 1].some((side) => CLASS_ESCAPE.test(members[index + side] ?? ""));
    return member === "]" || endsNoRange ? `\\${member}` : member;
  });
  return `${opening}${translated.join("")}]`;
}

function translateEscape(piece: string, inClass: boolean): string {
  const name = piece.slice(1);
  if (name === "a") return "\\x07";
  if (/^U./.test(name)) return `\\u{${name.slice(1)}}`;
  if ((inClass ? /^[0-7]/ : /^0|^[1-3][0-7]{2}$/).test(name)) {
    return `\\x${parseInt(name, 8).toString(16).padStart(2, "0")}`;
  }
  if (name === "N") throw new Error("a character's name, \\N{…}, is not supported: write the character itself");
  if (/^[^\dbBcdDfknpPrsStuvwWx]$/.test(name) && /[a-z]/i.test(name)) throw new Error(`${piece} is not a known escape`);
  return /^[\da-z^$\\.*+?()[\]{}|/]|^$/i.test(name) || (inClass && name === "-") ? piece : name;
}

/** Tells whether a pattern is valid in JSON Schema and means exactly the same in a spec. */
export function meansTheSame(source: string): boolean {
  try {
    new RegExp(source, "u");
  } catch {
    return false;
  }
  // Only later versions of Node take flags on a group, and a spec must mean the same on all of them.
  return !/\[\^?\]|\(\?[ims-]/.test(source) || !tokenize(source).some((token) => /^(\[\^?\]|\(\?[ims-])/.test(token));
}
