import { DICT, LIST } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { passes } from "../passes.js";

/** A value of the right sort for a key that has no default and no example. One that passes comes first. */
export function placeholderOf(rule: Rule): unknown {
  const kinds = rule.types[0]?.kinds ?? (rule.onDict ? (rule.onDict.self?.kinds === LIST ? LIST : DICT) : rule.kinds);
  if (kinds === DICT || kinds === LIST) return kinds === DICT ? {} : [];
  if (rule.secret) return "";
  return ["", 0, 1, false].find((value) => passes(rule, value)) ?? "";
}
