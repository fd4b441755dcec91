import { DICT, LIST } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { type Form, reachInside, type Value, valueOf } from "./forms.js";
import { ITEM, type KeyStep, NAME } from "./key-path.js";

/** The rules of a key in some of the forms of the dict around it. */
export interface Variant {
  rules: readonly Rule[];
  within: Form[];
}

/** A key, or the items of a list, merged over all forms of the value around it. */
export interface Member {
  step: KeyStep;
  value: Value;
  parent: Value;
  variants: readonly Variant[];
}

const knownFields = new WeakMap<Form, Map<string, Rule[]>>();

/** The forms of a value that are dicts. */
export function dictForms({ forms }: Value): Form[] {
  return forms.filter(({ kinds }) => kinds & DICT);
}

/** The keys that a form names, wherever they are described, each with its rules. */
export function fieldsOf(form: Form): ReadonlyMap<string, readonly Rule[]> {
  let fields = knownFields.get(form);
  if (fields === undefined) {
    knownFields.set(form, (fields = new Map<string, Rule[]>()));
    for (const { key, rule } of form.rules.flatMap(({ onDict }) => onDict?.fields ?? []))
      fields.set(key, [...(fields.get(key) ?? []), rule]);
  }
  return fields;
}

/** The keys that the rules of a value name, in any of its forms. */
export function namesOf(value: Value): string[] {
  return [...new Set(dictForms(value).flatMap((form) => [...fieldsOf(form).keys()]))];
}

/** The keys that are described under a value, in written order, and last the one that stands for all others. */
export function keysOf(parent: Value): Member[] {
  return [...namesOf(parent), NAME].flatMap((step) => memberAt(parent, step) ?? []);
}

/** The items of a value, if it can be a list and a rule describes them here. */
export function itemsOf(parent: Value): Member | undefined {
  return memberAt(parent, ITEM);
}

/** The member that a rule describes under a name or a wildcard. `shown` takes the place of that in its path. */
export function memberAt(parent: Value, step: KeyStep, shown = step, reach = reachInside(parent)): Member | undefined {
  const variants: Variant[] = [];
  for (const form of parent.forms) {
    const rules = form.kinds & (step === ITEM ? LIST : DICT) ? rulesAt(form, step) : [];
    if (rules.length === 0) continue;
    const same = variants.find((one) => one.rules.length === rules.length && includesAll(rules, one.rules));
    if (same) same.within.push(form);
    else variants.push({ rules, within: [form] });
  }
  if (variants.length === 0) return undefined;
  // What one form adds to the rules of another takes nothing away from what is allowed.
  const widest = variants.filter(
    ({ rules }) => !variants.some((one) => one.rules !== rules && includesAll(rules, one.rules)),
  );
  const lists = widest.map(({ rules }) => rules);
  const value = valueOf(lists, [...parent.path, shown], reach);
  return (value.member = { step, parent, variants, value });
}

function rulesAt(form: Form, step: KeyStep): readonly Rule[] {
  if (typeof step === "string")
    return form.links.some(({ named }) => named.has(step)) ? [] : (fieldsOf(form).get(step) ?? []);
  return form.rules.flatMap(({ block, onDict, onList }) => {
    const rest = (step === ITEM ? onList : onDict)?.rest;
    return rest === undefined || (rest === block?.rest && form.links.includes(block)) ? [] : rest;
  });
}

/** Tells whether each of `others` is among the `rules`. */
export function includesAll(rules: readonly Rule[], others: readonly Rule[]): boolean {
  return others.every((rule) => rules.includes(rule));
}
