import type { Path } from "../base/path.js";
import { oncePer } from "../base/remembering.js";
import type { Block } from "./block.js";
import type { Rule } from "./rule.js";

/** The blocks that a rule hands its value to, whatever sort of value that is. */
export function blocksOf({ onDict, onList, onScalar }: Rule): Block[] {
  return [...new Set([onDict, onList, onScalar])].filter((block) => block !== undefined);
}

/** The rules that are written in a block. */
export function rulesOf({ fields, rest, self }: Block): Rule[] {
  return [self, ...fields.map(({ rule }) => rule), rest].filter((rule) => rule !== undefined);
}

/** These rules, and all others that can check the same value: their alternatives and their blocks' `self`. */
export function sameValueRules(rules: Iterable<Rule>): Rule[] {
  const all = new Set<Rule>();
  const add = (rule: Rule) => {
    if (all.has(rule)) return;
    all.add(rule);
    rule.alternatives?.forEach(add);
    if (rule.top?.earlierPaths) add(rule.top.earlierPaths);
    for (const { self } of blocksOf(rule)) if (self) add(self);
  };
  for (const rule of rules) add(rule);
  return [...all];
}

/** `sameValueRules` of a root, which each file of a run asks for. The list is shared. */
export const rulesOfRoot = oncePer((root: Rule) => sameValueRules([root]));

/** The rules that can check one member of a value, given all that can check the value. An earlier name counts. */
export function memberRules(rules: readonly Rule[], step: string | number): Rule[] {
  const members = rules.map(({ onDict, onList }) =>
    typeof step === "number" ? onList?.rest : (onDict?.named.get(step)?.rule ?? onDict?.rest),
  );
  return sameValueRules(members.filter((rule) => rule !== undefined));
}

/** Every rule that can check the value at a path, in any alternative. */
export function rulesAt(root: Rule, path: Readonly<Path>): Rule[] {
  return path.reduce(memberRules, sameValueRules([root]));
}

/** These rules and every rule that can be reached from them, each once. */
export function rulesBelow(roots: Iterable<Rule>): Set<Rule> {
  const all = new Set(roots);
  const seen = new Set<Block>();
  for (const rule of all) {
    for (const alternative of rule.alternatives ?? []) all.add(alternative);
    if (rule.items) all.add(rule.items);
    for (const block of [rule.block, rule.onDict, rule.onList]) {
      if (block === undefined || seen.has(block)) continue;
      seen.add(block);
      for (const field of block.named.values()) all.add(field.rule);
      if (block.rest) all.add(block.rest);
      if (block.self) all.add(block.self);
    }
  }
  return all;
}

/** Makes a test for whether a rule, or any that can be reached from it, passes another test. It remembers its answers. */
export function someBelow(test: (rule: Rule) => boolean): (rule: Rule) => boolean {
  const known = new WeakMap<Rule, boolean>();
  return (rule) => {
    if (!known.has(rule)) {
      const below = [...rulesBelow([rule])];
      // Where none passes, none below any of them does.
      if (below.some(test)) known.set(rule, true);
      else for (const one of below) known.set(one, false);
    }
    return known.get(rule) as boolean;
  };
}
