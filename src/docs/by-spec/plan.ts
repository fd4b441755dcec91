import type { Block } from "../../rules/block.js";
import type { Catalog } from "../../link/catalog.js";
import { chainsOf, type Entry, outline, rootsAmong } from "../outline.js";
import { lenderOf } from "../model/main-specs.js";
import { MAX_FLAT_CHAINS, MAX_FLAT_ROWS } from "../model/sections.js";
import { type Table, tableOf } from "./rows.js";

/** A spec that gets a section. */
export interface Section extends Entry, Table {}

/** Decides which specs get a section, and which rows each has. Without `names`, it starts from all specs. */
export function planSections(catalog: Catalog, names: readonly string[], flat: boolean): Section[] {
  const blockOf = (name: string) => catalog.root(name, "describe").block as Block;
  const roots = names.length > 0 ? [...new Set(names)].map(blockOf) : byImportance(catalog.names.map(blockOf));
  const uses = new Map<Block, number>();
  for (const spec of outline(roots, chainsOf).flatMap(({ block }) => chainsOf(block))) {
    uses.set(spec, (uses.get(spec) ?? 0) + 1);
  }
  const isNear = (_: Block, depth: number) => flat && depth <= MAX_FLAT_CHAINS;
  const isUnshared = (spec: Block, depth: number) => isNear(spec, depth) && uses.get(spec) === 1;
  const tables = new Map<Block, Table>();
  const entries = outline(roots, (spec) => {
    const whole = flat && roots.includes(spec) ? tableOf(spec, catalog, isNear, MAX_FLAT_ROWS) : undefined;
    const table = whole ?? (tableOf(spec, catalog, isUnshared) as Table);
    tables.set(spec, table);
    return table.links;
  });
  return entries.map((entry) => ({ ...entry, ...(tables.get(entry.block) as Table) }));
}

/** The roots: first those that check files, and last those that lend their rules to others. */
function byImportance(specs: readonly Block[]): Block[] {
  const lenders = new Set(
    specs.flatMap(({ settings, fields }) => [
      ...[settings.extends ?? []].flat(),
      ...fields.flatMap(({ rule }) => lenderOf(rule)?.split("#", 1) ?? []),
    ]),
  );
  const rank = ({ name, settings }: Block) => (settings.files ? 0 : lenders.has(name as string) ? 2 : 1);
  return rootsAmong(specs).sort((a, b) => rank(a) - rank(b));
}
