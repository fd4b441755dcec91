import { groupBy } from "../../base/group-by.js";
import { formatKeyPath, type KeyPath } from "../../base/path.js";
import { plural, visible } from "../../base/text.js";
import type { Block } from "../../rules/block.js";
import { showValue } from "../graph/snippet.js";
import { slugOf } from "../markdown/anchors.js";
import { asLabel, type Inline, plainText, tidy } from "../markdown/inline.js";
import { parseComment } from "../markdown/parse-comment.js";
import { dictForms } from "../model/members.js";
import { type DocsSection, type KeyRow, rootsFirst, type SectionPlace } from "../model/sections.js";
import { commentOf } from "../words/comments.js";
import { formatWhen, tagOf } from "../words/conditions.js";
import type { DocsContext } from "../words/context.js";
import { formatSpecSettings } from "../words/facts.js";
import type { KeyNote } from "../words/notes.js";
import { keysToShow, type Page, type PageKey, pageKey, type PageSubject } from "./page-key.js";

const FEW_USES = 3;

/** What a section is called. */
interface Naming {
  title: Inline[];
  /** The words of a link to it from the type of a key. */
  label: Inline[];
}

/** What has a heading. */
export type HeadingTarget = { section: DocsSection; row?: KeyRow; group?: string };

/** Gives the anchor of a heading, in the order of the page; `undefined` for a key, if keys have none. */
export type TakeAnchor = (words: string, headed: HeadingTarget) => string | undefined;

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
  const sections = rootsFirst(subject.sections);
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

/** A spec's title, or else its name. */
export function titleOf({ settings, at }: Block): Inline[] {
  const title = tidy(asLabel(parseComment(settings.title ?? "")));
  return asHeading(title.length > 0 ? title : [at.spec], "Spec ");
}

/** A heading without a letter would have no anchor, so it starts with a `noun`. */
function asHeading(words: Inline[], noun: string): Inline[] {
  return tidy(/[^-]/.test(slugOf(plainText(tidy(words)))) ? words : [noun, ...words]);
}

/** Names the sections of a page. One without a title of its own is called by its path. */
function nameSections(sections: readonly DocsSection[], context: DocsContext): Map<DocsSection, Naming> {
  const namings = new Map(sections.map((section) => [section, nameSection(section, context)]));
  const namesakes = groupBy(sections, (section) => plainText(namings.get(section)?.title ?? []));
  for (const same of [...namesakes.values()].filter(({ length }) => length > 1)) {
    const roots = same.map(({ places }) => places[0]?.root as DocsSection);
    const places = same.map(({ places }) => formatKeyPath(places[0]?.path ?? []));
    for (const [at, section] of same.entries()) {
      if (section.depth === 0) continue;
      const naming = namings.get(section) as Naming;
      const inFile = new Set(roots).size === same.length && [" in ", ...titleOf((roots[at] as DocsSection).spec)];
      const atPath = new Set(places).size === same.length && [" at ", { code: places[at] as string }];
      naming.title = [...naming.title, ...(inFile || atPath || [`, form ${at + 1}`])];
      if (!inFile && !atPath) naming.label = [`form ${at + 1}`];
    }
  }
  return namings;
}

function nameSection({ spec, depth, places: [place], uses, rows }: DocsSection, context: DocsContext): Naming {
  if (depth === 0 || spec.settings.title?.trim() || !place?.use) return { title: titleOf(spec), label: titleOf(spec) };
  const { value } = place.use;
  const forms = dictForms(value).filter(({ links }) => links.includes(spec));
  const [when, tag] = [formatWhen(forms, value, context), tagOf(forms, value, context)];
  const more = uses.length > FEW_USES && when.length === 0 ? ` and ${uses.length - 1} more` : "";
  const count = rows.filter((row) => row.depth === 0 && typeof row.step === "string").length;
  const title = asHeading([{ code: formatKeyPath(place.path) }, " ", ...when, more], "Key ");
  if (tag) {
    const code = `${tag.key}: ${showValue(tag.values[0])}`;
    return { title, label: [{ code }, tag.values.length > 1 ? " and others" : ""] };
  }
  return { title, label: when.length > 0 ? when : [count > 0 ? plural(count, "key") : "details"] };
}
