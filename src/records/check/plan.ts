import { type Dict, getOwn } from "../../base/dict.js";
import { type Path, startsWith } from "../../base/path.js";
import { oncePer } from "../../base/remembering.js";
import type { Block } from "../../rules/block.js";
import { rulesBelow, sameValueRules } from "../../rules/graph.js";
import { DICT, LIST } from "../../rules/kind.js";
import { siblingsOf } from "../../rules/reference.js";
import type { Move, Rule } from "../../rules/rule.js";
import type { Step } from "../../rules/step.js";
import type { Anchor } from "../../validate/walk.js";

/** How the members of a list or dict can be checked as they go by. */
export interface Plan {
  /** The rule key that needs the value whole, if there is one. */
  holder?: string | undefined;
  /** The block for its members. There is none if no rule describes them, or if the value is of the wrong type. */
  block?: Block | undefined;
  /** The rules that check it. */
  rules: Rule[];
}

const MOVES = "renamed_from";

/** Follows a rule as the walk would for a list or dict, up to the members, and asks each step what it needs. */
export function planOf(start: Rule | undefined, isList: boolean): Plan {
  const kind = isList ? LIST : DICT;
  const plan: Plan = { rules: [] };
  const needsWhole = (step: Step) => (step.takes & kind) !== 0 && !step.needsNoMembers && !step.acrossItems;
  let own: Block | undefined;
  for (let rule = start; rule !== undefined;) {
    if (rule.alternatives) return { ...plan, holder: "any_of" };
    if ((rule.sure & kind) === 0) return rule.kinds & kind ? { ...plan, holder: "type" } : plan;
    const holder = [...rule.early, ...rule.late].find(needsWhole)?.key;
    if (holder !== undefined) return { ...plan, holder };
    plan.rules.push(rule);
    plan.block ??= own;
    const block: Block | undefined = isList ? rule.onList : rule.onDict;
    if (block === undefined || block.open || block.missing) break;
    // A second block has to see the defaults of the first.
    if (plan.block) return { ...plan, holder: "spec" };
    own = !isList || block.describesList ? block : undefined;
    if (block.self === undefined) plan.block = own;
    rule = own || block.selfTyped ? block.self : undefined;
  }
  // Items that are compared with a sibling have to wait for it, and it may come last.
  const rest = plan.block?.rest;
  return { ...plan, holder: rest && siblingsBelow(rest)[0]?.key };
}

/** The keys that a block's rules look at although it does not name them. */
export function unnamedSiblings(block: Block): string[] {
  const siblings = block.usesSiblings ? block.fields.flatMap(({ rule }) => siblingsBelow(rule)) : [];
  return siblings.map(({ sibling }) => sibling).filter((key) => !block.named.has(key));
}

function siblingsBelow(start: Rule): { key: string; sibling: string }[] {
  const rules = new Set([start]);
  for (const rule of rules) {
    for (const one of [...sameValueRules([rule]), rule.onList?.rest, rule.onDict?.rest]) if (one) rules.add(one);
  }
  return [...rules].flatMap(siblingsOf);
}

/** A path from the root, with the rule key that has it. */
interface Use {
  key: string;
  path: readonly string[];
}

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

const readsBelow = oncePer((rule: Rule): Use[] => {
  const steps = [...rulesBelow([rule])].flatMap(({ steps }) => steps);
  return steps.flatMap(({ key, reads = [] }) => reads.flatMap(({ path }) => (path ? { key, path } : [])));
});
