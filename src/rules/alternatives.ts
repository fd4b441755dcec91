import { type Dict, getKey } from "../base/dict.js";
import { oncePer, remembering } from "../base/remembering.js";
import { bestMatches, type DictShape, tagsAmong } from "./best-match.js";
import type { Block, Field } from "./block.js";
import { sameValueRules } from "./graph.js";
import { DICT, kindOf, NULL } from "./kind.js";
import { converts, type Rule } from "./rule.js";
import { Unchecked } from "./stand-ins.js";

/** The alternatives that are left after a value's kind and some of its tags have been looked at. */
export class Choice {
  /** The next tag to look at. */
  readonly tag: string | undefined;
  /** All values that the candidates have for the tag. */
  readonly allowed: readonly unknown[];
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
    const tag = (this.tag = tags[index]);
    this.allowed = tag === undefined ? [] : [...new Set(candidates.flatMap((one) => allowedAt(one, tag) ?? []))];
    this.later = tags.slice(index + 1);
    for (const value of this.allowed) this.byValue.set(value, this);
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
  const shapeOf = isUnfinished ? (one: Rule) => ({ ...dictShapeOf(one), requires: () => false }) : dictShapeOf;
  return candidates.length === 1 ? [...candidates] : bestMatches(candidates, shapeOf, dict, tagsOf(rule));
}

const dictShapeOf = oncePer((alternative: Rule): DictShape => {
  const blocks = blocksAt(alternative);
  const names = new Set(blocks.flatMap(({ named }) => [...named.keys()]));
  return {
    requiredCount: requiredOf(alternative).length,
    requires: (key) => alternative.onDict?.named.get(key)?.rule.required === true,
    names: (key) => names.has(key),
    isMap: blocks.some(({ rest }) => rest !== undefined),
    valuesAt: remembering((key) => allowedAt(alternative, key)),
  };
});

/** The rule's `tag`, and the keys whose `values` tell its alternatives apart, those that most of them have first. */
export const tagsOf = oncePer(({ alternatives = [], tag }: Rule): string[] => {
  const listed = alternatives
    .flatMap((one) => blocksAt(one))
    .flatMap(({ fields }) => fields.filter((field) => field.rule.values));
  const inferred = tagsAmong(
    alternatives.map((one) => dictShapeOf(one)),
    new Set(listed.map(({ key }) => key)),
  );
  return [...new Set([tag ?? [], inferred].flat())];
});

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

/** Every block that can check a dict under a rule. */
const blocksAt = oncePer((rule: Rule): readonly Block[] =>
  sameValueRules([rule]).flatMap(({ onDict }) => onDict ?? []),
);

/** The keys without which a dict cannot be an alternative. */
export const requiredOf = oncePer(
  (alternative: Rule): readonly Field[] => alternative.onDict?.fields.filter(({ rule }) => rule.required) ?? [],
);
