import type { Rule } from "../rules/rule.js";
import type { Catalog } from "../link/catalog.js";

import type { Entry } from "./entry.js";
import { valueAt } from "./model/find-key.js";
import type { Value } from "./model/forms.js";
import { formatKeyPath, type KeyPath } from "./model/key-path.js";
import { itemsOf, keysOf } from "./model/members.js";
import { variablesAt } from "./model/variables.js";
import { snippetOf } from "./snippet.js";

import { factsOf, formatVariables } from "./words/facts.js";

import { formatAround } from "./words/word-around.js";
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
    notes: [...facts.notes, ...formatVariables(value.rules, variablesAt(root, value.path, value))],
    path: formatKeyPath(value.path),
    around: formatAround(value.member, wording),
    keys: innerKeys(value).map(({ step }) => [{ code: formatKeyPath([step]) }]),
    values: choicesOf(value, wording),
    snippet: () => snippetOf(root, value.path, value, wording.concealment),
  };
}

/** The keys of a value, or else those of its items. */
function innerKeys(value: Value) {
  const own = keysOf(value);
  const items = own.length === 0 ? itemsOf(value) : undefined;
  return items ? keysOf(items.value) : own;
}
