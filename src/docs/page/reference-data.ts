import { formatKeyPath } from "../../base/path.js";
import { visible } from "../../base/text.js";
import { writeJson } from "../../formats/json/write-json.js";
import { introOf, notesWithKeys } from "../entry.js";
import { Anchors, slugOf } from "../markdown/anchors.js";
import { plainText } from "../markdown/inline.js";
import { parsePassages } from "../markdown/parse-comment.js";
import { escapeHtml, passagesAsHtml, writeHtml } from "../markdown/write-html.js";
import { runningText } from "../words/notes.js";
import { contentsTree } from "./contents-tree.js";
import { Folds, sectionNotes } from "./folds.js";
import { notesAsHtml, packGraph } from "./pack-graph.js";
import { formatOtherPaths, type PageKey, type PageSubject } from "./page-key.js";
import { layOut, type TakeAnchor } from "./page.js";

const JSON_ESCAPES: Record<string, string> = { "<": "\\u003c", "`": "\\u0060", $: "\\u0024" };

/** What `html.liquid` fills in. Each text is HTML, or fit for an attribute. */
export interface ReferenceData {
  /** The title of the only root; `null` if there are several. */
  name: string | null;
  contents: string;
  /** The keys of all files as a graph, in JSON that may stand between backticks in a script. */
  graph: string;
  sections: {
    anchor: string;
    title: string;
    /** For the search: the paths at which it stands, each with the anchor of its file, as JSON. */
    places: string;
    intro: string;
    groups: { anchor: string; title: string | null; keys: ReturnType<typeof keyHtml>[] }[];
  }[];
}

/** The parts of the HTML reference. */
export function referenceData(subject: PageSubject): ReferenceData {
  const page = layOut(subject, anchorsByPath());
  const files = page.filter(({ section }) => section.depth === 0);
  const anchorOf = new Map(files.map(({ section, anchor }) => [section, anchor]));
  const [only, ...others] = files;
  const folds = new Folds();
  return {
    name: only && others.length === 0 ? escapeHtml(plainText(only.title)) : null,
    contents: contentsTree(page),
    graph: writeJson(packGraph(files, subject), 0).replace(/[<`$]/g, (character) => JSON_ESCAPES[character] as string),
    sections: page.map((own) => {
      const places = own.section.places.map(({ path, root }) => [visible(formatKeyPath(path)), anchorOf.get(root)]);
      return {
        anchor: own.anchor,
        title: writeHtml(own.title).replace(/(?<=<code>)[^<]*/g, breakable),
        places: escapeHtml(JSON.stringify(places)),
        intro: passagesAsHtml([...parsePassages(own.comment ?? ""), ...sectionNotes(own, folds)]),
        groups: own.groups.map(({ anchor, title, keys }) => ({
          anchor,
          title: title ? writeHtml(title) : null,
          keys: keys.map((key) => keyHtml(key, folds)),
        })),
      };
    }),
  };
}

/** A key's anchor is made from its path. None has a slash, which marks the addresses that the script resolves. */
function anchorsByPath(): TakeAnchor {
  const anchors = new Anchors();
  return (words, { section, row, group }) => {
    const slug = words.replaceAll("[]", "").replace(/[^.]+/g, (step) => slugOf(step) || "_");
    const isFile = section.depth === 0 && group === undefined;
    return anchors.take(row || isFile ? slug : `${slug}-keys`);
  };
}

function keyHtml(key: PageKey, folds: Folds) {
  const { entry, anchor, row } = key;
  const { notes, folded } = folds.under(anchor, notesWithKeys(entry));
  return {
    anchor,
    path: escapeHtml(visible(formatKeyPath(row.value.path))),
    heading: `<code>${breakable(escapeHtml(visible(entry.path)))}</code>`,
    otherPaths: writeHtml(runningText(formatOtherPaths(key))),
    type: writeHtml(entry.type),
    required: entry.required,
    conditional: entry.conditional,
    deprecated: Boolean(entry.deprecated),
    default: entry.default === undefined ? null : writeHtml([{ code: entry.default }]),
    comment: passagesAsHtml(introOf(entry)),
    notes: notesAsHtml(notes, folded),
    snippet: passagesAsHtml([entry.snippet()]),
  };
}

/** A path in pieces, so that a line ends between its keys and not inside one. */
function breakable(html: string): string {
  return html.replace(/[^.]+\.*|\.+/g, "<span>$&</span>");
}
