import type { Rule } from "../../rules/rule.js";
import type { Catalog } from "../../spec/catalog.js";
import { Concealment } from "../concealment.js";
import { allRoots } from "../roots.js";
import type { Entry } from "./entry.js";
import { valueAt } from "./model/find-key.js";
import type { Value } from "./model/forms.js";
import { formatKeyPath, type KeyPath } from "./model/key-path.js";
import { itemsOf, keysOf } from "./model/members.js";
import { variablesAt } from "./model/variables.js";
import { snippetOf } from "./snippet.js";
import { factsOf, wordVariables } from "./words/facts.js";
import { type Choice, choicesOf } from "./words/word-values.js";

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
  const concealment = new Concealment(allRoots(catalog));
  return (spec, path, content) => {
    const root = typeof spec === "string" ? catalog.root(spec, "describe") : spec;
    const value = valueAt(root, path, content);
    return value && explainValue(root, value, concealment);
  };
}

function explainValue(root: Rule, value: Value, concealment: Concealment): Explanation | undefined {
  if (value.member === undefined) return undefined;
  const wording = { concealment, refer: () => [] };
  const facts = factsOf(value.member, wording);
  return {
    ...facts,
    notes: [...facts.notes, ...wordVariables(value.rules, variablesAt(root, value.path, value))],
    path: formatKeyPath(value.path),
    keys: innerKeys(value).map(({ step }) => [{ code: formatKeyPath([step]) }]),
    values: choicesOf(value, wording),
    snippet: () => snippetOf(root, value.path, value, concealment),
  };
}

/** The keys of a value, or else those of its items. */
function innerKeys(value: Value) {
  const own = keysOf(value);
  const items = own.length === 0 ? itemsOf(value) : undefined;
  return items ? keysOf(items.value) : own;
}
