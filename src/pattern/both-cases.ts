import { isReference, tokenize } from "./parse-pattern.js";

// Under `i`, the long s and the Kelvin sign are word characters too.
const WORD = "[\\w\\u017f\\u212a]";
const BOUNDARIES: Record<string, string> = {
  "\\b": `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`,
  "\\B": `(?:(?<=${WORD})(?=${WORD})|(?<!${WORD})(?!${WORD}))`,
};

let casedCharacters: string | undefined;

/** Spells a pattern, or a stretch of one, so that it ignores case without a flag; `undefined` if it refers back. */
export function inBothCases(source: string): string | undefined {
  const tokens = tokenize(source);
  if (tokens.some(isReference)) return undefined;
  return tokens.map((token) => BOUNDARIES[token] ?? (/^[()|*+?{^$]/.test(token) ? token : foldSet(token))).join("");
}

/** Asks the engine which characters `i` adds to a set or takes from it, so that the two cannot disagree. */
function foldSet(set: string): string {
  casedCharacters ??= listCasedCharacters();
  const exact = new Set(casedCharacters.match(new RegExp(set, "gu")));
  const folded = new Set(casedCharacters.match(new RegExp(set, "giu")));
  const added = spell([...folded].filter((character) => !exact.has(character)));
  const removed = spell([...exact].filter((character) => !folded.has(character)));
  if (!added && !removed) return set;
  const negated = set.startsWith("[^");
  const members = set[0] === "[" ? escapeLastDash(set.slice(negated ? 2 : 1, -1)) : set;
  if (negated ? !added : !removed) return negated ? `[^${members}${removed}]` : `[${members}${added}]`;
  return `(?:${removed && `(?![${removed}])`}${set}${added && `|[${added}]`})`;
}

/** A dash at the end of a class would make a range with what is put after it. */
function escapeLastDash(members: string): string {
  return members.replace(/\\.|-$/gs, (piece) => (piece === "-" ? "\\-" : piece));
}

/** Spells ascending characters as members of a class. */
function spell(characters: string[]): string {
  const codes = characters.map((character) => character.codePointAt(0)!);
  const pieces = codes.map((code, index) => {
    if (codes[index - 1] === code - 1 && codes[index + 1] === code + 1) return "-";
    if (code < 128) return characters[index];
    return code > 0xffff ? `\\u{${code.toString(16)}}` : `\\u${code.toString(16).padStart(4, "0")}`;
  });
  return pieces.join("").replace(/-+/g, "-");
}

/** No character beyond the first two planes has a case. */
function listCasedCharacters(): string {
  let all = "";
  for (let first = 0; first < 0x20000; first += 0x1000) {
    all += String.fromCodePoint(...Array.from({ length: 0x1000 }, (_, offset) => first + offset));
  }
  return all.replace(/[^\p{Changes_When_Casemapped}\p{Changes_When_Casefolded}]+/gu, "");
}
