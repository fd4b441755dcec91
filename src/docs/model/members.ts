import { getOwn, isDict } from "../../base/dict.js";
import { ITEM, type KeyPath, type KeyStep, NAME } from "../../base/path.js";
import { oncePer } from "../../base/remembering.js";
import { conditionalRules } from "../../json-schema/describe/conditional-rules.js";
import type { Block } from "../../rules/block.js";
import { equal } from "../../rules/deep-values.js";
import { DICT, LIST } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import type { Phrase } from "../../rules/step.js";
import { isItem } from "../graph/key-graph.js";
import {
  type Form,
  type KeyInValue,
  type Reach,
  reachInside,
  type SchemaCase,
  type Value,
  valueOf,
  type Variant,
  wholeReach,
} from "./forms.js";
import { earlierNamesOf, forbids, listsValues } from "./limits.js";

/** The value of a whole file. */
export function fileValue(root: Rule, reach: Pick<Reach, "isHidden">): Value {
  return valueOf([[root]], [], wholeReach(reach));
}

/** The forms of a value that are dicts. */
export function dictForms({ forms }: Value): Form[] {
  return forms.filter(({ kinds }) => kinds & DICT);
}

/** The keys that a form names, wherever they are described, each with its rules. */
export const fieldsOf = oncePer((form: Form): ReadonlyMap<string, readonly Rule[]> => {
  const fields = new Map<string, Rule[]>();
  for (const { key, rule } of form.rules.flatMap(({ onDict }) => onDict?.fields ?? []))
    fields.set(key, [...(fields.get(key) ?? []), rule]);
  return fields;
});

/** The keys that the rules of a value name, in any of its forms or under any condition. Some may be forbidden. */
export const keyNamesOf = oncePer((value: Value): string[] => {
  const forms = [...dictForms(value), ...schemaCasesOf(value).flatMap((one) => one.forms)];
  return [...new Set(forms.flatMap((form) => [...fieldsOf(form).keys()]))];
});

/** The keys that are named only in order to forbid them. */
export const forbiddenKeysOf = oncePer((value: Value): ReadonlySet<string> => {
  const fields = dictForms(value).flatMap((form) => [...fieldsOf(form)]);
  const forbidden = new Set(fields.filter(([, rules]) => rules.some(forbids)).map(([key]) => key));
  for (const [key, rules] of fields) if (!rules.some(forbids)) forbidden.delete(key);
  return forbidden;
});

/** The keys that are described under a value, in written order, and last the one that stands for all others. */
export function describedKeys(parent: Value, reach = reachInside(parent)): KeyInValue[] {
  return [...keyNamesOf(parent), NAME].flatMap((step) => memberAt(parent, step, step, reach) ?? []);
}

/** The items of a value, if it can be a list and a rule describes them here. */
export function itemsOf(parent: Value): KeyInValue | undefined {
  return memberAt(parent, ITEM);
}

/** The member that a rule describes under a name or a wildcard. `shown` takes the place of that in its path. */
export function memberAt(
  parent: Value,
  step: KeyStep,
  shown = step,
  reach = reachInside(parent),
): KeyInValue | undefined {
  const cases = casesAt(parent, step);
  const own = ownVariants(parent, step);
  const isElsewhere = (form: Form) => (typeof step === "string" ? fieldsOf(form).has(step) : form.links.length > 0);
  const isOwn = own.length > 0 || parent.forms.some(isElsewhere);
  const variants = isOwn ? own : schemaVariants(parent, step, cases);
  if (variants.length === 0) return undefined;
  // What one form adds to the rules of another takes nothing away from what is allowed.
  const widest = variants.filter(
    ({ rules }) => !variants.some((one) => one.rules.length < rules.length && includesAll(rules, one.rules)),
  );
  const lists = widest.map(({ rules }) => rules);
  const value = valueOf(lists, [...parent.path, shown], reach);
  if (isOwn) value.cases = cases;
  value.member = { step, parent, variants, value };
  return value.member;
}

/** The value at a path. With the `content` of the file, its tags choose among the forms on the way. */
export function valueAtPath(top: Value, path: KeyPath, content?: unknown): Value | undefined {
  let value: Value | undefined = top;
  for (const step of path) {
    value = value && (memberOf(narrowed(value, content, step), step) ?? memberOf(value, step))?.value;
    content = typeof content === "object" && content && typeof step !== "object" ? getOwn(content, step) : undefined;
  }
  return value;
}

/** The present name of each key of a value that had another one. */
export function renamedKeysOf(value: Value): Map<string, string> {
  const fields = dictForms(value).flatMap((form) => [...fieldsOf(form)]);
  const pairs = fields.flatMap(([key, rules]) => rules.flatMap(earlierNamesOf).map((name) => [name, key] as const));
  return new Map(pairs.reverse());
}

