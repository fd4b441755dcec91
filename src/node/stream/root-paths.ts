import { type Dict, getOwn } from "../../base/dict.js";
import { type Path, startsWith } from "../../base/path.js";
import { rulesBelow } from "../../rules/graph.js";
import { DICT } from "../../rules/kind.js";
import type { Move, Rule } from "../../rules/rule.js";
import type { Anchor } from "../../validate/walk.js";
import type { Plan } from "./plan.js";

/** A path from the root, with the rule key that has it. */
interface Use {
  key: string;
  path: readonly string[];
}

const MOVES = "renamed_from";

/**
 * What the paths from the root in a spec ask of a streamed value. What they lead to is kept until the end, and members
 * that read one are checked as they go by only if it has gone by before them.
 */
export class RootPaths {
  readonly anchor: Anchor;
  private readonly reads: Use[];
  private readonly moves: readonly Move[];

  /** `kept` is what is kept of the root, which stands at `depth`. */
  constructor(
    rule: Rule,
    private readonly kept: unknown,
    private readonly depth: number,
  ) {
    this.anchor = { rule, value: kept, depth, moved: [] };
    this.reads = readsBelow(rule);
    this.moves = rule.top?.moves ?? [];
  }

  /** The keys of the dict at a path of the file that have to be kept. */
  keysBelow(path: Readonly<Path>): string[] {
    const inner = this.inner(path);
    const paths = [...this.reads.map((use) => use.path), ...this.moves.map(({ from }) => from)];
    return paths.flatMap((one) => (startsWith(one, inner) ? (one[inner.length] ?? []) : []));
  }

  /** The rule key for whose sake the list or dict at a path of the file has to be held whole, if there is one. */
  holderOf(path: Readonly<Path>, isList: boolean, { block, rules }: Plan): string | undefined {
    const inner = this.inner(path);
    const isInside = (one: readonly string[]) => one.length > inner.length && startsWith(one, inner);
    const isMoved = ({ from }: Move) => startsWith(inner, from) || (!block && inner.length > 0 && isInside(from));
    if (this.moves.some(isMoved)) return MOVES;
    // A move changes the number of keys.
    const isCounted = rules.some(({ early, late }) => [...early, ...late].some(({ takes }) => takes & DICT));
    if (isCounted && this.moves.some(({ from, to }) => isInside(from) || isInside(to))) return MOVES;
    const intoList = isList
      ? this.reads.find((use) => isInside(use.path) && /^\d+$/.test(use.path[inner.length]!))
      : undefined;
    return (intoList ?? (block?.rest && readsBelow(block.rest).find((use) => !this.hasGoneBy(use))))?.key;
  }

  private hasGoneBy({ path: [first = ""] }: Use): boolean {
    const given = getOwn(this.kept as Dict, first);
    return (
      given !== undefined && given !== null && !this.moves.some(({ from, to }) => [from[0], to[0]].includes(first))
    );
  }

  private inner(path: Readonly<Path>): string[] {
    return path.slice(this.depth).map(String);
  }
}

const readsOf = new WeakMap<Rule, Use[]>();

function readsBelow(rule: Rule): Use[] {
  if (!readsOf.has(rule)) {
    const steps = [...rulesBelow([rule])].flatMap(({ steps }) => steps);
    const uses = steps.flatMap(({ key, reads = [] }) => reads.flatMap(({ path }) => (path ? { key, path } : [])));
    readsOf.set(rule, uses);
  }
  return readsOf.get(rule) as Use[];
}
