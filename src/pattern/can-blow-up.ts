import { findComponents, findMeetings } from "./ambiguity.js";
import { buildAutomaton } from "./build-automaton.js";
import { asciiCharacters, characterMasks } from "./character-masks.js";
import { parsePattern } from "./parse-pattern.js";
import type { Pattern } from "./pattern.js";
import { isReference, tokenize } from "./tokenize.js";

const OTHER_SCRIPTS = "éÉяЯαΑ٤אあ設\u0301\xa0€😀";

/** Tells whether some text makes a pattern backtrack exponentially; false for a pattern too large to tell. */
export function canBlowUp({ regex }: Pattern): boolean {
  // A warning should be right rather than complete. So a back-reference, which matches in one way only, counts as one
  // character, and sets overlap only where a real character shows it.
  const tokens = tokenize(regex.source).map((token) => (isReference(token) ? "." : token));
  const source = tokens.join("");
  const maskOf = characterMasks(asciiCharacters() + OTHER_SCRIPTS + namedCharacters(source), regex.flags);
  try {
    const positions = buildAutomaton(parsePattern(source), maskOf);
    // The search never backtracks out of a position at which it has succeeded.
    const failing = positions.filter(({ accepts }) => accepts !== "always");
    return findComponents(failing).some((component) => findMeetings(component).size > 0);
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}

function namedCharacters(source: string): string {
  const escaped = [...source.matchAll(/\\(?:u\{(\w+)\}|u(\w{4})|x(\w\w)|.)/g)]
    .map((match) => parseInt(match[1] ?? match[2] ?? match[3] ?? "0", 16))
    .map((code) => String.fromCodePoint(code));
  return [...new Set([...source, ...escaped])].join("");
}
