import { DEFAULT_LIMITS } from "../base/limits.js";
import { rulesBelow } from "../rules/graph.js";
import type { Rule } from "../rules/rule.js";
import { Validator } from "../validate/validator.js";

const validator = new Validator();

/** Tells whether a value passes a rule; `undefined` if that depends on a plugin, a sibling or the disk. */
export function passes(rule: Rule, value: unknown): boolean | undefined {
  const isOpen = ({ types, written, early }: Rule) =>
    written.check !== undefined ||
    types.some(({ registered, onDisk }) => registered || onDisk) ||
    early.some(({ sibling }) => sibling !== undefined);
  if ([...rulesBelow([rule])].some(isOpen)) return undefined;
  return validator.validate(rule, value, { limits: DEFAULT_LIMITS }).ok;
}
