import type { Block } from "../rules/block.js";
import type { Rule } from "../rules/rule.js";

/** A spec with its place in the tree of chains. */
export interface Entry {
  block: Block;
  depth: number;
}

/** The rules that are written in a block. */
export function rulesOf({ fields, rest, self }: Block): Rule[] {
  return [self, ...fields.map(({ rule }) => rule), rest].filter((rule) => rule !== undefined);
}

/** The specs that a spec chains to, at any depth of its own text, once for each chain. */
export function chainsOf(spec: Block): Block[] {
  const chains = ({ block, items, alternatives = [] }: Rule): Block[] => [
    ...(block === undefined || block.missing ? [] : block.name === undefined ? chainsOf(block) : [block]),
    ...[...(items ? [items] : []), ...alternatives].flatMap(chains),
  ];
  return rulesOf(spec).flatMap(chains);
}

/** The specs that no other leads to, and those that check files of their own. Of a circle, the first stands for all. */
export function rootsAmong(specs: readonly Block[]): Block[] {
  const chained = new Set(specs.flatMap((spec) => chainsOf(spec).filter((other) => other !== spec)));
  const roots = specs.filter((spec) => spec.settings.files !== undefined || !chained.has(spec));
  const reached = reach(roots, new Set());
  const starts = specs.filter((spec) => !reached.has(spec) && reach([spec], reached));
  // A later start may lead to an earlier one, never the other way round.
  const later = new Set<Block>();
  const ofCircles = starts.toReversed().filter((spec) => !later.has(spec) && reach([spec], later));
  return [...roots, ...ofCircles.reverse()];
}

function reach(starts: readonly Block[], reached: Set<Block>): Set<Block> {
  const queue = new Set(starts);
  for (const spec of queue) {
    reached.add(spec);
    for (const next of chainsOf(spec)) if (!reached.has(next)) queue.add(next);
  }
  return reached;
}

/** The roots and all specs that they lead to, as a tree in which each stands once, as near to a root as it can. */
export function outline(roots: readonly Block[], childrenOf: (spec: Block) => Block[]): Entry[] {
  const children = new Map(roots.map((root): [Block, Block[]] => [root, []]));
  for (const [spec, own] of children) {
    for (const child of childrenOf(spec)) {
      if (children.has(child)) continue;
      children.set(child, []);
      own.push(child);
    }
  }
  const entries: Entry[] = [];
  const stack = roots.map((block) => ({ block, depth: 0 })).reverse();
  for (let entry = stack.pop(); entry; entry = stack.pop()) {
    entries.push(entry);
    for (const block of children.get(entry.block)?.toReversed() ?? []) stack.push({ block, depth: entry.depth + 1 });
  }
  return entries;
}
