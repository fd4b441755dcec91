import { buildAutomaton, type Position } from "./build-automaton.js";
import { asciiCharacters, characterMasks } from "./character-masks.js";
import { parsePattern, type Term } from "./parse-pattern.js";
import type { Pattern } from "./pattern.js";

/** The engine costs more to enter and less for each character; at about this length it catches up. */
const LONGEST_TEXT = 40;
const MOST_STATES = 64;
const FAILED = 0;
const MATCHED = 1;

/** An expression that is true only if a text is short enough to be searched with no time limit, and matches. */
export function patternTest(pattern: Pattern, text: string, bind: (value: unknown) => string): string {
  const table = inlineTest(pattern);
  return `${text}.length <= ${pattern.safeLength} && ${table ? bind(table) : `${bind(pattern.regex)}.test`}(${text})`;
}

/**
 * Makes a faster stand-in for `regex.test`, which looks short ASCII text up in a table; `undefined` unless the pattern
 * is simple. Other text goes to `regex`, so the caller must still respect `safeLength`.
 */
export function inlineTest({ regex }: Pattern): ((text: string) => boolean) | undefined {
  const positions = exactPositions(regex);
  if (!positions || positions[0]!.accepts === "always") return undefined;
  const states: Position[][] = [[], [], [positions[0]!]];
  const numbers = new Map([["", FAILED]]);
  const numberOf = (reached: Position[]): number => {
    if (reached.some(({ accepts }) => accepts === "always")) return MATCHED;
    const key = String(reached.map(({ id }) => id).sort());
    if (!numbers.has(key)) numbers.set(key, states.push(reached) - 1);
    return numbers.get(key)!;
  };
  const moves: number[] = [];
  for (const state of states) {
    if (states.length > MOST_STATES) return undefined;
    const candidates = [...new Set(state.flatMap(({ next }) => next))].filter(canSucceed);
    for (let bit = 1n; bit < 1n << 128n; bit <<= 1n) {
      moves.push(numberOf(candidates.filter(({ characters }) => characters & bit)));
    }
  }
  const table = Uint8Array.from(moves);
  const accepting = Uint8Array.from(states, (state) => Number(state.some(({ accepts }) => accepts)));
  // Without a loop the answer comes within as many characters as there are states, however long the text is.
  const loops = moves.some((to, index) => to > MATCHED && to <= index >> 7);
  const longest = loops || states.length > LONGEST_TEXT ? LONGEST_TEXT : 2 ** 29;
  return (text) => {
    if (text.length > longest) return regex.test(text);
    let state = 2;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code > 127) return regex.test(text);
      const next = table[(state << 7) | code]!;
      // In a loop the state stays, and the processor need not wait for this look-up before it starts the next.
      if (next === state) continue;
      if (next <= MATCHED) return next === MATCHED;
      state = next;
    }
    return accepting[state] === 1;
  };
}

function exactPositions({ source, flags }: RegExp): Position[] | undefined {
  try {
    const root = parsePattern(source);
    return isExact(root) ? buildAutomaton(root, characterMasks(asciiCharacters(), flags), MOST_STATES) : undefined;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Tells whether the automaton takes just the text that the term matches, and no more. */
function isExact(term: Term): boolean {
  if (term.kind === "group") return !/[=!]$/.test(term.opening) && term.options.flat().every(isExact);
  if (term.kind === "repeat") return (term.max === Infinity ? term.min : term.max) <= MOST_STATES && isExact(term.body);
  return term.kind === "set" || term.source === "^" || term.source === "$";
}

/** False above all for the later starts of a pattern that begins with `^`. */
function canSucceed(position: Position): boolean {
  return position.accepts !== undefined || position.next.some((next) => next !== position);
}
