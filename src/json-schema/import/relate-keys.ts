import { type Dict, getOwn, isDict } from "../../base/dict.js";
import { equal } from "../../rules/equal.js";
import { DICT } from "../../rules/kind.js";
import { escapeKey, listOf, type Spec } from "../../rules/spec.js";
import type { WrittenRule } from "../../rules/written.js";
import type { Schema } from "../model/schema.js";
import { allowedValues, requiredKeys } from "../model/summary.js";
import type { Clause, Demand } from "./clauses.js";
import { onlyRequired, schemasOfKey } from "./members.js";
import type { Translating } from "./pieces.js";

/** Writes into the rules of a dict's keys the clauses that are `conflicts` or `required_if`, and gives the others. */
export function relateKeys(keys: Spec, relations: Clause[], demand: Demand, whole: Translating): Clause[] {
  const ruleOf = (key: string) => getOwn(keys, escapeKey(key)) as WrittenRule | undefined;
  return relations.filter((clause) => {
    const [first = "", second = "", ...more] = onlyRequired(clause.not) ?? [];
    const rule = ruleOf(first);
    if (rule && ruleOf(second) && more.length === 0 && onlyRequired(clause.not)?.length === 2) {
      rule.conflicts = [...listOf(rule.conflicts), second];
      return false;
    }
    const rules = "else" in clause ? undefined : onlyRequired(clause.then)?.map(ruleOf);
    const condition = rules?.every((one) => one && !one.required_if) && conditionOf(clause.if as Schema, demand, whole);
    if (!condition || !Object.keys(condition).every(ruleOf)) return true;
    for (const one of rules ?? []) if (one && !one.required) one.required_if = condition;
    return false;
  });
}

/** An `if` that says no more than that some keys are there and have one of some values. */
function conditionOf(schema: Schema, outer: Demand, { clauses: all }: Translating): Dict | undefined {
  const { kinds, clauses: [clause = {}, ...more] = [] } = all.demandOf([schema]);
  const { properties, required, ...others } = clause;
  if (!(kinds & DICT) || !isDict(properties) || more.length > 0 || Object.keys(others).length > 0) return undefined;
  const present = requiredKeys([clause, ...outer.clauses]);
  if (!requiredKeys([clause]).every((key) => Object.hasOwn(properties, key))) return undefined;
  const terms: [string, unknown][] = [];
  for (const [key, inner] of Object.entries(properties)) {
    const wanted = all.demandOf([inner as Schema]);
    const values = allowedValues(wanted.clauses, wanted.kinds);
    const isPlain = wanted.clauses.every((one) =>
      Object.keys(one).every((word) => word === "enum" || word === "const"),
    );
    // `required_if` would take the sibling's default for its value.
    const { schemas } = all.demandOf(schemasOfKey(outer.clauses, key));
    const byDefault = values?.some((value) => schemas.some((one) => equal(one.default, value)));
    if (!values?.length || !isPlain || byDefault || !present.includes(key)) return undefined;
    terms.push([key, values.length === 1 && typeof values[0] !== "object" ? values[0] : values]);
  }
  return terms.length === 0 ? undefined : Object.fromEntries(terms);
}
