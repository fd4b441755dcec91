import { type Inline, joinInline } from "./markdown/inline.js";
import { parsePassages } from "./markdown/parse-passages.js";
import type { Passage } from "./markdown/passage.js";
import { passagesAsMarkdown } from "./markdown/write-passages.js";
import { passagesAsText, type TextOptions } from "./markdown/write-text.js";
import { formatDeprecation } from "./words/comments.js";
import type { Facts } from "./words/facts.js";
import { listItems, type Note, notesOf, placeFolds } from "./words/note.js";

/** What the reader of one key is told. */
export interface Entry extends Facts {
  /** From the top of the file. */
  path: string;
  /** What the dict around it demands of it. A table has that in the row of the dict. */
  around: Note[];
  /** The keys directly inside it. */
  keys: Inline[][];
  /** Shows where it goes in the file. */
  snippet(): Passage;
}

/** What an entry says in its own words: a warning if the key is deprecated, and the whole comment. */
export function introOf({ deprecated, comment }: Pick<Entry, "deprecated" | "comment">): Passage[] {
  return [...(deprecated ? [{ paragraph: formatDeprecation(deprecated) }] : []), ...parsePassages(comment ?? "")];
}

/** All notes of an entry that has a heading of its own, followed by the keys inside it. */
export function notesWithKeys({ notes, around, keys }: Entry): Note[] {
  return [...around, ...notes, ...notesOf(keys.length > 0 ? ["keys: ", ...joinInline(keys, ", ")] : [])];
}

/** The list of an entry's type, default and `notes`. */
export function factList(entry: Entry, notes: readonly Note[]): Passage {
  const lines: Inline[][] = [
    ["Type: ", ...entry.type],
    entry.required ? [{ style: "strong", inside: ["Required"] }] : [],
    entry.default === undefined ? [] : ["Default: ", { code: entry.default }],
  ];
  return {
    list: [...lines.filter((line) => line.length > 0).map((paragraph) => [{ paragraph }]), ...listItems(notes)],
  };
}

/** An entry as Markdown that stands alone, and has no HTML. */
export function entryMarkdown(entry: Entry, { heading = true, snippet = true } = {}): string {
  const title: Passage = { paragraph: [{ style: "strong", inside: [{ code: entry.path }] }] };
  return passagesAsMarkdown([...(heading && entry.path ? [title] : []), ...standingAlone(entry, snippet)]);
}

/** An entry for a terminal. */
export function entryText(entry: Entry, options: TextOptions = {}): string {
  const body = passagesAsText(standingAlone(entry, true), { ...options, width: (options.width ?? 80) - 2 });
  return `${passagesAsText([{ paragraph: [{ style: "strong", inside: [entry.path] }] }], options)}\n\n${body.replace(/^(?=.)/gm, "  ")}`.trimStart();
}

function standingAlone(entry: Entry, hasSnippet: boolean): Passage[] {
  const schemas: Passage[] = [];
  const notes = placeFolds(notesWithKeys(entry), ({ inPlace, inside }) => {
    schemas.push(...inside.filter((passage) => "fence" in passage));
    return inPlace;
  });
  const example: Passage[] = hasSnippet
    ? [...(schemas.length > 0 ? [{ paragraph: ["In the file:"] }] : []), entry.snippet()]
    : [];
  return [...introOf(entry), factList(entry, notes), ...schemas, ...example];
}
