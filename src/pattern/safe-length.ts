import { findComponents, findMeetings } from "./ambiguity.js";
import { ANY_CHARACTER, asciiCharacters, buildAutomaton, characterMasks, type Position } from "./automaton.js";
import { parsePattern } from "./parse-pattern.js";

/** Steps of the engine that may run with no time limit: some tens of milliseconds at worst. */
const STEPS = 1e7;
/** Longer patterns may be more than V8 can compile, which it tells only when they run. */
export const MAX_SOURCE_LENGTH = 5000;

/** Bounds the safe length of text by counting signs in the pattern, which takes no parsing; often -1. */
export function quickSafeLength({ source }: RegExp): number {
  // Signs cannot tell what a repeated group or a back-reference costs.
  if (source.length > MAX_SOURCE_LENGTH || /\)[*+{]|\\[1-9k]/.test(source)) return -1;
  let choices = 0;
  let loops = 0;
  for (const sign of source) {
    if (sign === "|" || sign === "?") choices++;
    else if (sign === "*" || sign === "+" || sign === "{") loops++;
  }
  // Each loop, the place where the match starts and the length of one attempt all multiply the work by the length.
  const degree = loops + (source[0] === "^" && !source.includes("|") ? 1 : 2);
  return Math.floor((STEPS / source.length / 2 ** choices) ** (1 / degree)) - 1;
}

/** V8 has 64 MB for backtracking; this leaves 32 bytes for each character of the text times each of the pattern. */
const STACK = 2e6;

// Beyond ASCII, only spaces and the two letters that fold to ASCII are told apart. One more bit stands for the rest.
const SPECIAL =
  "\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff\u017f\u212a";
const MAY_MATCH_THE_REST = /^\.|^\[\^|\\[DSWpPu]|\\x[^0-7]|[^\0-~]/;

/** Bounds the safe length of text by counting the paths that a search can take; -1 if there are too many to count. */
export function analysedSafeLength({ source, flags }: RegExp): number {
  if (source.length > MAX_SOURCE_LENGTH) return -1;
  const alphabet = asciiCharacters() + SPECIAL;
  const rest = 1n << BigInt(alphabet.length);
  const maskOf = characterMasks(alphabet, flags);
  const charactersOf = (set: string) =>
    set === ANY_CHARACTER ? -1n : maskOf(set) | (MAY_MATCH_THE_REST.test(set) ? rest : 0n);
  try {
    const positions = buildAutomaton(parsePattern(source), charactersOf);
    const length = polynomialLength(positions) ?? exponentialLength(positions);
    // A lookbehind reads the text a second time.
    return Math.floor(Math.min(length / (/\(\?<[=!]/.test(source) ? 2 : 1), STACK / source.length));
  } catch (error) {
    if (error instanceof RangeError) return -1;
    throw error;
  }
}

/** A bound on a number that grows with the length n of the text: the entry at d counts (n + d choose d) times. */
type Growth = number[];

function combine(left: Growth, right: Growth, merge: (a: number, b: number) => number): Growth {
  const longer = left.length > right.length ? left : right;
  return longer.map((_, degree) => merge(left[degree] ?? 0, right[degree] ?? 0));
}

const add = (a: number, b: number) => a + b;

/** Counts the paths that can stand at each position at once; `undefined` if they can double without end. */
function polynomialLength(positions: Position[]): number | undefined {
  // A last loop that has already succeeded runs once, however many paths could have reached it.
  for (const position of positions) {
    if (position.accepts === "always" && position.next.every((next) => next === position)) position.next.length = 0;
  }
  const meetings = findMeetings(new Set(positions));
  const arriving = positions.map(({ id }): Growth[] => (id === 0 ? [[1]] : []));
  let work: Growth = [];
  for (const component of findComponents(positions)) {
    const members = [...component];
    const meets = members.some((member) => meetings.has(member));
    const entries = members.flatMap(({ id }) => arriving[id]!);
    let paths = entries.reduce((left, right) => combine(left, right, meets ? add : Math.max));
    if (meets && members[0]!.next.some((next) => component.has(next))) {
      if (findMeetings(component).size > 0) return undefined;
      // Paths that entered the loop at any earlier character may all still be in it.
      paths = [0, ...paths];
    }
    for (const member of members) {
      work = combine(work, paths, (sum, count) => sum + count * member.work);
      for (const next of member.next) arriving[next.id]!.push(paths);
    }
  }
  let length = -1;
  for (let step = 2 ** 21; step >= 1; step /= 2) if (stepsFor(length + step, work) <= STEPS) length += step;
  return length;
}

function stepsFor(length: number, work: Growth): number {
  let ways = 1;
  return work.reduce((sum, count, degree) => sum + count * (ways *= (length + degree + 1) / (degree + 1)), 0);
}

/** Supposes that every character splits every path as widely as any can. */
function exponentialLength(positions: Position[]): number {
  let work = 1;
  let ways = 2;
  for (const position of positions) {
    work = Math.max(work, position.work);
    for (const { characters } of position.next) {
      ways = Math.max(ways, position.next.filter((other) => other.characters & characters).length);
    }
  }
  return Math.log(STEPS / work / 2) / Math.log(ways);
}
