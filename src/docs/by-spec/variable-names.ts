import type { Block } from "../../rules/block.js";
import type { Rule } from "../../rules/rule.js";
import { variablesOf } from "../../config/variables/variables.js";
import { rootsAmong } from "../outline.js";
import type { Row } from "./rows.js";

/** Finds the environment variables that set a row's key: one for each place where its spec is used. */
export function variableNames(specs: ReadonlyMap<string, Rule>): (row: Row, section: Block) => string[] {
  const byRule = new Map<Rule, { name: string; path: string[] }[]>();
  const roots = rootsAmong([...specs.values()].map(({ block }) => block as Block));
  for (const root of roots) {
    const variables = variablesOf(specs.get(root.name as string) as Rule);
    if (variables.prefixes.length === 0) continue;
    for (const { path, rules } of variables.keysBelow(variables.top)) {
      const name = variables.nameOf(path);
      if (name === undefined) continue;
      for (const rule of rules) byRule.set(rule, [...(byRule.get(rule) ?? []), { name, path }]);
    }
  }
  return ({ rule, steps }, section) => {
    if (rule.env.length > 0) return [...rule.env];
    if (!steps.every((step) => typeof step === "string")) return [];
    const own = variablesOf(specs.get(section.name as string) as Rule);
    if (roots.includes(section)) return [own.nameOf(steps) ?? []].flat();
    const uses = byRule.get(rule)?.filter(({ path }) => steps.every((key, at) => path.at(at - steps.length) === key));
    return [...new Set(uses?.length ? uses.map(({ name }) => name) : [own.nameOf(steps) ?? []].flat())];
  };
}
