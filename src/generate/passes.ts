import { DEFAULT_LIMITS } from "../base/limits.js";
import { rulesBelow } from "../rules/graph.js";
import { isSelfContained, type Rule } from "../rules/rule.js";
import { normalize } from "../rules/units.js";
import { Validator } from "../validate/validator.js";

const validator = new Validator();
const FILLED_LEVELS = 4;

/** Tells whether a value passes a rule; `undefined` if that depends on a plugin, a sibling or the disk. */
export function passes(rule: Rule, value: unknown): boolean | undefined {
  if (![...rulesBelow([rule])].every(isSelfContained)) return undefined;
  return validator.validate(rule, value, { limits: DEFAULT_LIMITS }).ok;
}

/** What a value that a spec has for a rule is loaded as, as far as that can be told without a plugin or a sibling. */
export function loadedValue(rule: Rule, value: unknown): unknown {
  if (value === undefined || !passes(rule, value)) return normalize(rule, value);
  return validator.validate(rule, value, { limits: DEFAULT_LIMITS, partial: true }).value;
}

/**
 * Tells whether a rule's own default breaks it. Defaults inside defaults can double at each level, so only the first
 * few levels are filled in: each deeper default has a rule of its own to be asked about.
 */
export function breaksOwnRule(rule: Rule): boolean {
  // A key outside the default reads as absent, which breaks no rule.
  const callsOut = ({ types, steps }: Rule) => [...types, ...steps].some(({ isExternal }) => isExternal);
  if (rule.default === undefined || [...rulesBelow([rule])].some(callsOut)) return false;
  const limits = { ...DEFAULT_LIMITS, depth: depthOf(rule.default) + FILLED_LEVELS };
  const { issues } = validator.validate(rule, rule.default, { limits, compileAfter: Infinity });
  if (issues.some(({ code, severity }) => severity === "error" && code !== "limit")) return true;
  return issues.length > 0 && !validator.validate(rule, rule.default, { limits: DEFAULT_LIMITS, partial: true }).ok;
}

function depthOf(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  return 1 + Object.values(value).reduce((most: number, member) => Math.max(most, depthOf(member)), 0);
}
