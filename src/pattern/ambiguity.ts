import type { Position } from "./build-automaton.js";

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
