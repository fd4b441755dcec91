import { visible } from "../../base/text.js";
import { plainText } from "../markdown/inline.js";
import { parsePassages } from "../markdown/parse-passages.js";
import { escapeHtml, writeHtml } from "../markdown/write-html.js";
import { passagesAsHtml } from "../markdown/write-passages.js";
import type { Target } from "../by-spec/spec-data.js";
import { introOf, notesWithKeys } from "../entry.js";
import { formatKeyPath } from "../model/key-path.js";
import { listItems, runningText } from "../words/note.js";
import { contentsTree } from "./contents-tree.js";
import { Folds, sectionNotes } from "./folds.js";
import { HtmlAnchors } from "./html-anchors.js";
import { keysToShow, type PageKey, formatOtherPaths } from "./page-key.js";
import { layOut, type Subject } from "./page.js";
import { titleOf } from "./titles.js";

/** What `html.liquid` fills in. Each text is HTML, or fit for an attribute. */
export interface ReferenceData {
  /** The title of the only root; `null` if there are several. */
  name: string | null;
  contents: string;
  sections: {
    anchor: string;
    title: string;
    /** For the search: the paths at which it stands, each with the title of its file, as JSON. */
    places: string;
    intro: string;
    groups: { anchor: string; title: string | null; keys: ReturnType<typeof keyHtml>[] }[];
  }[];
}

/** The parts of the HTML reference. `targets` are the anchors that specs and their rules have by name. */
export function referenceData(subject: Subject, targets: readonly Target[]): ReferenceData {
  const { sections, flat, wording } = subject;
  const shown = new Set(sections.flatMap((section) => keysToShow(section, flat, wording)));
  const anchors = new HtmlAnchors(sections, targets, (row) => shown.has(row));
  const page = layOut(subject, anchors.take);
  const [root, ...otherRoots] = page.filter(({ section }) => section.depth === 0);
  const folds = new Folds();
  return {
    name: root && otherRoots.length === 0 ? escapeHtml(plainText(root.title)) : null,
    contents: contentsTree(page),
    sections: page.map((own) => {
      const { section, anchor } = own;
      const places = section.places.map((place) => [
        visible(formatKeyPath(place.path)),
        otherRoots.length > 0 ? plainText(titleOf(place.root.spec)) : "",
      ]);
      return {
        anchor,
        title: withAnchors(
          writeHtml(own.title).replace(/(?<=<code>)[^<]*/g, breakable),
          anchors.others(section, anchor),
        ),
        places: escapeHtml(JSON.stringify(places)),
        intro: passagesAsHtml([...parsePassages(own.comment ?? ""), ...sectionNotes(own, folds)]),
        groups: own.groups.map(({ anchor, title, keys }) => ({
          anchor,
          title: title ? writeHtml(title) : null,
          keys: keys.map((key) => keyHtml(key, anchors.others(key.row, key.anchor), folds)),
        })),
      };
    }),
  };
}

function keyHtml(key: PageKey, otherAnchors: readonly string[], folds: Folds) {
  const { entry, anchor, row } = key;
  const { notes, folded } = folds.under(anchor, notesWithKeys(entry));
  return {
    anchor,
    path: escapeHtml(visible(formatKeyPath(row.value.path))),
    heading: withAnchors(`<code>${breakable(escapeHtml(visible(entry.path)))}</code>`, otherAnchors),
    otherPaths: writeHtml(runningText(formatOtherPaths(key))),
    type: writeHtml(entry.type),
    required: entry.required,
    conditional: entry.conditional,
    deprecated: Boolean(entry.deprecated),
    default: entry.default === undefined ? null : writeHtml([{ code: entry.default }]),
    comment: passagesAsHtml(introOf(entry)),
    notes: passagesAsHtml([...(notes.length > 0 ? [{ list: listItems(notes) }] : []), ...folded]),
    snippet: passagesAsHtml([entry.snippet()]),
  };
}

/** A path in pieces, so that a line ends between its keys and not inside one. */
function breakable(html: string): string {
  return html.replace(/[^.]+\.*|\.+/g, "<span>$&</span>");
}

function withAnchors(html: string, anchors: readonly string[]): string {
  return anchors.map((anchor) => `<span id="${anchor}">`).join("") + html + "</span>".repeat(anchors.length);
}
