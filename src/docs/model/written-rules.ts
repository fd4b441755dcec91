import { orderedKeys } from "../../base/dict.js";
import { ITEM, type KeyPath, type KeyStep, NAME, partAt, type Wildcard } from "../../base/path.js";
import type { Catalog } from "../../link/catalog.js";
import type { Block } from "../../rules/block.js";
import { DICT, LIST } from "../../rules/kind.js";
import { type Rule, ruleOfBlock } from "../../rules/rule.js";
import { ANY_ITEM, escapeKey } from "../../rules/spec.js";
import { type Form, type Reach, type Value, valueOf, wholeReach } from "./forms.js";
import type { KeyRow, Lister, Listing } from "./sections.js";

/** One alternative of the `any_of` of the rule at `path`. */
export interface ChosenAlternative {
  path: KeyPath;
  rule: Rule;
  alternative: Rule;
}

/** One rule as a key of its own block alone. */
export interface WrittenRow extends KeyRow {
  rule: Rule;
  block: Block;
  /** The alternatives under which it is a key. */
  choices: readonly ChosenAlternative[];
}

/** Where the walk is. */
interface Position {
  path: KeyPath;
  row: WrittenRow | undefined;
  choices: readonly ChosenAlternative[];
  reach: Reach;
}

/** Lists each rule where it is written, so that a key of several alternatives is there once for each. */
export function asWritten(catalog: Catalog, { isHidden }: Pick<Reach, "isHidden">): Lister<WrittenRow> {
  return { isHidden, isInPlace: () => false, list: (top, maxSteps) => listRules(top, maxSteps, catalog) };
}

function listRules(top: Value, maxSteps: number, catalog: Catalog): Listing<WrittenRow> | undefined {
  const listing: Listing<WrittenRow> = { top, rows: [], chains: [] };
  let visits = 0;

  const visitBlock = (block: Block, at: Position, rest: Wildcard) => {
    if (block.self) visitRule(block.self, at);
    const form: Form = { type: "dict", kinds: DICT, rules: [ruleOfBlock(block)], blocks: [block], links: [] };
    const parent = { ...wholeReach(top), path: at.path, rules: form.rules, forms: [form] };
    for (const [step = rest, rule] of inWrittenOrder(block, catalog)) {
      const value = valueOf([[rule]], [...at.path, step], at.reach);
      const member = { step, value, parent, variants: [{ rules: [rule], within: [form] }] };
      const row = { ...member, rule, block, choices: at.choices, above: at.row, depth: at.row ? at.row.depth + 1 : 0 };
      listing.rows.push(row);
      visitRule(rule, { ...at, path: value.path, row });
    }
  };
  const visitChain = (rule: Rule, block: Block, at: Position) => {
    const isList = (rule.kinds & (LIST | DICT)) === LIST;
    const path = isList && !block.describesList ? [...at.path, ITEM] : at.path;
    const rest = isList && block.describesList ? ITEM : NAME;
    const { above, expands } = at.reach;
    if (block.name === undefined) visitBlock(block, { ...at, path }, rest);
    else if (expands(block, above.size))
      visitBlock(block, { ...at, path, reach: { ...at.reach, above: new Map(above).set(block, path) } }, rest);
    else listing.chains.push({ spec: block, value: valueOf([[rule]], path, at.reach), row: at.row });
  };
  const visitRule = (rule: Rule, at: Position) => {
    if (++visits > maxSteps) return;
    const { block, items, alternatives = [] } = rule;
    if (block && !block.missing && !at.reach.above.has(block)) visitChain(rule, block, at);
    // In ["list", "dict"], `items` is usually meant for the list.
    if (items) visitRule(items, { ...at, path: [...at.path, rule.kinds & LIST ? ITEM : NAME] });
    for (const alternative of alternatives)
      visitRule(alternative, { ...at, choices: [...at.choices, { path: at.path, rule, alternative }] });
  };

  const spec = top.rules[0]?.block as Block;
  const reach = { ...wholeReach(top), above: new Map([[spec, []]]), expands: top.expands };
  visitBlock(spec, { path: [], row: undefined, choices: [], reach }, NAME);
  return visits > maxSteps ? undefined : listing;
}

/** The rules of a block in written order, that of `__any_item__` without a key. */
function inWrittenOrder({ fields, rest }: Block, catalog: Catalog): [key: KeyStep | undefined, rule: Rule][] {
  const members = fields.map(({ key, rule }): [string | undefined, Rule] => [key, rule]);
  if (rest === undefined) return members;
  const { spec, path } = rest.at;
  const names = orderedKeys(partAt(catalog.written(spec), path.slice(0, -1)) ?? {});
  const later = new Set(names.slice(names.indexOf(ANY_ITEM) + 1));
  const lastEarlier = fields.findLastIndex(({ key }) => !later.has(escapeKey(key)));
  return members.toSpliced(lastEarlier + 1, 0, [undefined, rest]);
}
