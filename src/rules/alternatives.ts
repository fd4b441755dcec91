import { type Dict, getKey } from "../base/dict.js";
import { bestMatches, type DictShape, tagsAmong } from "./best-match.js";
import type { Block, Field } from "./block.js";
import { sameValueRules } from "./graph.js";
import { DICT, kindOf, NULL } from "./kind.js";
import { converts, type Rule } from "./rule.js";
import { Unchecked } from "./unchecked.js";

/** The alternatives that are left after a value's kind and some of its tags have been looked at. */
export class Choice {
  /** The next tag to look at. */
  readonly tag: string | undefined;
  private readonly later: readonly string[];
  private readonly byValue = new Map<unknown, Choice>();
  private absent: Choice | undefined;
  private other: Choice | undefined;

  constructor(
    private readonly rule: Rule,
    readonly candidates: readonly Rule[],
    tags: readonly string[],
    /** The choice before this one, and the value of its tag. */
    readonly from?: { choice: Choice; value?: unknown },
  ) {
    // Where one alternative is left, only a constant can still say that the value is none of them.
    const most = candidates.length > 1 ? Infinity : rule.tag === undefined ? 1 : 0;
    const tells = (key: string) =>
      candidates.some((one) => (allowedAt(one, key)?.length ?? NaN) <= (key === rule.tag ? Infinity : most));
    const index = tags.findIndex(tells);
    this.tag = tags[index];
    this.later = tags.slice(index + 1);
    for (const value of this.allowed) this.byValue.set(value, this);
  }

  /** All values that the candidates have for the tag. */
  get allowed(): unknown[] {
    const { tag } = this;
    return tag === undefined ? [] : [...new Set(this.candidates.flatMap((one) => allowedAt(one, tag) ?? []))];
  }

  /** The choice for a dict whose tag has this value. */
  next(value: unknown): Choice {
    const known = this.byValue.get(value);
    if (known !== undefined && known !== this) return known;
    const { rule, candidates, later } = this;
    const tag = this.tag as string;
    if (known === undefined && (value === undefined || value === null || value instanceof Unchecked))
      return (this.absent ??= new Choice(rule, candidates, later, { choice: this }));
    const fitting = () => candidates.filter((one) => allowedAt(one, tag)?.includes(value) ?? true);
    if (known === undefined) return (this.other ??= this.unlisted(fitting()));
    const choice = new Choice(rule, fitting(), later, { choice: this, value });
    this.byValue.set(value, choice);
    return choice;
  }

  /** An optional key with a few values is no true tag: a wrong value there says nothing about what was meant. */
  private unlisted(open: readonly Rule[]): Choice {
    const { rule, candidates } = this;
    const tag = this.tag as string;
    const insists = (one: Rule) => allowedAt(one, tag)?.length === 1 || requiredOf(one).some(({ key }) => key === tag);
    const isDecided = open.length > 0 || tag === rule.tag || candidates.every(insists);
    return new Choice(rule, isDecided ? open : candidates, this.later, { choice: this });
  }
}

const choices = new WeakMap<Rule, Choice[]>();

/** The alternatives of a rule for a kind of value, before any tag has been looked at. */
export function firstChoice(rule: Rule, kind: number): Choice {
  let byKind = choices.get(rule);
  if (byKind === undefined) choices.set(rule, (byKind = []));
  return (byKind[31 - Math.clz32(kind)] ??= new Choice(
    rule,
    rule.alternatives?.filter((one) => one.kinds & kind || (kind === NULL && one.nullable)) ?? [],
    kind === DICT ? tagsOf(rule) : [],
  ));
}

/** Narrows the alternatives of a rule down by a value's kind, and then by its tags. */
export function choiceFor(rule: Rule, value: unknown): Choice {
  let choice = firstChoice(rule, kindOf(value));
  while (choice.tag !== undefined) choice = choice.next(getKey(value as Dict, choice.tag));
  return choice;
}

/** The alternatives of a rule that a value can have been meant as, by its type and then by its tags. */
export function candidatesOf(rule: Rule, value: unknown): readonly Rule[] {
  return choiceFor(rule, value).candidates;
}

/**
 * Those of some alternatives of a rule that a dict matches best. In one that `isUnfinished`, as an editor sees it, the
 * required keys tell nothing.
 */
export function meantAmong(rule: Rule, candidates: readonly Rule[], dict: Dict, isUnfinished = false): Rule[] {
  const shapeOf = (alternative: Rule): DictShape => ({
    requiredCount: requiredOf(alternative).length,
    requires: (key) => !isUnfinished && alternative.onDict?.named.get(key)?.rule.required === true,
    names: (key) => blocksAt(alternative).some(({ named }) => named.has(key)),
    isMap: blocksAt(alternative).some(({ rest }) => rest !== undefined),
    valuesAt: (key) => allowedAt(alternative, key),
  });
  return bestMatches(candidates, shapeOf, dict, tagsOf(rule));
}

const tags = new WeakMap<Rule, string[]>();

/** The rule's `tag`, and the keys whose `values` tell its alternatives apart, those that most of them have first. */
export function tagsOf(rule: Rule): string[] {
  let keys = tags.get(rule);
  if (keys === undefined) {
    const alternatives = rule.alternatives ?? [];
    const listed = alternatives.flatMap(blocksAt).flatMap(({ fields }) => fields.filter((field) => field.rule.values));
    const shapes = alternatives.map((one) => ({ valuesAt: (key: string) => allowedAt(one, key) }));
    const inferred = tagsAmong(shapes, new Set(listed.map(({ key }) => key)));
    keys = [...new Set([rule.tag ?? [], inferred].flat())];
    tags.set(rule, keys);
  }
  return keys;
}

/** The scalars that an alternative allows for a key, if it insists on a list of them, in each of its own forms. */
export function allowedAt(alternative: Rule, key: string, open: readonly Rule[] = []): readonly unknown[] | undefined {
  const rule = alternative.onDict?.named.get(key)?.rule;
  if (rule?.values && rule.severity === "error" && !converts(rule))
    return rule.values.some((value) => typeof value === "object" && value !== null) ? undefined : rule.values;
  const union = alternative.alternatives ? alternative : alternative.onDict?.self;
  if (union?.alternatives === undefined || union.otherTags !== "error" || open.includes(union)) return undefined;
  const forms = union.alternatives.filter(({ kinds }) => kinds & DICT);
  const lists = forms.map((form) => allowedAt(form, key, [...open, union]));
  return lists.length === 0 || lists.includes(undefined) ? undefined : [...new Set(lists.flat())];
}

const blocks = new WeakMap<Rule, Block[]>();

/** Every block that can check a dict under a rule. */
export function blocksAt(rule: Rule): readonly Block[] {
  let all = blocks.get(rule);
  if (all === undefined) blocks.set(rule, (all = sameValueRules([rule]).flatMap(({ onDict }) => onDict ?? [])));
  return all;
}

const required = new WeakMap<Rule, Field[]>();

/** The keys without which a dict cannot be an alternative. */
export function requiredOf(alternative: Rule): readonly Field[] {
  let fields = required.get(alternative);
  if (fields === undefined)
    required.set(alternative, (fields = alternative.onDict?.fields.filter(({ rule }) => rule.required) ?? []));
  return fields;
}
