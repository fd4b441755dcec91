import { findComponents, findMeetings } from "./ambiguity.js";
import { ANY, buildAutomaton, type Position } from "./build-automaton.js";
import { asciiCharacters, characterMasks } from "./character-masks.js";
import { parsePattern } from "./parse-pattern.js";
import { LONGEST_SOURCE, STEPS } from "./quick-safe-length.js";

/** V8 has 64 MB for backtracking; this leaves 32 bytes for each character of the text times each of the pattern. */
const STACK = 2e6;

// Beyond ASCII, only spaces and the two letters that fold to ASCII are told apart. One more bit stands for the rest.
const SPECIAL =
  "\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff\u017f\u212a";
const MAY_MATCH_THE_REST = /^\.|^\[\^|\\[DSWpPu]|\\x[^0-7]|[^\0-~]/;

/** Bounds the safe length of text by counting the paths that a search can take; -1 if there are too many to count. */
export function analysedSafeLength({ source, flags }: RegExp): number {
  if (source.length > LONGEST_SOURCE) return -1;
  const alphabet = asciiCharacters() + SPECIAL;
  const rest = 1n << BigInt(alphabet.length);
  const maskOf = characterMasks(alphabet, flags);
  const charactersOf = (set: string) => (set === ANY ? -1n : maskOf(set) | (MAY_MATCH_THE_REST.test(set) ? rest : 0n));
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
