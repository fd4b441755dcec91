import type { Block } from "../../../rules/block.js";
import type { Phrase } from "../../../rules/constraint.js";
import { equal } from "../../../rules/equal.js";
import type { Rule } from "../../../rules/rule.js";
import { listOf } from "../../../rules/spec.js";
import type { Concealment } from "../../concealment.js";
import type { Form } from "./forms.js";

/** One thing that a rule demands of a value. */
export interface Limit {
  key: string;
  argument: unknown;
  /** The kinds of value that it says something about. */
  takes: number;
  words(): Phrase;
}

/** What a rule demands of a value, beyond its type. */
export function limitsOf(rule: Rule): Limit[] {
  return [...rule.early, ...rule.late];
}

/** Tells whether a rule lists its values. */
export function listsValues(rule: Rule): boolean {
  return allowedBy(rule) !== undefined;
}

/** The values that a rule lists, secret or not. */
export function allowedBy({ written: { values } }: Rule): readonly unknown[] | undefined {
  return values?.length ? values : undefined;
}

/** The values that all these rules allow; `undefined` unless one of them lists some that may be shown. */
export function valuesOf({ rules }: Pick<Form, "rules">, concealment: Concealment): unknown[] | undefined {
  const lists = rules.filter(listsValues).map((rule) => concealment.shown(rule, "values") as unknown[] | undefined);
  if (lists.includes(undefined)) return undefined;
  const [first, ...others] = lists;
  return first?.filter((value) => others.every((list) => list?.some((one) => equal(one, value))));
}

/** When a key is required, if that depends on other keys. */
export function conditionOf({ requiredIf }: Rule, concealment: Concealment): Phrase {
  if (requiredIf === undefined) return [];
  const isHidden = requiredIf.terms.some((term) =>
    [term.field() ?? []].flat().some(({ rule }) => concealment.covers(rule)),
  );
  if (!isHidden) return requiredIf.words();
  return requiredIf.terms.flatMap(({ key }, at) => [at ? " and " : "required for certain values of ", { code: key }]);
}

/** The keys that may not be given together with a key of a block. */
export function rivalsOf(rule: Rule, block: Block): string[] {
  return block.conflicts.flatMap(([a, b]) => (a.rule === rule ? b.key : b.rule === rule ? a.key : []));
}

/** The names that a key had before. */
export function earlierNamesOf({ written }: Rule): string[] {
  return listOf(written.renamed_from);
}
