import { formatKeyPath, type KeyPath } from "../base/path.js";
import { oncePer } from "../base/remembering.js";
import type { Catalog } from "../link/catalog.js";
import type { Rule } from "../rules/rule.js";
import type { PlacedDefault } from "./graph/key-graph.js";
import { showValue, snippetOf } from "./graph/snippet.js";
import { type Inline, joinInline, type Passage } from "./markdown/inline.js";
import { parsePassages } from "./markdown/parse-comment.js";
import { passagesAsMarkdown } from "./markdown/write-markdown.js";
import { passagesAsText, type TextOptions } from "./markdown/write-text.js";
import type { KeyInValue, Value } from "./model/forms.js";
import { describedKeys, fileValue, itemsOf, valueAtPath } from "./model/members.js";
import { sampleFor } from "./model/sample.js";
import { isOnlyInFile, variablesAt } from "./model/variables.js";
import { formatDeprecation } from "./words/comments.js";
import { type DocsContext, docsContext } from "./words/context.js";
import { defaultOf, formatOnlyWith } from "./words/defaults.js";
import { factsOf, formatVariables, type KeyFacts } from "./words/facts.js";
import { asNotes, type KeyNote, listItems, unfolded } from "./words/notes.js";
import { type ListedValue, listedValuesOf } from "./words/values.js";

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
  const own = lines.filter((line) => line.length > 0).map((paragraph) => [{ paragraph }]);
  return { list: [...own, ...listItems(notes)] };
}

/** An entry as Markdown that stands alone, with no HTML and no snippet. */
export function entryMarkdown(entry: KeyEntry, { heading = true } = {}): string {
  const title: Passage = { paragraph: [{ style: "strong", inside: [{ code: entry.path }] }] };
  return passagesAsMarkdown([...(heading && entry.path ? [title] : []), ...standingAlone(entry, false)]);
}

/** A key's snippet at one of its paths. */
export function snippetAt(
  root: Rule,
  value: Value,
  placed: PlacedDefault,
  { specSecrets, formatOf }: DocsContext,
): Passage {
  const [variable] = variablesAt(root, placed.path, value);
  const sample = sampleFor(value, specSecrets);
  return snippetOf({ ...sample, path: placed.path, fallback: placed.value, format: formatOf(root), variable });
}

/** An entry for a terminal. */
export function entryText(entry: KeyEntry, options: TextOptions = {}): string {
  const body = passagesAsText(standingAlone(entry, true), { ...options, width: (options.width ?? 80) - 2 });
  const heading = passagesAsText([{ paragraph: [{ style: "strong", inside: [entry.path] }] }], options);
  return `${heading}\n\n${body.replace(/^(?=.)/gm, "  ")}`.trimStart();
}

function standingAlone(entry: KeyEntry, hasSnippet: boolean): Passage[] {
  const notes = unfolded(notesWithKeys(entry));
  return [...introOf(entry), factList(entry, notes), ...(hasSnippet ? [entry.snippet()] : [])];
}

/** The entry of one key, with the values that it lists. */
export interface Explanation extends KeyEntry {
  values: ListedValue[];
}

/**
 * Gives the entry of the key at a path, of a spec that is named or given; `undefined` if no rule describes it. With the
 * `content` of the file, its tags choose among the forms of a union.
 */
export type Explain = (spec: string | Rule, path: KeyPath, content?: unknown) => Explanation | undefined;

/** Prepares to explain the keys of a catalog's specs, any number of times. */
export function explainer(catalog: Catalog, context = docsContext(catalog)): Explain {
  const topValue = oncePer((root: Rule) => fileValue(root, context));
  return (spec, path, content) => {
    const root = typeof spec === "string" ? catalog.root(spec, "describe") : spec;
    const member = valueAtPath(topValue(root), path, content)?.member;
    return member && explainKey(root, member, context);
  };
}

function explainKey(root: Rule, member: KeyInValue, context: DocsContext): Explanation {
  const { value } = member;
  const facts = factsOf(member, context);
  const placed = defaultOf(value, context);
  const variables = formatVariables(
    value.rules,
    variablesAt(root, value.path, value),
    isOnlyInFile(root, value.path, value),
  );
  return {
    ...facts,
    default: placed.value === undefined ? undefined : showValue(placed.value),
    notes: [...formatOnlyWith(placed), ...facts.notes, ...variables],
    path: formatKeyPath(value.path),
    keys: innerKeys(value).map(({ step }) => [{ code: formatKeyPath([step]) }]),
    values: listedValuesOf(value, context),
    snippet: () => snippetAt(root, value, placed, context),
  };
}

/** The keys of a value, or else those of its items. */
function innerKeys(value: Value): KeyInValue[] {
  const own = describedKeys(value);
  const items = own.length === 0 ? itemsOf(value) : undefined;
  return items ? describedKeys(items.value) : own;
}
