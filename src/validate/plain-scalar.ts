import { BOOL, kindOf, NUMBER, TEXT } from "../rules/kind.js";
import type { Rule } from "../rules/rule.js";
import type { Constraint, Surroundings } from "../rules/constraint.js";

/** What a rule asks of a text, number or boolean, in a form that can be tested without the rest of the walk. */
class Demands {
  /** None if a value must always take the long way. */
  readonly kinds: number;
  readonly min: number;
  readonly max: number;
  readonly values: readonly unknown[] | undefined;
  readonly others: readonly Constraint[];

  constructor(rule: Rule) {
    const { min, max, values } = rule.written;
    const isPlain = !rule.deprecated && !rule.alternatives && !rule.onScalar && rule.late.length === 0;
    const isQuick = rule.early.every(({ key, sibling }) => sibling === undefined && key !== "json_schema");
    this.kinds = isPlain && isQuick ? rule.sure & (TEXT | NUMBER | BOOL) : 0;
    this.min = typeof min === "number" ? min : -Infinity;
    this.max = typeof max === "number" ? max : Infinity;
    this.values = values?.length && values.length <= 16 ? values : undefined;
    const covered = [typeof min === "number" && "min", typeof max === "number" && "max", this.values && "values"];
    this.others = rule.early.filter(({ key }) => !covered.includes(key));
  }
}

/** Tells that a value is a scalar in which the walk would find nothing. `false` means only "walk it". */
export function isPlainlyFine(surroundings: Surroundings, rule: Rule, value: unknown): boolean {
  if (typeof value === "object") return false;
  const { kinds, min, max, values, others } = (rule.demands ??= new Demands(rule)) as Demands;
  if ((kinds & kindOf(value)) === 0) return false;
  if (typeof value === "number" && (value < min || value > max)) return false;
  if (values !== undefined) {
    let at = 0;
    while (at < values.length && values[at] !== value) at++;
    if (at === values.length) return false;
  }
  for (let index = 0; index < others.length; index++) {
    if ((others[index] as Constraint).check(value, surroundings) !== undefined) return false;
  }
  return true;
}
