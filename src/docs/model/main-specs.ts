import type { Block } from "../../rules/block.js";
import { rulesBelow } from "../../rules/graph.js";
import type { Rule } from "../../rules/rule.js";
import { escapeKey, listOf } from "../../rules/spec.js";
import { chainsOf, rootsAmong } from "../outline.js";
import { schemaLenders } from "./shared-schemas.js";

/**
 * The specs that describe a whole file: first those that name their files, and last those that others extend. A spec
 * that only lends rules through `use`, or definitions to JSON Schemas, is none.
 */
export function mainSpecs(all: ReadonlyMap<string, Rule>): Block[] {
  const specs = [...all.values()].map(({ block }) => block as Block);
  const lent = new Set(
    [...rulesBelow(all.values())].flatMap((rule) => [lenderOf(rule) ?? [], schemaLenders(rule)].flat()),
  );
  const extended = new Set(specs.flatMap(({ settings }) => listOf(settings.extends)));
  const kept = specs.filter((spec) => !onlyLends(spec, lent));
  const rank = ({ name, settings }: Block) =>
    settings.files || settings.layers ? 0 : extended.has(name as string) ? 2 : 1;
  return rootsAmong(kept.length > 0 ? kept : specs).sort((a, b) => rank(a) - rank(b));
}

/** The rule that a rule takes from another spec with `use`, as `SPEC#KEY`. */
export function lenderOf({ written: { use }, at }: Rule): string | undefined {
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
