import { formatKeyPath, type KeyPath } from "../../base/path.js";
import { visible } from "../../base/text.js";
import type { Block } from "../../rules/block.js";
import { groupBy } from "../graph/collections.js";
import { type Inline, plainText, tidy } from "../markdown/inline.js";
import type { DocsSection, KeyRow, SectionPlace } from "../model/sections.js";
import { commentOf } from "../words/comments.js";
import { formatSpecSettings } from "../words/facts.js";
import type { KeyNote } from "../words/notes.js";
import { keysToShow, type Page, type PageKey, pageKey, type PageSubject } from "./page-key.js";
import { asHeading, nameSections, type Naming } from "./titles.js";

/** What has a heading. */
export type Headed = { section: DocsSection; row?: KeyRow; group?: string };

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
  section: DocsSection;
  anchor: string;
  /** Markdown. */
  comment: string | undefined;
  /** A link for each path at which its keys stand, unless that is the top of a file. */
  usedAt: Inline[][];
  notes: KeyNote[];
  groups: PageGroup[];
}

/** Lays out a page: roots first, and each chained section after its parent. Without `takeAnchor`, it has no links. */
export function layOut(subject: PageSubject, takeAnchor?: TakeAnchor): PageSection[] {
  const { context, flat } = subject;
  const sections = subject.sections.toSorted((a, b) => Math.sign(a.depth) - Math.sign(b.depth));
  const namings = nameSections(sections, context);
  const bySpec = new Map(sections.map((section) => [section.spec, section]));
  const hasManyFiles = sections.filter(({ depth }) => depth === 0).length > 1;
  const anchors = new Map<DocsSection | KeyRow, string>();
  const linkTo: Page["linkTo"] = (target, inside) => ({ href: `#${anchors.get(target)}`, inside });
  const refer = (spec: Block) => {
    const section = takeAnchor && bySpec.get(spec);
    if (section === undefined) return [];
    const isTop = section.depth === 0 && !hasManyFiles;
    return [linkTo(section, isTop ? ["the top-level keys"] : (namings.get(section) as Naming).label)];
  };
  const page: Page = { ...subject, linkTo, bySpec, context: { ...context, refer } };

  // Links lead forward too, so all anchors come before any words.
  const planned = sections.map((section) => {
    const { title, label } = namings.get(section) as Naming;
    const anchor = takeAnchor?.(plainText(tidy(title)), { section }) ?? "";
    for (const target of [section, ...section.rows]) anchors.set(target, anchor);
    const shown = keysToShow(section, flat, page.context);
    const isShown = new Set(shown);
    const topics = groupBy(shown, ({ group }) => group);
    const groups = [...new Set([undefined, ...topics.keys()])].map((group) => {
      const heading = group === undefined ? undefined : asHeading([group], "Group ");
      const own = (heading && takeAnchor?.(plainText(heading), { section, group })) ?? anchor;
      const rows = topics.get(group) ?? [];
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

  return planned.map(({ section, shown, groups, ...heading }) => ({
    ...heading,
    section,
    comment: commentOf(section.top),
    usedAt: distinctPlaces(section).flatMap(({ root, path, use }) => {
      const file = hasManyFiles ? [" in ", ...(namings.get(root) as Naming).title] : [];
      return use ? [[linkTo(use.row ?? use.from, [{ code: formatKeyPath(path) }]), ...file]] : [];
    }),
    notes: formatSpecSettings(section.spec, section.top, page.context),
    groups: groups.map(({ rows, ...group }) => ({
      ...group,
      keys: rows.map((row) => pageKey(row, section, anchors.get(row) as string, shown, page)),
    })),
  }));
}

/** Two forms of one value may lead to a section by the same path. */
function distinctPlaces({ places }: DocsSection): SectionPlace[] {
  const byPath = groupBy(places, ({ root, path }) => JSON.stringify([root.spec.name, path]));
  return [...byPath.values()].flatMap((same) => same.slice(0, 1));
}

/** The first of a key's paths from the top of a file. */
function fullPath({ places: [place] }: DocsSection, row: KeyRow): KeyPath {
  return [...(place?.path ?? []), ...row.value.path];
}
