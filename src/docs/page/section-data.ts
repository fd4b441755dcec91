import { formatKeyPath } from "../../base/path.js";
import { factList, introOf, notesWithKeys } from "../explain.js";
import { type Anchors, slugOf } from "../markdown/anchors.js";
import { parseComment, parsePassages } from "../markdown/parse-comment.js";
import { passagesForPage, writeMarkdown } from "../markdown/write-markdown.js";
import { formatDeprecation } from "../words/comments.js";
import type { KeyFacts } from "../words/facts.js";
import { followedBy, type KeyNote, runningText } from "../words/notes.js";
import { type FoldData, Folds, sectionNotes } from "./folds.js";
import { formatOtherPaths, type PageKey, type PageSubject } from "./page-key.js";
import { layOut, type PageSection } from "./page.js";

/** The `x-` keys of a rule or of a block's settings. */
export type OwnKeys = Record<`x-${string}`, unknown>;

/** Picks the keys that are the user's own. */
export function ownKeys(written: object): OwnKeys {
  return Object.fromEntries(Object.entries(written).filter(([key]) => key.startsWith("x-")));
}

/** Gives each record every `x-` key that any has, so that a template may ask for it, while a typo is still an error. */
export function evenOut(records: readonly OwnKeys[]): void {
  const keys = new Set(records.flatMap((record) => Object.keys(ownKeys(record)) as (keyof OwnKeys)[]));
  for (const record of records) for (const key of keys) record[key] ??= null;
}

/** The cells of a key in a table. */
export interface RowData {
  /** Markdown. */
  type: string;
  required: boolean;
  /** It is required in some cases. */
  conditional: boolean;
  secret: boolean;
  deprecated: boolean;
  /** As JSON. */
  default: string | null;
  /** Markdown, as written. */
  comment: string | null;
  /** Markdown: the comment, followed by all else in sentences. */
  description: string;
}

/** The cells of a key whose notes have their links. */
export function rowData(entry: KeyFacts & { default?: string | undefined }, notes: readonly KeyNote[]): RowData {
  const text = followedBy(parseComment(entry.comment ?? ""), runningText(notes));
  return {
    type: writeMarkdown(entry.type, "prose"),
    required: entry.required,
    conditional: entry.conditional,
    secret: entry.secret,
    deprecated: Boolean(entry.deprecated),
    default: entry.default ?? null,
    comment: entry.comment ?? null,
    description: writeMarkdown([...formatDeprecation(entry.deprecated), " ", ...text], "prose"),
  };
}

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

/** Makes the cells and the entry of a key. The folds that must follow its table are added to `after`. */
type Words = (key: PageKey, folds: Folds, after: FoldData[]) => RowData & Pick<PathData, "entry">;

/** The sections of a page of tables. */
export function tableData(subject: PageSubject, anchors: Anchors): SectionData[] {
  const page = layOut(subject, (words, { row }) => (row ? undefined : anchors.take(slugOf(words))));
  return sectionData(page, subject, ({ entry }, folds, after) => ({
    ...rowData(entry, folds.afterTable(entry.notes, entry.path, after, anchors)),
    entry: null,
  }));
}

/** The sections of a page that has a heading for each key. */
export function chapterData(subject: PageSubject, anchors: Anchors): SectionData[] {
  const page = layOut(subject, (words) => anchors.take(slugOf(words)));
  return sectionData(page, subject, (key, folds) => {
    const { entry, anchor } = key;
    const { notes, folded } = folds.under(anchor, [...notesWithKeys(entry), ...formatOtherPaths(key)]);
    const passages = [...introOf(entry), factList(entry, notes), ...folded, entry.snippet()];
    return { ...rowData(entry, notes), entry: passagesForPage(passages) };
  });
}

function sectionData(page: readonly PageSection[], { sections }: PageSubject, wordsOf: Words): SectionData[] {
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
