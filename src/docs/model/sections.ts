import { groupBy } from "../../base/group-by.js";
import { type KeyPath, NAME } from "../../base/path.js";
import type { Block } from "../../rules/block.js";
import { equal } from "../../rules/deep-values.js";
import { rulesOf } from "../../rules/graph.js";
import { type Rule, ruleOfBlock } from "../../rules/rule.js";
import { listOf } from "../../rules/spec.js";
import { type Form, type KeyInValue, type Reach, sameAs, type Value, valueOf, wholeReach } from "./forms.js";
import { describedKeys, dictForms, itemsOf, keyNamesOf } from "./members.js";
import { chainsOf, specTree } from "./specs.js";

// Specs that share others can have more paths than anyone could read, or than would fit in memory.
const MAX_FLAT_ROWS = 2000;
const MAX_FLAT_CHAINS = 16;
const MAX_PLACES = 200;
/** A block with more keys than this is listed once, however often the spec repeats it. */
const MAX_REPEATED_KEYS = 40;

/** A key in a section. Its path starts at the top of that section. */
export interface KeyRow extends KeyInValue {
  /** The nearest key around it. */
  above: KeyRow | undefined;
  depth: number;
  /** Its own topic, or else that of the key around it. */
  group?: string | undefined;
  /** The path of an earlier block with the same keys, which are therefore not listed here. */
  repeats?: KeyPath;
}

/** A chain to a spec that has a section of its own. */
export interface Chain {
  spec: Block;
  value: Value;
  /** The key that has the chain, or whose items have it. */
  row: KeyRow | undefined;
}

/** The keys of a value at every depth, and its chains to specs that are described elsewhere. */
export interface Listing<Row = KeyRow> {
  top: Value;
  rows: Row[];
  chains: Chain[];
}

/** A chain to a section. */
export interface ChainUse extends Chain {
  from: DocsSection;
}

/** A path from the top of a file at which a section's keys stand. */
export interface SectionPlace {
  root: DocsSection;
  section: DocsSection;
  path: KeyPath;
  /** The chain that ends the path, and the place of the section that has it. Left out for the top of a file. */
  use?: ChainUse;
  previous?: SectionPlace;
  /** The path has been through the section before. */
  isRecursive: boolean;
}

/** The keys of one spec, with those that are described in place. */
export interface DocsSection<Row = KeyRow> extends Listing<Row> {
  spec: Block;
  /** How many chains lead to it from a root. */
  depth: number;
  uses: ChainUse[];
  /** The shortest first. Of a recursive spec, one turn is listed. */
  places: SectionPlace[];
  hasMorePlaces: boolean;
}

/** How the keys of a section are listed. */
export interface Lister<Row> extends Pick<Reach, "isHidden"> {
  /** `undefined` if that takes more than `maxSteps` steps. */
  list(top: Value, maxSteps: number): Listing<Row> | undefined;
  /** Tells whether a spec is described in place wherever it is used. */
  isInPlace(spec: Block): boolean;
}

/** Gives the roots a section each, and the specs that they chain to. Each is followed by those that it leads to. */
export function planSections<Row extends KeyRow>(
  roots: readonly Block[],
  flat: boolean,
  lister: Lister<Row>,
): DocsSection<Row>[] {
  const chains = specTree(roots, chainsOf).flatMap(({ block }) => chainsOf(block));
  const uses = groupBy(chains, (spec) => spec);
  const isNear: Reach["expands"] = (_, depth) => flat && depth <= MAX_FLAT_CHAINS;
  const isUnshared: Reach["expands"] = (spec, depth) =>
    lister.isInPlace(spec) || (isNear(spec, depth) && uses.get(spec)?.length === 1);
  const list = (spec: Block, expands: Reach["expands"], maxSteps: number) =>
    lister.list(valueOf([[ruleOfBlock(spec)]], [], { ...wholeReach(lister), expands }), maxSteps);

  const listings = new Map<Block, Listing<Row>>();
  const tree = specTree(roots, (spec) => {
    const whole = flat && roots.includes(spec) ? list(spec, isNear, MAX_FLAT_ROWS) : undefined;
    const listing = whole ?? (list(spec, isUnshared, Infinity) as Listing<Row>);
    listings.set(spec, listing);
    return listing.chains.map((chain) => chain.spec);
  });
  const sections = tree.map(({ block: spec, depth }) => {
    const listing = listings.get(spec) as Listing<Row>;
    return { ...listing, spec, depth, uses: [], places: [], hasMorePlaces: false };
  });
  findPlaces(sections);
  return sections;
}

