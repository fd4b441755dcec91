import type { Term } from "./parse-pattern.js";

/** Where a search stands at its start, or after one set of the pattern has matched a character. */
export interface Position {
  readonly id: number;
  /** The characters that lead here, as a mask of bits. */
  readonly characters: bigint;
  /** What may match the next character: once for each way to get there, since backtracking tries each. */
  readonly next: Position[];
  /** The steps that it takes to try all of those. */
  work: number;
  /** Whether the search has succeeded here: whatever follows, or if the text ends. */
  accepts?: "always" | "at-end";
}

/** A state of the engine, which consumes a character if it has a `set`. */
interface State {
  next: State[];
  set?: string;
  assertion?: string;
  /** The state that began this round of a loop. A round that consumes nothing fails. */
  closes?: State;
  onPath?: boolean;
  position?: Position;
}

/** The set of all characters. */
export const ANY_CHARACTER = "[^]";
const ANY_TEXT: Term = { kind: "repeat", body: { kind: "set", source: ANY_CHARACTER }, min: 0, max: Infinity };
const MAX_COPIES_OF_SET = 128;
const MAX_STEPS = 100_000;

/**
 * Lists the positions of a search, the start first, with at least every path that the engine can take: assertions
 * other than `^` and `$` may always hold, a back-reference is any text, and a count above `maxCopies` is a loop.
 * Throws a `RangeError` for a pattern that is too large.
 */
export function buildAutomaton(root: Term, charactersOf: (set: string) => bigint, maxCopies = 12): Position[] {
  let steps = 0;
  const spend = () => {
    if (++steps > MAX_STEPS) throw new RangeError("the pattern is too large to analyse");
  };

  // A lookbehind reads text that is already passed, so its sets are taken to match whatever comes.
  const link = (term: Term, then: State, behind: boolean): State => {
    spend();
    if (term.kind === "repeat") return linkRepeat(term.body, term.min, term.max, then, behind);
    if (term.kind === "group") {
      const looks = /[=!]$/.test(term.opening);
      const end = looks ? { next: [] } : then;
      const backwards = behind || (looks && term.opening[2] === "<");
      const next = term.options.map((terms) => terms.reduceRight((rest, one) => link(one, rest, backwards), end));
      return { next: looks ? [...next, { next: [then], assertion: term.opening }] : next };
    }
    if (term.kind === "set") return { next: [then], set: behind ? ANY_CHARACTER : term.source };
    if (term.kind === "edge") return { next: [then], assertion: behind ? "" : term.source };
    return link(ANY_TEXT, { next: [then], assertion: term.source }, behind);
  };

  const linkRepeat = (body: Term, min: number, max: number, then: State, behind: boolean): State => {
    let first = then;
    let copies = min;
    // As a loop, an exact count such as that of a hash would seem to match in many ways.
    if (max > (body.kind === "set" && min === max ? MAX_COPIES_OF_SET : maxCopies)) {
      const round: State = { next: [] };
      first = { next: [round, then] };
      round.next.push(link(body, { next: [first], closes: round }, behind));
      if (min > maxCopies && body.kind === "set") {
        copies = 1;
        first.next[1] = { next: [then], assertion: "{" };
      }
    } else for (let count = min; count < max; count++) first = { next: [link(body, first, behind), then] };
    while (copies-- > 0) first = link(body, first, behind);
    return first;
  };

  const success: State = { next: [] };
  const positions: Position[] = [];
  const sources: State[] = [];
  const positionOf = (step: State): Position => {
    if (step.position) return step.position;
    step.position = { id: positions.length, characters: charactersOf(step.set ?? ANY_CHARACTER), next: [], work: 0 };
    positions.push(step.position);
    sources.push(step);
    return step.position;
  };

  const follow = (from: Position, step: State, ended: boolean, sure: boolean): void => {
    spend();
    from.work++;
    const { set, assertion } = step;
    if (step.closes?.onPath || (assertion === "^" && from.id > 0)) return;
    if (step === success && sure && from.accepts !== "always") from.accepts = ended ? "at-end" : "always";
    if (set !== undefined) return void (ended || from.next.push(positionOf(step)));
    const holds = assertion === undefined || assertion === "^" || assertion === "$";
    step.onPath = true;
    for (const next of step.next) follow(from, next, ended || assertion === "$", sure && holds);
    step.onPath = false;
  };

  positionOf({ next: [link(ANY_TEXT, link(root, success, false), false)] });
  for (const position of positions) follow(position, sources[position.id]!.next[0]!, false, true);
  return positions;
}

/** The 128 ASCII characters, in order. */
export function asciiCharacters(): string {
  return String.fromCharCode(...Array(128).keys());
}

/** Makes a function that tells which characters of an alphabet a set matches, as one bit for each offset. */
export function characterMasks(alphabet: string, flags: string): (set: string) => bigint {
  const known = new Map<string, bigint>();
  return (set) => {
    let mask = known.get(set);
    if (mask !== undefined) return mask;
    mask = 0n;
    for (const run of alphabet.matchAll(new RegExp(`${set}+`, `g${flags}`))) {
      mask |= ((1n << BigInt(run[0].length)) - 1n) << BigInt(run.index);
    }
    known.set(set, mask);
    return mask;
  };
}
