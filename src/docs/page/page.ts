import { visible } from "../../base/text.js";
import type { Block } from "../../rules/block.js";
import type { Rule } from "../../rules/rule.js";

import { type Inline, plainText } from "../markdown/inline.js";
import { tidy } from "../markdown/tidy.js";
import { formatKeyPath, type KeyPath } from "../model/key-path.js";
import type { Row } from "../model/rows.js";
import type { SectionPlace, Section } from "../model/sections.js";
import { commentOf } from "../words/comments.js";
import type { Note } from "../words/note.js";
import { formatSpec } from "../words/word-spec.js";
import type { Wording } from "../words/wording.js";
import { keysToShow, type PageKey, pageKey } from "./page-key.js";
import { asHeading, nameSections, type Naming } from "./titles.js";

/** What a page is about. */
export interface Subject {
  /** As a tree: each is followed by those that it chains to. */
  sections: readonly Section[];
  flat: boolean;
  wording: Wording;
  rootOf(name: string): Rule;
}

/** What has a heading. */
export type Headed = { section: Section; row?: Row; group?: string };

/** Gives the anchor of a heading, in the order of the page; `undefined` for a key, if keys have none. */
export type TakeAnchor = (words: string, headed: Headed) => string | undefined;

/** The keys of one topic. The first group of a section may have no title. */
export interface PageGroup {
  title: Inline[] | undefined;
  anchor: string;
  keys: PageKey[];
}

/** A section with its words and anchors. */
export interface PageSection extends Naming {
  section: Section;
  anchor: string;
  /** Markdown. */
  comment: string | undefined;
  /** A link for each path at which its keys stand, unless that is the top of a file. */
  usedAt: Inline[][];
  notes: Note[];
  groups: PageGroup[];
}

/** What the words of one key need to know of the whole page. */
export interface Page extends Subject {
  linkTo(target: Section | Row, inside: Inline[]): Inline;
}

/** Lays out a page: roots first, and each chained section after its parent. Without `takeAnchor`, it has no links. */
export function layOut(subject: Subject, takeAnchor?: TakeAnchor): PageSection[] {
  const { wording, flat } = subject;
  const sections = subject.sections.toSorted((a, b) => Math.sign(a.depth) - Math.sign(b.depth));
  const namings = nameSections(sections, wording);
  const bySpec = new Map(sections.map((section) => [section.spec, section]));
  const anchors = new Map<Section | Row, string>();
  const linkTo: Page["linkTo"] = (target, inside) => ({ href: `#${anchors.get(target)}`, inside });
  const refer = (spec: Block) => {
    const section = takeAnchor && bySpec.get(spec);
    return section ? [linkTo(section, (namings.get(section) as Naming).label)] : [];
  };
  const page: Page = { ...subject, linkTo, wording: { ...wording, refer } };

  // Links lead forward too, so all anchors come before any words.
  const planned = sections.map((section) => {
    const { title, label } = namings.get(section) as Naming;
    const anchor = takeAnchor?.(plainText(tidy(title)), { section }) ?? "";
    for (const target of [section, ...section.rows]) anchors.set(target, anchor);
    const shown = keysToShow(section, flat, page.wording);
    const isShown = new Set(shown);
    const topics = new Set([undefined, ...shown.map(({ group }) => group)]);
    const groups = [...topics].map((group) => {
      const heading = group === undefined ? undefined : asHeading([group], "Group ");
      const own = (heading && takeAnchor?.(plainText(heading), { section, group })) ?? anchor;
      const rows = shown.filter((row) => row.group === group);
      for (const row of rows)
        anchors.set(row, takeAnchor?.(visible(formatKeyPath(fullPath(section, row))), { section, row }) ?? own);
      return { title: heading, anchor: own, rows };
    });
    // A link to a parent that is left out leads to its first key.
    for (const row of shown.toReversed())
      for (let above = row.above; above && !isShown.has(above); above = above.above)
        anchors.set(above, anchors.get(row) as string);
    return { section, title, label, anchor, shown: isShown, groups: groups.filter(({ rows }) => rows.length > 0) };
  });

  const hasManyFiles = sections.filter(({ depth }) => depth === 0).length > 1;
  return planned.map(({ section, shown, groups, ...heading }) => ({
    ...heading,
    section,
    comment: commentOf(section.top),
    usedAt: distinctPlaces(section).flatMap(({ root, path, use }) => {
      const file = hasManyFiles ? [" in ", ...(namings.get(root) as Naming).title] : [];
      return use ? [[linkTo(use.row ?? use.from, [{ code: formatKeyPath(path) }]), ...file]] : [];
    }),
    notes: formatSpec(section.spec, section.top, page.wording),
    groups: groups.map(({ rows, ...group }) => ({
      ...group,
      keys: rows.map((row) => pageKey(row, section, anchors.get(row) as string, shown, page)),
    })),
  }));
}

/** Two forms of one value may lead to a section by the same path. */
function distinctPlaces({ places }: Section): SectionPlace[] {
  const ids = places.map(({ root, path }) => JSON.stringify([root.spec.name, path]));
  return places.filter((_, at) => ids.indexOf(ids[at] as string) === at);
}

/** The first of a key's paths from the top of a file. */
function fullPath({ places: [place] }: Section, row: Row): KeyPath {
  return [...(place?.path ?? []), ...row.value.path];
}
