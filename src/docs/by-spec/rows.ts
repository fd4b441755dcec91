import { getOwn, orderedKeys } from "../../base/dict.js";
import type { Block } from "../../rules/block.js";
import { DICT, LIST } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { ANY_ITEM, escapeKey } from "../../rules/spec.js";
import type { Catalog } from "../../link/catalog.js";
import { formatKeyPath, ITEM, NAME, type Wildcard } from "../model/key-path.js";

/** Leads from the top of a section to a row. */
export type Steps = readonly (string | Wildcard)[];

/** One alternative of the `any_of` of the value at `steps`. */
export interface Form {
  steps: Steps;
  rule: Rule;
  alternative: Rule;
}

/** A key that a section shows. */
export interface Row {
  steps: Steps;
  rule: Rule;
  block: Block;
  depth: number;
  /** The alternatives under which it is a key. */
  forms: readonly Form[];
  /** The specs whose rows this one lies inside, each with the steps to it. */
  above: ReadonlyMap<Block, Steps>;
}

/** The rows of one spec, and the other specs that they refer to. */
export interface Table {
  rows: Row[];
  links: Block[];
  /** Tells whether a chained spec's keys are rows here. */
  expands(spec: Block, depth: number): boolean;
}

type Position = Pick<Row, "steps" | "depth" | "forms" | "above">;

/** Lists the keys of a spec, each followed by those inside it; `undefined` if there are more rows than `most`. */
export function tableOf(spec: Block, catalog: Catalog, expands: Table["expands"], most = Infinity): Table | undefined {
  const rows: Row[] = [];
  const links = new Set<Block>();
  let visits = 0;

  const visitBlock = (block: Block, at: Position, isList: boolean) => {
    if (block.self) visitRule(block.self, at);
    for (const [key, rule] of membersOf(block, catalog)) {
      const row = { ...at, steps: [...at.steps, key ?? (isList ? ITEM : NAME)], rule, block };
      rows.push(row);
      visitRule(rule, { ...row, depth: at.depth + 1 });
    }
  };
  const visitRule = (rule: Rule, at: Position) => {
    if (++visits > most) return;
    const { block, items, alternatives = [] } = rule;
    const isList = (rule.kinds & LIST) !== 0 && (rule.kinds & DICT) === 0;
    if (block && !block.missing && !at.above.has(block)) {
      const steps = isList && !block.describesList ? [...at.steps, ITEM] : at.steps;
      if (block.name === undefined) visitBlock(block, { ...at, steps }, isList && block.describesList);
      else if (!expands(block, at.above.size)) links.add(block);
      else
        visitBlock(block, { ...at, steps, above: new Map(at.above).set(block, steps) }, isList && block.describesList);
    }
    // In ["list", "dict"], `items` is usually meant for the list.
    if (items) visitRule(items, { ...at, steps: [...at.steps, rule.kinds & LIST ? ITEM : NAME] });
    for (const alternative of alternatives) {
      visitRule(alternative, { ...at, forms: [...at.forms, { steps: at.steps, rule, alternative }] });
    }
  };

  visitBlock(spec, { steps: [], depth: 0, forms: [], above: new Map([[spec, []]]) }, false);
  return visits > most ? undefined : { rows, links: [...links], expands };
}

/** The rules of a block in written order, that of `__any_item__` without a key. */
function membersOf({ fields, rest }: Block, catalog: Catalog): [key: string | undefined, rule: Rule][] {
  const members = fields.map(({ key, rule }): [string | undefined, Rule] => [key, rule]);
  if (rest === undefined) return members;
  const { spec, path } = rest.at;
  const written = path
    .slice(0, -1)
    .reduce((part, step) => getOwn(part, step) as object, catalog.written(spec) as object);
  const names = orderedKeys(written);
  const later = new Set(names.slice(names.indexOf(ANY_ITEM) + 1));
  const lastEarlier = fields.findLastIndex(({ key }) => !later.has(escapeKey(key)));
  return members.toSpliced(lastEarlier + 1, 0, [undefined, rest]);
}

/** Prints steps as `tls.cert`, `servers[].host` or `limits.*`. */
export function formatSteps(steps: Steps): string {
  return formatKeyPath(steps, "*");
}