/** Tells whether each of `others` is among the `rules`. */
export function includesAll(rules: readonly Rule[], others: readonly Rule[]): boolean {
  return others.every((rule) => rules.includes(rule));
}

/** The member of a value under a key, one of its earlier names, an index or a wildcard. */
function memberOf(parent: Value, step: KeyStep): KeyInValue | undefined {
  // A path has an end, so that it may lead through a recursive spec any number of times.
  const at = (named: KeyStep, shown: KeyStep) => memberAt(parent, named, shown, wholeReach(parent));
  if (isItem(step)) return at(ITEM, step);
  const named = at(step, step);
  if (named || typeof step !== "string" || forbiddenKeysOf(parent).has(step)) return named;
  const renamed = renamedKeysOf(parent).get(step);
  return at(renamed ?? NAME, renamed ?? step);
}

function narrowed(value: Value, content: unknown, except: KeyStep): Value {
  if (!isDict(content) || dictForms(value).length < 2) return value;
  const fits = ([key, rules]: [string, readonly Rule[]]) => {
    const given = key === except ? undefined : getOwn(content, key);
    if (given === undefined) return true;
    return rules.filter(listsValues).every(({ values }) => values?.some((one) => equal(one, given)));
  };
  return { ...value, forms: dictForms(value).filter((form) => [...fieldsOf(form)].every(fits)) };
}

function ownVariants(parent: Value, step: KeyStep): Variant[] {
  const variants: Variant[] = [];
  for (const form of parent.forms) {
    const rules = rulesIn(form, step);
    if (rules.length === 0 || rules.some(forbids)) continue;
    const same = variants.find((one) => one.rules.length === rules.length && includesAll(rules, one.rules));
    if (same) same.within.push(form);
    else variants.push({ rules, within: [form] });
  }
  return variants;
}

function rulesIn(form: Form, step: KeyStep): readonly Rule[] {
  if (!(form.kinds & (step === ITEM ? LIST : DICT))) return [];
  if (typeof step === "string")
    return form.links.some(({ named }) => named.has(step)) ? [] : (fieldsOf(form).get(step) ?? []);
  return form.rules.flatMap(({ block, onDict, onList }) => {
    const rest = (step === ITEM ? onList : onDict)?.rest;
    return rest === undefined || (rest === block?.rest && form.links.includes(block)) ? [] : rest;
  });
}

/** What JSON Schemas say of a value, each part with its condition and its forms. */
const schemaCasesOf = oncePer((value: Value): { when: Phrase; forms: readonly Form[] }[] => {
  const withForms = ({ rule, when }: SchemaCase) => ({ when, forms: valueOf([[rule]], [], wholeReach(value)).forms });
  const casesIn = (forms: readonly Form[], outer: Phrase) =>
    [...new Set(forms.flatMap(({ rules }) => rules))]
      .flatMap((rule) => conditionalRules(rule, value.isHidden(rule)))
      .map(({ rule, when }) => withForms({ rule, when: bothOf(outer, when) }));
  const inherited = (value.cases ?? []).map(withForms);
  return [...casesIn(value.forms, []), ...inherited.flatMap((one) => [one, ...casesIn(one.forms, one.when)])];
});

function bothOf(first: Phrase, second: Phrase): Phrase {
  return first.length > 0 && second.length > 0 ? [...first, ", and ", ...second] : [...first, ...second];
}

function casesAt(parent: Value, step: KeyStep): SchemaCase[] {
  return schemaCasesOf(parent).flatMap(({ when, forms }) => {
    const rules = new Set(forms.flatMap((form) => rulesIn(form, step)));
    return [...rules].filter((rule) => !forbids(rule)).map((rule) => ({ rule, when }));
  });
}

/** The variants of a member that only JSON Schemas name: one if it always has a rule, or else one for each condition. */
function schemaVariants(parent: Value, step: KeyStep, cases: readonly SchemaCase[]): Variant[] {
  const within = cases.length > 0 ? parent.forms.filter((form) => admits(form, step)) : [];
  if (within.length === 0) return [];
  const always = cases.filter(({ when }) => when.length === 0).map(({ rule }) => rule);
  if (always.length > 0) return [{ rules: always, within, when: [] }];
  return cases.map(({ rule, when }) => ({ rules: [rule], within, when }));
}

/** Tells whether the blocks of a form let a member through that they do not name. */
function admits({ kinds, rules }: Form, step: KeyStep): boolean {
  if (!(kinds & (step === ITEM ? LIST : DICT))) return false;
  const refuses = ({ unknown, rest, ignore }: Block) => {
    const isIgnored = ignore !== undefined && (typeof step !== "string" || ignore.regex.test(step));
    return unknown === "error" && rest === undefined && !isIgnored;
  };
  return step === ITEM || !rules.some(({ onDict }) => onDict && refuses(onDict));
}
