import { visible } from "../../base/text.js";
import { type Anchors, slugOf } from "../markdown/anchors.js";
import { plainText } from "../markdown/inline.js";
import { parseComment } from "../markdown/parse-comment.js";
import { writeMarkdown } from "../markdown/write-markdown.js";
import { passagesForPage } from "../markdown/write-passages.js";
import type { Entry } from "../entry.js";
import { formatDeprecation } from "../words/comments.js";
import { followedBy, type Note, runningText } from "../words/note.js";
import { foldPassage, type Folds } from "./folds.js";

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

/** A long list or a schema that follows a table, under a heading of its own. Both texts are Markdown. */
export interface FoldData {
  title: string;
  body: string;
}

/** The cells of a key whose notes have their links. */
export function rowData(entry: Entry, notes: readonly Note[]): RowData {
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

/** Links the notes of the key `name` to their folds, and adds those that are new to the ones `after` its table. */
export function foldAfterTable(
  notes: readonly Note[],
  name: string,
  after: FoldData[],
  folds: Folds,
  anchors: Anchors,
): Note[] {
  return folds.link(notes, (fold) => {
    const title = [`${fold.subject} of `, { code: name }];
    after.push({ title: writeMarkdown(title, "heading"), body: passagesForPage([foldPassage(fold)]) });
    return anchors.take(slugOf(visible(plainText(title))));
  });
}
