import { type Inline, joinInline } from "../markdown/inline.js";
import type { Passage } from "../markdown/passage.js";
import { type Fold, listItems, type Note, placeFolds, runningText } from "../words/note.js";
import { sentences } from "../words/wording.js";
import type { PageSection } from "./page.js";

const MAX_PLACES = 8;
const FEW_PLACES = 3;
const MAX_IN_A_LINE = 3;

/** Puts each long list or schema on a page once, and links to it from wherever else it is meant. */
export class Folds {
  private readonly anchors = new Map<string, string>();

  /** Gives notes with their links. `place` puts a fold on the page when it is first met, and gives its anchor. */
  link(notes: readonly Note[], place: (fold: Fold) => string, ownAnchor?: string): Note[] {
    return placeFolds(notes, (fold) => {
      const anchor = this.anchors.get(fold.id) ?? place(fold);
      this.anchors.set(fold.id, anchor);
      return anchor === ownAnchor ? [fold.summary] : [{ href: `#${anchor}`, inside: [fold.summary] }];
    });
  }

  /** For a heading that has its folds under it: the notes with their links, and the folds that are new. */
  under(anchor: string, notes: readonly Note[]): { notes: Note[]; folded: Passage[] } {
    const folded: Passage[] = [];
    const place = (fold: Fold) => folded.push(foldPassage(fold)) && anchor;
    return { notes: this.link(notes, place as (fold: Fold) => string, anchor), folded };
  }
}

/** A fold as it stands on a page. */
export function foldPassage({ summary, inside }: Fold): Passage {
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
