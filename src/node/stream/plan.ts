import type { Block } from "../../rules/block.js";
import { sameValueRules } from "../../rules/graph.js";
import { DICT, LIST } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { siblingsOf } from "../../rules/sibling.js";
import type { Step } from "../../rules/step.js";

/** How the members of a list or dict can be checked as they go by. */
export interface Plan {
  /** The rule key that needs the value whole, if there is one. */
  holder?: string | undefined;
  /** The block for its members. There is none if no rule describes them, or if the value is of the wrong type. */
  block?: Block | undefined;
  /** The rules that judge it. */
  rules: Rule[];
}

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
  return { ...plan, holder: siblingKeyBelow(plan.block?.rest) };
}

/** The keys that a block's rules look at although it does not name them. */
export function unnamedSiblings(block: Block): string[] {
  const siblings = block.usesSiblings ? block.fields.flatMap(({ rule }) => siblingsBelow(rule)) : [];
  return siblings.map(({ sibling }) => sibling).filter((key) => !block.named.has(key));
}

/** Items that are compared with a sibling have to wait for it, and it may come last. */
function siblingKeyBelow(rule: Rule | undefined): string | undefined {
  return rule && siblingsBelow(rule)[0]?.key;
}

function siblingsBelow(start: Rule): { key: string; sibling: string }[] {
  const rules = new Set([start]);
  for (const rule of rules) {
    for (const one of [...sameValueRules([rule]), rule.onList?.rest, rule.onDict?.rest]) if (one) rules.add(one);
  }
  return [...rules].flatMap(siblingsOf);
}
