import type { Rule } from "../../rules/rule.js";
import type { Catalog } from "../../spec/catalog.js";

import type { Inline } from "../markdown/inline.js";
import type { Entry } from "./entry.js";
import { valueAt } from "./model/find-key.js";
import type { Value } from "./model/forms.js";
import { formatKeyPath, type KeyPath } from "./model/key-path.js";
import { itemsOf, keysOf, type Member } from "./model/members.js";
import { variablesAt } from "./model/variables.js";
import { snippetOf } from "./snippet.js";
import { sharedRules } from "./words/comments.js";
import { factsOf, wordVariables } from "./words/facts.js";
import { type Note, notesOf } from "./words/note.js";
import { wordSchema } from "./words/word-schema.js";
import { type Choice, choicesOf } from "./words/word-values.js";
import { plainWording, type Wording } from "./words/wording.js";

/** The entry of one key, with the values that it lists. */
export interface Explanation extends Entry {
  values: Choice[];
}

/**
 * Gives the entry of the key at a path, of a spec that is named or given; `undefined` if no rule describes it. With the
 * `content` of the file, its tags choose among the forms of a union.
 */
export type Explain = (spec: string | Rule, path: KeyPath, content?: unknown) => Explanation | undefined;

/** Prepares to explain the keys of a catalog's specs, any number of times. */
export function explainer(catalog: Catalog): Explain {
  const wording = plainWording(catalog);
  return (spec, path, content) => {
    const root = typeof spec === "string" ? catalog.root(spec, "describe") : spec;
    const value = valueAt(root, path, content);
    return value && explainValue(root, value, wording);
  };
}

function explainValue(root: Rule, value: Value, wording: Wording): Explanation | undefined {
  if (value.member === undefined) return undefined;

  const facts = factsOf(value.member, wording);
  return {
    ...facts,
    notes: [
      ...facts.notes,
      ...saidAround(value.member, wording),
      ...wordVariables(value.rules, variablesAt(root, value.path, value)),
    ],
    path: formatKeyPath(value.path),
    keys: innerKeys(value).map(({ step }) => [{ code: formatKeyPath([step]) }]),
    values: choicesOf(value, wording),
    snippet: () => snippetOf(root, value.path, value, wording.concealment),
  };
}

/** What a JSON Schema says of a key stands with the dict around it, which the reader of one entry does not see. */
function saidAround({ step, parent }: Member, wording: Wording): Note[] {
  const mentions = (piece: Inline) =>
    typeof piece === "object" && "code" in piece && piece.code === formatKeyPath([step]);
  const phrases = sharedRules(parent).flatMap((rule) => wordSchema(rule, parent, wording));
  const start = [parent.path.length > 0 ? ["in ", { code: formatKeyPath(parent.path) }, ": "] : []].flat();
  return notesOf(...phrases.filter((phrase) => phrase.some(mentions)).map((phrase) => [...start, ...phrase]));
}

/** The keys of a value, or else those of its items. */
function innerKeys(value: Value) {
  const own = keysOf(value);
  const items = own.length === 0 ? itemsOf(value) : undefined;
  return items ? keysOf(items.value) : own;
}
