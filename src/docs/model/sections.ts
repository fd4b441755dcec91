import type { Block } from "../../rules/block.js";
import { type Rule, ruleOfBlock } from "../../rules/rule.js";
import { chainsOf, outline, rulesOf } from "../outline.js";
import { type Reach, valueOf } from "./forms.js";
import type { KeyPath } from "./key-path.js";
import { type Chain, type Listing, listKeys } from "./rows.js";

// Specs that share others can have more paths than anyone could read, or than would fit in memory.
export const MAX_FLAT_ROWS = 2000;
export const MAX_FLAT_CHAINS = 16;
const MAX_PLACES = 100;

/** A path from the top of a file at which a section's keys stand. */
export interface SectionPlace {
  root: Section;
  path: KeyPath;
  /** The chain that ends the path, and the section that has it. Left out for the top of a file. */
  use?: Use;
  /** The path has been through the section before. */
  isRecursive: boolean;
}

/** A chain to a section. */
export interface Use extends Chain {
  from: Section;
}

/** The keys of one spec, with those that are described in place. */
export interface Section extends Listing {
  spec: Block;
  /** How many chains lead to it from a root. */
  depth: number;
  uses: Use[];
  /** The shortest first. Of a recursive spec, one turn is listed. */
  places: SectionPlace[];
  hasMorePlaces: boolean;
}

/** Gives the roots a section each, and the specs that they chain to. Each is followed by those that it leads to. */
export function planSections(roots: readonly Block[], flat: boolean): Section[] {
  const counts = new Map<Block, number>();
  for (const spec of outline(roots, chainsOf).flatMap(({ block }) => chainsOf(block)))
    counts.set(spec, (counts.get(spec) ?? 0) + 1);
  const isNear: Reach["expands"] = (_, depth) => flat && depth <= MAX_FLAT_CHAINS;
  const isUnshared: Reach["expands"] = (spec, depth) =>
    isSmall(spec) || (isNear(spec, depth) && counts.get(spec) === 1);
  const list = (spec: Block, expands: Reach["expands"], most?: number) =>
    listKeys(valueOf([[ruleOfBlock(spec)]], [], { above: new Map(), expands }), most);

  const listings = new Map<Block, Listing>();
  const entries = outline(roots, (spec) => {
    const whole = flat && roots.includes(spec) ? list(spec, isNear, MAX_FLAT_ROWS) : undefined;
    const listing = whole ?? (list(spec, isUnshared) as Listing);
    listings.set(spec, listing);
    return listing.chains.map((chain) => chain.spec);
  });
  const sections = new Map<Block, Section>();
  for (const { block: spec, depth } of entries)
    sections.set(spec, { ...(listings.get(spec) as Listing), spec, depth, uses: [], places: [], hasMorePlaces: false });
  findPlaces(sections);
  return [...sections.values()];
}

/** A spec without a title or a key, such as a named union, is no more than a type. */
function isSmall(spec: Block): boolean {
  const isBare = (block: Block): boolean => block.fields.length === 0 && !rulesOf(block).some(hasKeys);
  const hasKeys = ({ block, items, alternatives = [] }: Rule): boolean =>
    (block !== undefined && block.name === undefined && !isBare(block)) ||
    [...(items ? [items] : []), ...alternatives].some(hasKeys);
  return !spec.settings.title && isBare(spec) && chainsOf(spec).every((other) => other === spec || !isBare(other));
}

function findPlaces(sections: ReadonlyMap<Block, Section>): void {
  const usesFrom = new Map<Section, Use[]>();
  const sectionOf = ({ spec }: Chain) => sections.get(spec) as Section;
  for (const from of sections.values()) {
    const uses = from.chains.map((chain) => ({ ...chain, from }));
    usesFrom.set(from, uses);
    for (const use of uses) sectionOf(use).uses.push(use);
  }
  const roots = [...sections.values()].filter(({ depth }) => depth === 0);
  const queue = roots.map((root) => ({
    section: root,
    place: { root, path: [], isRecursive: false } as SectionPlace,
    trail: [] as Section[],
  }));
  for (const { section, place, trail } of queue) {
    section.hasMorePlaces ||= section.places.length === MAX_PLACES;
    if (section.places.length === MAX_PLACES) continue;
    section.places.push(place);
    if (place.isRecursive) continue;
    for (const use of usesFrom.get(section) ?? []) {
      const isRecursive = [...trail, section].includes(sectionOf(use));
      const next = { root: place.root, path: [...place.path, ...use.value.path], use, isRecursive };
      queue.push({ section: sectionOf(use), place: next, trail: [...trail, section] });
    }
  }
}
