import { describe } from "./describe.js";
import type { Linking } from "./rule-key.js";
import type { Rule } from "./rule.js";
import { Refusal } from "./step.js";
import { loadAs, type ValueType } from "./types/value-type.js";

/** The type of a rule, or of one of its alternatives, whose values are written in units. */
export function unitTypeOf({ types, alternatives }: Rule): ValueType | undefined {
  return types.find(({ format }) => format) ?? alternatives?.map(unitTypeOf).find(Boolean);
}

/** A value that a spec has for a rule, as the rule's built-in types would load it. */
export function normalize({ types }: Rule, value: unknown): unknown {
  for (const type of types) {
    const loaded = type.isExternal ? undefined : loadAs(type, value);
    if (loaded !== undefined && !(loaded instanceof Refusal)) return loaded;
  }
  return value;
}

/** Words a loaded value of a rule, in units if the rule has any. */
export function describeLoaded(rule: Rule | undefined, value: unknown): string {
  return (typeof value === "number" && value >= 0 && rule && unitTypeOf(rule)?.format?.(value)) || describe(value);
}

/** The number that a rule key's argument stands for, such as `"5m"`; `undefined`, with a fault, if it is none. */
export function linkAmount(written: number | string, { rule, fault }: Linking, otherwise: string): number | undefined {
  if (typeof written === "number") return written;
  const type = rule.types.find(({ format }) => format);
  const amount = type && loadAs(type, written);
  if (typeof amount === "number") return amount;
  return void fault(`must be ${type?.noun ?? otherwise}, found ${describe(written)}`, type?.hint?.(written));
}
