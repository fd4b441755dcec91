import { visible } from "../../base/text.js";
import { type Anchors, slugOf } from "../markdown/anchors.js";
import { type Inline, joinInline, type Passage, plainText } from "../markdown/inline.js";
import { passagesForPage, writeMarkdown } from "../markdown/write-markdown.js";
import { type Fold, type KeyNote, listItems, placeFolds, runningText, sentences } from "../words/notes.js";
import type { PageSection } from "./page.js";

const MAX_PLACES = 8;
const FEW_PLACES = 3;
const MAX_IN_A_LINE = 3;

/** A long list that follows a table, under a heading of its own. Both texts are Markdown. */
export interface FoldData {
  title: string;
  body: string;
}

/** Puts each long list on a page once, and links to it from wherever else it is meant. */
export class Folds {
  private readonly anchors = new Map<string, string>();

  /** Gives notes with their links. `place` puts a fold on the page when it is first met, and gives its anchor. */
  private link(notes: readonly KeyNote[], place: (fold: Fold) => string, ownAnchor?: string): KeyNote[] {
    return placeFolds(notes, (fold) => {
      const anchor = this.anchors.get(fold.id) ?? place(fold);
      this.anchors.set(fold.id, anchor);
      return anchor === ownAnchor ? [fold.summary] : [{ href: `#${anchor}`, inside: [fold.summary] }];
    });
  }

  /** For the key `name` of a table: the notes with their links. The folds that are new are added to `after`. */
  afterTable(notes: readonly KeyNote[], name: string, after: FoldData[], anchors: Anchors): KeyNote[] {
    return this.link(notes, (fold) => {
      const title = ["Values of ", { code: name }];
      after.push({ title: writeMarkdown(title, "heading"), body: passagesForPage([foldPassage(fold)]) });
      return anchors.take(slugOf(visible(plainText(title))));
    });
  }

  /** For a heading that has its folds under it: the notes with their links, and the folds that are new. */
  under(anchor: string, notes: readonly KeyNote[]): { notes: KeyNote[]; folded: Passage[] } {
    const folded: Passage[] = [];
    const place = (fold: Fold) => {
      folded.push(foldPassage(fold));
      return anchor;
    };
    return { notes: this.link(notes, place, anchor), folded };
  }
}

/** A fold as it stands on a page. */
function foldPassage({ summary, inside }: Fold): Passage {
  return { fold: summary, inside };
}

/** What follows the comment of a section: at which paths it is used, and what else holds of it. */
export function sectionNotes({ section, usedAt, anchor, notes }: PageSection, folds: Folds): Passage[] {
  const isLong = usedAt.length > MAX_PLACES;
  const [near, far] = isLong ? [usedAt.slice(0, FEW_PLACES), usedAt.slice(FEW_PLACES)] : [usedAt, []];
  const more = `${far.length}${section.hasMorePlaces ? " and" : ""} more`;
  const places: Inline[] = joinInline(isLong ? [...near, [more]] : near, ", ", " and ");
  const used = sentences([usedAt.length > 0 ? [section.depth > 0 ? "used at " : "also used at ", ...places] : []]);
  const own = folds.under(anchor, notes);
  const isList = notes.length > MAX_IN_A_LINE;
  const text = [...used, ...(isList || notes.length === 0 ? [] : [" ", ...runningText(own.notes)])];
  return [
    ...(text.length > 0 ? [{ paragraph: text }] : []),
    ...(isLong ? [{ fold: "The other paths", inside: [{ paragraph: joinInline(far, ", ") }] }] : []),
    ...(isList ? [{ list: listItems(own.notes) }] : []),
    ...own.folded,
  ];
}
