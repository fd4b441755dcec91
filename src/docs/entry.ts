import type { Rule } from "../rules/rule.js";
import type { PlacedDefault } from "./graph/key-graph.js";
import { snippetOf } from "./graph/snippet.js";
import { type Inline, joinInline, type Passage } from "./markdown/inline.js";
import { parsePassages } from "./markdown/parse-comment.js";
import { passagesAsMarkdown } from "./markdown/write-passages.js";
import { passagesAsText, type TextOptions } from "./markdown/write-text.js";
import type { Value } from "./model/forms.js";
import { sampleFor } from "./model/sample.js";
import { fileFormatOf, variablesAt } from "./model/variables.js";
import { formatDeprecation } from "./words/comments.js";
import type { DocsContext } from "./words/context.js";
import type { KeyFacts } from "./words/facts.js";
import { asNotes, type KeyNote, listItems, placeFolds } from "./words/notes.js";

/** What the reader of one key is told. */
export interface KeyEntry extends KeyFacts {
  /** From the top of the file. */
  path: string;
  /** At that path, as JSON. A secret has none. */
  default: string | undefined;
  /** The keys directly inside it. */
  keys: Inline[][];
  /** Shows where it goes in the file. */
  snippet(): Passage;
}

/** What an entry says in its own words: a warning if the key is deprecated, and the whole comment. */
export function introOf({ deprecated, comment }: Pick<KeyEntry, "deprecated" | "comment">): Passage[] {
  return [...(deprecated ? [{ paragraph: formatDeprecation(deprecated) }] : []), ...parsePassages(comment ?? "")];
}

/** All notes of an entry that has a heading of its own, followed by the keys inside it. */
export function notesWithKeys({ notes, keys }: KeyEntry): KeyNote[] {
  return [...notes, ...asNotes(keys.length > 0 ? ["keys: ", ...joinInline(keys, ", ")] : [])];
}

/** The list of an entry's type, default and `notes`. */
export function factList(entry: KeyEntry, notes: readonly KeyNote[]): Passage {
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
export function entryMarkdown(entry: KeyEntry, { heading = true, snippet = true } = {}): string {
  const title: Passage = { paragraph: [{ style: "strong", inside: [{ code: entry.path }] }] };
  return passagesAsMarkdown([...(heading && entry.path ? [title] : []), ...standingAlone(entry, snippet)]);
}

/** A key's snippet at one of its paths. */
export function snippetAt(root: Rule, value: Value, placed: PlacedDefault, { concealment }: DocsContext): Passage {
  const [variable] = variablesAt(root, placed.path, value);
  const sample = sampleFor(value, concealment);
  return snippetOf({ ...sample, path: placed.path, fallback: placed.value, format: fileFormatOf(root), variable });
}

/** An entry for a terminal. */
export function entryText(entry: KeyEntry, options: TextOptions = {}): string {
  const body = passagesAsText(standingAlone(entry, true), { ...options, width: (options.width ?? 80) - 2 });
  const heading = passagesAsText([{ paragraph: [{ style: "strong", inside: [entry.path] }] }], options);
  return `${heading}\n\n${body.replace(/^(?=.)/gm, "  ")}`.trimStart();
}

function standingAlone(entry: KeyEntry, hasSnippet: boolean): Passage[] {
  const notes = placeFolds(notesWithKeys(entry), ({ inPlace }) => inPlace);
  return [...introOf(entry), factList(entry, notes), ...(hasSnippet ? [entry.snippet()] : [])];
}
