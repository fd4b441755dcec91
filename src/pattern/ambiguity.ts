import { asciiCharacters, buildAutomaton, characterMasks, type Position } from "./automaton.js";
import { isReference, parsePattern, tokenize } from "./parse-pattern.js";
import type { Pattern } from "./pattern.js";

const MAX_COMPARISONS = 500_000;

/** Groups positions that can all reach each other; a group comes before those that it leads to. */
export function findComponents(positions: readonly Position[]): Set<Position>[] {
  const components: Set<Position>[] = [];
  const open: Position[] = [];
  const allowed = new Set(positions);
  const depths = new Map<Position, number>();
  const visit = (position: Position): number => {
    const known = allowed.has(position) ? depths.get(position) : Infinity;
    if (known !== undefined) return known;
    const depth = open.push(position) - 1;
    depths.set(position, depth);
    let lowest = depth;
    for (const next of position.next) lowest = Math.min(lowest, visit(next));
    if (lowest < depth) return lowest;
    const component = new Set(open.splice(depth));
    for (const member of component) depths.set(member, Infinity);
    components.push(component);
    return Infinity;
  };
  positions.forEach(visit);
  return components.reverse();
}

/**
 * Finds where two paths that parted meet again, having read the same text without leaving `within`. If that happens
 * within a component, each round of its loop doubles the paths. Throws a `RangeError` if there are too many to follow.
 */
export function findMeetings(within: ReadonlySet<Position>): Set<Position> {
  const meetings = new Set<Position>();
  const pairs = [...within].map((position): [Position, Position] => [position, position]);
  const seen = new Set<number>();
  let comparisons = 0;
  for (const [left, right] of pairs) {
    comparisons += left.next.length * right.next.length;
    if (comparisons > MAX_COMPARISONS) throw new RangeError("the pattern is too large to analyse");
    left.next.forEach((one, index) => {
      if (!within.has(one)) return;
      for (const other of left === right ? right.next.slice(index + 1) : right.next) {
        if (!(one.characters & other.characters) || !within.has(other)) continue;
        const key = Math.min(one.id, other.id) * 2 ** 20 + Math.max(one.id, other.id);
        if (one === other) meetings.add(one);
        else if (!seen.has(key)) pairs.push([one, other]);
        seen.add(key);
      }
    });
  }
  return meetings;
}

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
