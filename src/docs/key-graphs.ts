import { groupBy } from "../base/group-by.js";
import { ITEM, type KeyPath, NAME, type Wildcard } from "../base/path.js";
import { numbering, once } from "../base/remembering.js";
import { DICT, LIST } from "../rules/kind.js";
import type { Rule } from "../rules/rule.js";
import { allPlaces, type GraphKey, type KeyGraph, type KeyNode } from "./graph/key-graph.js";
import { type Form, type KeyInValue, type Value, wholeReach } from "./model/forms.js";
import { describedKeys, fileValue, forbiddenKeysOf, memberAt, renamedKeysOf } from "./model/members.js";
import { variablesAt } from "./model/variables.js";
import type { DocsContext } from "./words/context.js";
import { ownDefault } from "./words/defaults.js";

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
  const variants = members.find(({ step }) => step === NAME)?.variants ?? [];
  const patterns = variants.flatMap(({ within, when }) =>
    within.map((form) => namePatternOf(form, when !== undefined)),
  );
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

/** What the keys of a map must match. Those that only a JSON Schema describes are the ones that the block passes over. */
function namePatternOf({ rules }: Form, isBySchema: boolean): RegExp | undefined {
  const ignored = ({ onDict }: Rule) => (isBySchema && onDict?.unknown === "error" ? onDict.ignore : undefined);
  return rules.flatMap((rule) => rule.keyFormat ?? ignored(rule) ?? [])[0]?.regex;
}
