import { groupBy } from "../../base/group-by.js";
import { formatKeyPath } from "../../base/path.js";
import { visible } from "../../base/text.js";
import { writeJson } from "../../formats/json/write-json.js";
import { introOf, notesWithKeys } from "../explain.js";
import { isItem } from "../graph/key-graph.js";
import { Anchors, slugOfPath } from "../markdown/anchors.js";
import { asLabel, type Inline, plainText } from "../markdown/inline.js";
import { parsePassages } from "../markdown/parse-comment.js";
import { escapeHtml, passagesAsHtml, writeHtml } from "../markdown/write-html.js";
import type { DocsSection, KeyRow } from "../model/sections.js";
import { runningText } from "../words/notes.js";
import { Folds, sectionNotes } from "./folds.js";
import { notesAsHtml, packGraph } from "./pack-graph.js";
import { formatOtherPaths, type PageKey, type PageSubject } from "./page-key.js";
import { layOut, type PageGroup, type PageSection, type TakeAnchor } from "./page.js";

const MAX_TREE_DEPTH = 12;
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
    const slug = slugOfPath(words.replaceAll("[]", ""));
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

interface Branch {
  label: Inline[];
  anchor: string;
  /** A topic or a file, which starts open. */
  isHeading: boolean;
  inside: Branch[];
}

/** The keys of a page as nested lists of HTML. The keys of a chained section stand under the first key that has them. */
function contentsTree(page: readonly PageSection[]): string {
  const owned = groupBy(page, ({ section: { places } }) => places[0]?.use?.row ?? places[0]?.use?.from);

  const chained = (owner: KeyRow | DocsSection, depth: number): Branch[] => {
    const sections = depth < MAX_TREE_DEPTH ? (owned.get(owner) ?? []) : [];
    if (sections.length === 1) return ofSection(sections[0] as PageSection, depth + 1);
    return sections.map((own) => ({
      label: own.label,
      anchor: own.anchor,
      isHeading: false,
      inside: ofSection(own, depth + 1),
    }));
  };
  const ofSection = ({ groups, section }: PageSection, depth: number): Branch[] => [
    ...groups.flatMap((group): Branch[] => {
      const inside = ofGroup(group, depth);
      return group.title ? [{ label: group.title, anchor: group.anchor, isHeading: true, inside }] : inside;
    }),
    ...chained(section, depth),
  ];
  const ofGroup = ({ keys }: PageGroup, depth: number): Branch[] => {
    const top: Branch[] = [];
    const branches = new Map<KeyRow | undefined, Branch>();
    for (const key of keys) {
      let above = key.row.above;
      while (above && !branches.has(above)) above = above.above;
      const inside = chained(key.row, depth);
      const branch = { label: labelOf(key, above), anchor: key.anchor, isHeading: false, inside };
      branches.set(key.row, branch);
      (branches.get(above)?.inside ?? top).push(branch);
    }
    return top;
  };

  const roots = page.filter(({ section }) => section.depth === 0);
  return treeAsHtml(
    roots.map((own) => ({ label: own.title, anchor: own.anchor, isHeading: true, inside: ofSection(own, 0) })),
  );
}

function labelOf({ row }: PageKey, above: KeyRow | undefined): Inline[] {
  const steps = row.value.path.slice(above?.value.path.length ?? 0);
  return [{ code: formatKeyPath(steps.slice(steps.findIndex((step) => !isItem(step)))) }];
}

function treeAsHtml(branches: readonly Branch[]): string {
  const items = branches.map(({ label, anchor, isHeading, inside }) => {
    const link = `<a href="#${anchor}"${isHeading ? ' class="topic"' : ""}>${writeHtml(asLabel(label))}</a>`;
    const summary = `<summary aria-label="Keys of ${escapeHtml(plainText(label))}"></summary>`;
    const fold =
      inside.length > 0 ? `<details${isHeading ? " open" : ""}>${summary}\n${treeAsHtml(inside)}</details>` : "";
    return `<li>${link}${fold}</li>`;
  });
  return `<ul>${items.join("\n")}</ul>`;
}
