import { lendersOf } from "../../json-schema/describe/describe-schema.js";
import type { Block } from "../../rules/block.js";
import { rulesBelow, rulesOf } from "../../rules/graph.js";
import { schemaStepOf } from "../../rules/keys/json-schema.js";
import type { Rule } from "../../rules/rule.js";
import { escapeKey, listOf } from "../../rules/spec.js";

/** A spec with its place in the tree of chains. */
export interface SpecInTree {
  block: Block;
  depth: number;
}

/** The specs that a spec chains to, at any depth of its own text, once for each chain. */
export function chainsOf(spec: Block): Block[] {
  const chains = ({ block, items, alternatives = [] }: Rule): Block[] => [
    ...(block === undefined || block.missing ? [] : block.name === undefined ? chainsOf(block) : [block]),
    ...[...listOf(items), ...alternatives].flatMap(chains),
  ];
  return rulesOf(spec).flatMap(chains);
}

/** The specs that no other leads to, and those that check files of their own. Of a circle, the first stands for all. */
function rootsAmong(specs: readonly Block[]): Block[] {
  const chained = new Set(specs.flatMap((spec) => chainsOf(spec).filter((other) => other !== spec)));
  const roots = specs.filter((spec) => spec.settings.files !== undefined || !chained.has(spec));
  const starts = unreachedAmong(specs, roots);
  // A later start may lead to an earlier one, never the other way round.
  return [...roots, ...unreachedAmong(starts.toReversed(), []).reverse()];
}

/** The specs that neither the roots lead to, nor an earlier one of these. */
function unreachedAmong(specs: readonly Block[], roots: readonly Block[]): Block[] {
  const reached = new Set<Block>();
  const reachFrom = (start: Block) => {
    const queue = new Set([start]);
    for (const spec of queue) {
      reached.add(spec);
      for (const next of chainsOf(spec)) if (!reached.has(next)) queue.add(next);
    }
  };
  roots.forEach(reachFrom);
  const unreached: Block[] = [];
  for (const spec of specs) {
    if (reached.has(spec)) continue;
    unreached.push(spec);
    reachFrom(spec);
  }
  return unreached;
}

/** The roots and all specs that they lead to, as a tree in which each stands once, as near to a root as it can. */
export function specTree(roots: readonly Block[], childrenOf: (spec: Block) => Block[]): SpecInTree[] {
  const children = new Map(roots.map((root): [Block, Block[]] => [root, []]));
  for (const [spec, own] of children) {
    for (const child of childrenOf(spec)) {
      if (children.has(child)) continue;
      children.set(child, []);
      own.push(child);
    }
  }
  const entries: SpecInTree[] = [];
  const stack = roots.map((block) => ({ block, depth: 0 })).reverse();
  for (let entry = stack.pop(); entry; entry = stack.pop()) {
    entries.push(entry);
    for (const block of children.get(entry.block)?.toReversed() ?? []) stack.push({ block, depth: entry.depth + 1 });
  }
  return entries;
}

/**
 * The specs that describe a whole file: first those that name their files, and last those that others extend. A spec
 * that only lends rules through `use`, or definitions to JSON Schemas, is none.
 */
export function mainSpecs(all: ReadonlyMap<string, Rule>): Block[] {
  const specs = [...all.values()].map(({ block }) => block as Block);
  const rules = [...rulesBelow(all.values())];
  const schemas = rules.flatMap((rule) => schemaStepOf(rule) ?? []);
  const lent = new Set([...rules.flatMap((rule) => lenderOf(rule) ?? []), ...schemas.flatMap(lendersOf)]);
  const extended = new Set(specs.flatMap(({ settings }) => listOf(settings.extends)));
  const kept = specs.filter((spec) => !onlyLends(spec, lent));
  const rank = ({ name, settings }: Block) =>
    settings.files || settings.layers ? 0 : extended.has(name as string) ? 2 : 1;
  return rootsAmong(kept.length > 0 ? kept : specs).sort((a, b) => rank(a) - rank(b));
}

/** The rule that a rule takes from another spec with `use`, as `SPEC#KEY`. */
function lenderOf({ written: { use }, at }: Rule): string | undefined {
  return use?.startsWith("#") || use?.startsWith(`${at.spec}#`) ? undefined : use;
}

/** A spec with a lent rule may still describe a file. Its settings show that, or the rules that it does not lend. */
function onlyLends(spec: Block, lent: ReadonlySet<string>): boolean {
  const { files, layers, env_prefix, self } = spec.settings;
  const kept = spec.fields.filter(({ key }) => !lent.has(`${spec.name}#${escapeKey(key)}`)).map(({ rule }) => rule);
  const isUsed = (rule: Rule) => rule.required || rule.default !== undefined || rule.env.length > 0;
  const chained = chainsOf(spec);
  return (
    (lent.has(spec.name as string) || (kept.length < spec.fields.length && self === undefined)) &&
    (files ?? layers ?? env_prefix ?? spec.rest) === undefined &&
    !kept.some((rule) => isUsed(rule) || chained.includes(rule.block as Block))
  );
}

/** The roots of all specs, none left out: first those that check files, and last those that lend their rules. */
export function everyRoot(specs: readonly Block[]): Block[] {
  const lenders = new Set(
    specs.flatMap(({ settings, fields }) => [
      ...listOf(settings.extends),
      ...fields.flatMap(({ rule }) => lenderOf(rule)?.split("#", 1) ?? []),
    ]),
  );
  const rank = ({ name, settings }: Block) => (settings.files ? 0 : lenders.has(name as string) ? 2 : 1);
  return rootsAmong(specs).sort((a, b) => rank(a) - rank(b));
}