/** The sections of the roots, and then all others in their order. */
export function rootsFirst<Row>(sections: readonly DocsSection<Row>[]): DocsSection<Row>[] {
  return sections.toSorted((a, b) => Math.sign(a.depth) - Math.sign(b.depth));
}

/** Lists each key once, whatever forms it is in, followed by those inside it. */
export function byPaths(flat: boolean, { isHidden }: Pick<Reach, "isHidden">): Lister<KeyRow> {
  return { isHidden, isInPlace: isOnlyAType, list: (top, maxSteps) => listKeys(top, maxSteps, flat) };
}

function listKeys(top: Value, maxSteps: number, flat: boolean): Listing | undefined {
  const listing: Listing = { top, rows: [], chains: [] };
  const largeBlocks = new Map<string, KeyPath>();
  let visits = 0;
  const visit = (value: Value, above: KeyRow | undefined) => {
    if (++visits > maxSteps) return;
    const text = flat ? undefined : textOfLargeBlock(value);
    if (above && text !== undefined) {
      above.repeats = largeBlocks.get(text);
      if (above.repeats) return;
      largeBlocks.set(text, value.path);
    }
    for (const spec of new Set(value.forms.flatMap(({ links }) => links))) {
      if (sameAs(value, spec) === undefined) listing.chains.push({ spec, value, row: above });
    }
    for (const member of describedKeys(value).filter((one) => !isSameAgain(one))) {
      const group = member.value.rules.find((rule) => rule.group)?.group ?? above?.group;
      const row = { ...member, above, depth: above ? above.depth + 1 : 0, group };
      listing.rows.push(row);
      visit(member.value, row);
    }
    const items = itemsOf(value);
    if (items) visit(items.value, above);
  };
  visit(top, undefined);
  return visits > maxSteps ? undefined : listing;
}

/** The type of a map whose values are the map's own spec again says all that their row would. */
function isSameAgain({ step, value, parent }: KeyInValue): boolean {
  const isSame = ({ links }: Form) => links.some((spec) => equal(sameAs(value, spec), parent.path));
  return step === NAME && keyNamesOf(parent).length === 0 && value.forms.every(isSame);
}

/** A text that is the same for large blocks that are written in place with the same rules. */
function textOfLargeBlock(value: Value): string | undefined {
  const names = keyNamesOf(value);
  const blocks = dictForms(value).flatMap((form) => form.blocks);
  if (names.length <= MAX_REPEATED_KEYS || blocks.length === 0 || blocks.some(({ name }) => name)) return undefined;
  if (value.cases?.length || value.rules.some(value.isHidden)) return undefined;
  // The key's own default and JSON Schema bear on the keys inside it too.
  const own = value.forms.flatMap(({ rules }) =>
    rules.map((rule) => [rule.default, rule.written.json_schema, rule.written.items]),
  );
  return JSON.stringify([own, names, blocks.flatMap(rulesOf).map(({ at, written }) => [at.spec, written])]);
}

/** A spec without a title or a key, such as a named union, is no more than a type. */
function isOnlyAType(spec: Block): boolean {
  const isBare = (block: Block): boolean => block.fields.length === 0 && !rulesOf(block).some(hasKeys);
  const hasKeys = ({ block, items, alternatives = [] }: Rule): boolean =>
    (block !== undefined && block.name === undefined && !isBare(block)) ||
    [...listOf(items), ...alternatives].some(hasKeys);
  return !spec.settings.title && isBare(spec) && chainsOf(spec).every((other) => other === spec || !isBare(other));
}

function findPlaces(sections: readonly DocsSection[]): void {
  const bySpec = new Map(sections.map((section) => [section.spec, section]));
  const targetOf = ({ spec }: Chain) => bySpec.get(spec) as DocsSection;
  const uses = sections.flatMap((from) => from.chains.map((chain) => ({ ...chain, from })));
  for (const use of uses) targetOf(use).uses.push(use);
  const usesFrom = groupBy(uses, ({ from }) => from);

  const roots = sections.filter(({ depth }) => depth === 0);
  const queue = roots.map((root): SectionPlace => ({ root, section: root, path: [], isRecursive: false }));
  for (const place of queue) {
    const { root, section, path, isRecursive } = place;
    if (section.places.length === MAX_PLACES) {
      section.hasMorePlaces = true;
      continue;
    }
    section.places.push(place);
    for (const use of isRecursive ? [] : (usesFrom.get(section) ?? [])) {
      const next = targetOf(use);
      const further = [...path, ...use.value.path];
      queue.push({ root, section: next, path: further, use, previous: place, isRecursive: leadsThrough(place, next) });
    }
  }
}

function leadsThrough(place: SectionPlace | undefined, section: DocsSection): boolean {
  return place !== undefined && (place.section === section || leadsThrough(place.previous, section));
}
