import { oncePer } from "../base/remembering.js";
import { asciiCharacters, buildAutomaton, characterMasks, type Position } from "./automaton.js";
import { parsePattern } from "./parse-pattern.js";
import { MAX_SOURCE_LENGTH } from "./safe-length.js";

// Counting more steps than these takes longer than setting a time-out.
const MAX_STEPS = 4000;
const MAX_TEXT_LENGTH = 1000;
/** The position that passes over a character before the match starts. The engine tries that last. */
const SKIPPING = 1;
// With one of these the automaton has more paths than the engine, or has them in another order.
const INEXACT = /\(\?<?[=!]|\\[bB1-9k]|[*+?}]\?|\{[\d,]*\d\d/;

/** A position, with those that may follow it for each ASCII character. */
interface Stop {
  position: Position;
  next: (Stop[] | undefined)[];
}

/**
 * Tells whether searching this one text is sure to take few steps, by counting those that the engine will take. A
 * pattern that can backtrack without end does so only on rare texts, so that most searches need no time-out.
 */
export function endsQuickly(regex: RegExp, text: string): boolean {
  if (text.length > MAX_TEXT_LENGTH || /[^\0-\x7f]/.test(text)) return false;
  return counterOf(regex)(text);
}

const counterOf = oncePer(({ source, flags }: RegExp): ((text: string) => boolean) => {
  const stops = positionsOf(source, flags).map((position): Stop => ({ position, next: new Array(128) }));
  const [start] = stops;
  const isExact = !INEXACT.test(source);
  let left = 0;
  /** Follows each path in the engine's order. True ends the count: the search has succeeded, or the steps are spent. */
  const visit = ({ position, next }: Stop, text: string, at: number): boolean => {
    if ((left -= 1 + (position.work >> 3)) < 0) return true;
    if (at === text.length) return isExact && position.accepts !== undefined;
    const code = text.charCodeAt(at);
    const following = (next[code] ??= position.next
      .filter(({ characters }) => (characters >> BigInt(code)) & 1n)
      .sort((a, b) => Number(a.id === SKIPPING) - Number(b.id === SKIPPING))
      .map(({ id }) => stops[id] as Stop));
    for (const stop of following) if (visit(stop, text, at + 1)) return true;
    return isExact && position.accepts === "always";
  };
  return (text) => {
    left = start ? MAX_STEPS : -1;
    if (start) visit(start, text, 0);
    return left >= 0;
  };
});

function positionsOf(source: string, flags: string): Position[] {
  if (source.length > MAX_SOURCE_LENGTH) return [];
  try {
    return buildAutomaton(parsePattern(source), characterMasks(asciiCharacters(), flags));
  } catch (error) {
    if (error instanceof RangeError) return [];
    throw error;
  }
}
