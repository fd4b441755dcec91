import { isPlainDict } from "../../base/dict.js";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import { copy } from "../../rules/deep-values.js";
import { rulesBelow } from "../../rules/graph.js";
import { isSelfContained, type Rule, ruleWith } from "../../rules/rule.js";
import { Validator } from "../validator.js";

/** A rule's default with all the defaults inside it, as a literal, if that is the same in every walk and has no issue. */
export function defaultLiteral(rule: Rule): { code: string; height: number } | undefined {
  // `compare` treats `null` in its own way.
  if (rule.default === undefined || heightOf(rule.default) === Infinity) return undefined;
  const inside = typeof rule.default === "object" || rule.alternatives || rule.onScalar ? rulesBelow([rule]) : [rule];
  // Conditions between the keys of the default are the same in every walk, unless they look outside it.
  const looksOutside = ({ steps, requiredInside }: Rule) =>
    requiredInside.length > 0 || steps.some(({ reads }) => reads?.some(({ path }) => path));
  if ([...inside].some((one) => !isSelfContained(one) || (one !== rule && looksOutside(one)))) return undefined;
  const own = ruleWith(rule, { deprecated: false });
  const options = { limits: DEFAULT_LIMITS, compileAfter: Infinity };
  const { value, issues } = new Validator().validate(own, copy(rule.default), options);
  const height = heightOf(value);
  return issues.length === 0 && height < Infinity ? { code: JSON.stringify(value), height } : undefined;
}

/** Infinite for what a literal cannot say: `__proto__`, the order of number-like keys, and all that is no JSON. */
function heightOf(value: unknown): number {
  if (typeof value === "string" || typeof value === "boolean") return 0;
  if (typeof value === "number") return Number.isFinite(value) && !Object.is(value, -0) ? 0 : Infinity;
  const isPlain = isPlainDict(value) && !Object.keys(value).some((key) => /^(?:__proto__|\d+)$/.test(key));
  if (!isPlain && !Array.isArray(value)) return Infinity;
  return 1 + Object.values(value as object).reduce((most: number, member) => Math.max(most, heightOf(member)), 0);
}
