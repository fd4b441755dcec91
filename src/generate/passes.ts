import { DEFAULT_LIMITS } from "../base/limits.js";
import { rulesBelow } from "../rules/graph.js";
import { isSelfContained, type Rule } from "../rules/rule.js";
import { Validator } from "../validate/validator.js";

const validator = new Validator();

/** Tells whether a value passes a rule; `undefined` if that depends on a plugin, a sibling or the disk. */
export function passes(rule: Rule, value: unknown): boolean | undefined {
  if (![...rulesBelow([rule])].every(isSelfContained)) return undefined;
  return validator.validate(rule, value, { limits: DEFAULT_LIMITS }).ok;
}
