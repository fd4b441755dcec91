import type { Block } from "../../rules/block.js";
import type { Value } from "./forms.js";
import type { KeyPath } from "./key-path.js";
import { itemsOf, keysOf, type Member } from "./members.js";

/** A key in a section. Its path starts at the top of that section. */
export interface Row extends Member {
  /** The nearest key around it. */
  above: Row | undefined;
  depth: number;
  /** Its own topic, or else that of the key around it. */
  group: string | undefined;
}

/** A chain to a spec that has a section of its own. */
export interface Chain {
  spec: Block;
  value: Value;
  /** The key that has the chain, or whose items have it. */
  row: Row | undefined;
}

/** The keys of a value at every depth, and its chains to specs that are described elsewhere. */
export interface Listing {
  top: Value;
  rows: Row[];
  chains: Chain[];
}

/** Lists each key once, followed by those inside it; `undefined` if that takes more than `most` steps. */
export function listKeys(top: Value, most = Infinity): Listing | undefined {
  const listing: Listing = { top, rows: [], chains: [] };
  let visits = 0;
  const visit = (value: Value, above: Row | undefined) => {
    if (++visits > most) return;
    for (const spec of new Set(value.forms.flatMap(({ links }) => links))) {
      if (sameAs(value, spec) === undefined) listing.chains.push({ spec, value, row: above });
    }
    for (const member of keysOf(value)) {
      const group = member.value.rules.find((rule) => rule.group)?.group ?? above?.group;
      const row = { ...member, above, depth: above ? above.depth + 1 : 0, group };
      listing.rows.push(row);
      visit(member.value, row);
    }
    const items = itemsOf(value);
    if (items) visit(items.value, above);
  };
  visit(top, undefined);
  return visits > most ? undefined : listing;
}

/** The path further up in the same section at which a recursive spec is described. */
export function sameAs({ above }: Value, spec: Block): KeyPath | undefined {
  const path = above.get(spec);
  return path?.length ? path : undefined;
}
