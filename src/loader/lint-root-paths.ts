import { quote } from "../base/text.js";
import { memberRules, rulesBelow, sameValueRules } from "../rules/graph.js";
import { DICT } from "../rules/kind.js";
import type { Rule } from "../rules/rule.js";
import { inside } from "../link/spec-layers.js";
import type { Note } from "./lint-rule.js";

/** A path from the root is right if it is a key in one of the specs that lead to its rule. */
export function lintRootPaths(roots: readonly Rule[], note: Note): void {
  const verdicts = new Map<string, { rule: Rule; key: string; name: string; message: string | undefined }>();
  for (const root of roots) {
    const judge = (rule: Rule, key: string, name: string, isRight: boolean, message: string) => {
      const place = JSON.stringify([rule.at, key, name]);
      if (isRight || !verdicts.has(place))
        verdicts.set(place, { rule, key, name, message: isRight ? undefined : message });
    };
    for (const rule of root.top ? rulesBelow([root]) : []) {
      for (const { key, reads = [] } of rule.steps)
        for (const { name, path } of reads)
          if (path) judge(rule, key, name, canHave(root, path), "is no key of the spec");
    }
  }
  for (const { rule, key, name, message } of verdicts.values())
    if (message !== undefined) note(inside(rule.at, key), `names ${quote(name)}, which ${message}`);
}

function canHave(root: Rule, path: readonly string[]): boolean {
  let rules = sameValueRules([root]);
  for (const key of path) {
    const isOpen = ({ onDict, alternatives, kinds }: Rule) =>
      kinds & DICT && !alternatives && (!onDict || (onDict.unknown === "allow" && !onDict.named.has(key)));
    if (rules.some(isOpen)) return true;
    rules = [...memberRules(rules, key), ...(/^\d+$/.test(key) ? memberRules(rules, 0) : [])];
  }
  return rules.length > 0;
}
