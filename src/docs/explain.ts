import { formatKeyPath, ITEM, type KeyPath, NAME, type Wildcard } from "../base/path.js";
import type { Catalog } from "../link/catalog.js";
import { DICT, LIST } from "../rules/kind.js";
import type { Rule } from "../rules/rule.js";
import { type KeyEntry, snippetAt } from "./entry.js";
import { cached, groupBy, numbering, once } from "./graph/collections.js";
import { allPlaces, type GraphKey, type KeyGraph, type KeyNode } from "./graph/key-graph.js";
import { showValue } from "./graph/snippet.js";
import { type Form, type KeyInValue, type Value, wholeReach } from "./model/forms.js";
import {
  describedKeys,
  fileValue,
  forbiddenKeysOf,
  itemsOf,
  memberAt,
  renamedKeysOf,
  valueAtPath,
} from "./model/members.js";
import { variablesAt } from "./model/variables.js";
import { docsContext, type DocsContext } from "./words/context.js";
import { defaultOf, formatOnlyWith, ownDefault } from "./words/defaults.js";
import { factsOf, formatVariables } from "./words/facts.js";
import { type ListedValue, listedValuesOf } from "./words/values.js";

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
  const topValue = cached((root: Rule) => fileValue(root, context));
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
  const variables = formatVariables(value.rules, variablesAt(root, value.path, value));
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

/** Prepares to give the keys of any number of specs as graphs, which share the nodes of shared blocks. */
export function keyGraphs(context: DocsContext): (root: Rule) => KeyGraph<KeyInValue> {
  const nodes = new Map<string, KeyNode<KeyInValue>>();
  const numberOf = numbering<unknown>();
  const nodeOf = (value: Value): KeyNode<KeyInValue> => {
    const signature = signatureOf(value, numberOf);
    const node = nodes.get(signature) ?? makeNode(value, context, nodeOf);
    nodes.set(signature, node);
    return node;
  };
  return (root) => {
    const top = nodeOf(fileValue(root, context));
    const moves = new Map(root.top?.moves.map(({ from, to }) => [from.join("."), to]));
    return { top, moves, variables: once(() => variablesIn(root, top)) };
  };
}

/** A text that is the same for values that hold the same keys. */
function signatureOf(value: Value, numberOf: (thing: unknown) => number): string {
  const partsOf = ({ kinds, rules }: Form) => {
    const parts = rules.flatMap((rule) => [rule.onDict, rule.onList?.rest, rule.step("json_schema"), rule.keyFormat]);
    return kinds & (DICT | LIST) ? [kinds, ...new Set(parts.filter(Boolean).map(numberOf))].join() : "";
  };
  const forms = new Set(value.forms.map(partsOf).filter(Boolean));
  if (forms.size === 0) return "";
  const cases = new Set(value.cases?.map(({ rule }) => numberOf(rule)));
  // Which keys a dict has may depend on the form of the dict around it.
  const { variants = [] } = value.member ?? {};
  const outer = new Set(variants.length > 1 ? variants.flatMap(({ within }) => within.map(partsOf)) : []);
  return JSON.stringify([forms, cases, outer].map((set) => [...set].sort()));
}

function makeNode(
  value: Value,
  context: DocsContext,
  nodeOf: (value: Value) => KeyNode<KeyInValue>,
): KeyNode<KeyInValue> {
  const reach = wholeReach(context);
  const members = [...describedKeys(value, reach), memberAt(value, ITEM, ITEM, reach) ?? []].flat();
  const keyOf = (member: KeyInValue): GraphKey<KeyInValue> => ({
    get own() {
      return ownDefault(member, context);
    },
    data: member,
    inside: once(() => nodeOf(member.value)),
  });
  const maps = members.find(({ step }) => step === NAME)?.variants.flatMap(({ within }) => within) ?? [];
  const patterns = maps.map(({ rules }) => rules.find(({ keyFormat }) => keyFormat)?.keyFormat?.regex);
  return {
    kinds: value.forms.reduce((all, { kinds }) => all | kinds, 0) & (DICT | LIST),
    keys: new Map(members.map((member) => [member.step as string | Wildcard, keyOf(member)])),
    renamed: renamedKeysOf(value),
    forbidden: forbiddenKeysOf(value),
    namePatterns: patterns.every((pattern) => pattern !== undefined) ? [...new Set(patterns)] : [],
  };
}

function variablesIn(root: Rule, top: KeyNode<KeyInValue>): Map<string, KeyPath> {
  const pairs = allPlaces(top).flatMap(({ path, key }) => {
    const names = key ? variablesAt(root, path, key.data.value) : [];
    return names.map((name) => [name, path] as const);
  });
  const byName = groupBy(pairs, ([name]) => name);
  return new Map([...byName].map(([name, [first]]) => [name, first?.[1] ?? []]));
}
