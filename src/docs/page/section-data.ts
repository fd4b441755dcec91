import { type Anchors, slugOf } from "../markdown/anchors.js";
import { parsePassages } from "../markdown/parse-passages.js";
import { writeMarkdown } from "../markdown/write-markdown.js";
import { passagesForPage } from "../markdown/write-passages.js";
import { factList, introOf, notesWithKeys } from "../entry.js";
import { formatKeyPath } from "../model/key-path.js";
import { evenOut, type OwnKeys, ownKeys } from "../own-keys.js";
import { Folds, sectionNotes } from "./folds.js";
import { type PageKey, formatOtherPaths } from "./page-key.js";
import { layOut, type PageSection, type Subject } from "./page.js";
import { foldAfterTable, type FoldData, type RowData, rowData } from "./row-data.js";

/** The keys at one path, or at several that take the same. */
export interface SectionData extends OwnKeys {
  /** Markdown: the `title`, or else the path. */
  title: string;
  anchor: string;
  /** How many chains lead to it from its root. */
  depth: number;
  /** Its place in a table of contents, in which each section is followed by those that it chains to. */
  rank: number;
  /** Markdown that is ready for the page: the comment, where it is used, and its settings. */
  intro: string;
  keys: PathData[];
  /** The same keys by topic. The first group may have no title. */
  groups: { title: string | null; anchor: string; keys: PathData[] }[];
  folds: FoldData[];
}

/** One key. */
export interface PathData extends RowData, OwnKeys {
  /** From the top of the section. */
  path: string;
  /** Each from the top of a file. */
  paths: string[];
  anchor: string;
  env: string[];
  /** Markdown that is ready for the page: all that stands under the key's heading. `null` in a page of tables. */
  entry: string | null;
}

type Words = (key: PageKey, folds: Folds, after: FoldData[]) => RowData & Pick<PathData, "entry">;

/** The sections of a page of tables. */
export function tableData(subject: Subject, anchors: Anchors): SectionData[] {
  const page = layOut(subject, (words, { row }) => (row ? undefined : anchors.take(slugOf(words))));
  return sectionData(page, subject, ({ entry }, folds, after) => ({
    ...rowData(entry, foldAfterTable(entry.notes, entry.path, after, folds, anchors)),
    entry: null,
  }));
}

/** The sections of a page that has a heading for each key. */
export function chapterData(subject: Subject, anchors: Anchors): SectionData[] {
  const page = layOut(subject, (words) => anchors.take(slugOf(words)));
  return sectionData(page, subject, (key, folds) => {
    const { entry, anchor } = key;
    const { notes, folded } = folds.under(anchor, [...notesWithKeys(entry), ...formatOtherPaths(key)]);
    const passages = [...introOf(entry), factList(entry, notes), ...folded, entry.snippet()];
    return { ...rowData(entry, notes), entry: passagesForPage(passages) };
  });
}

function sectionData(page: readonly PageSection[], { sections }: Subject, wordsOf: Words): SectionData[] {
  const folds = new Folds();
  const all = page.map((own): SectionData => {
    const { section, title, anchor, comment } = own;
    const intro = passagesForPage([...parsePassages(comment ?? ""), ...sectionNotes(own, folds)]);
    const after: FoldData[] = [];
    const groups = own.groups.map((group) => ({
      title: group.title ? writeMarkdown(group.title, "heading") : null,
      anchor: group.anchor,
      keys: group.keys.map((key) => ({
        ...Object.assign({}, ...key.row.value.rules.map(({ written }) => ownKeys(written))),
        ...wordsOf(key, folds, after),
        path: formatKeyPath(key.row.value.path),
        paths: key.places.map(({ path }) => formatKeyPath(path)),
        anchor: key.anchor,
        env: [...new Set(key.places.flatMap(({ variables }) => variables))],
      })),
    }));
    const keys = groups.flatMap((group) => group.keys);
    const place = { anchor, depth: section.depth, rank: sections.indexOf(section) };
    return {
      ...ownKeys(section.spec.settings),
      title: writeMarkdown(title, "heading"),
      ...place,
      intro,
      keys,
      groups,
      folds: after,
    };
  });
  evenOut(all);
  evenOut(all.flatMap(({ keys }) => keys));
  return all;
}
