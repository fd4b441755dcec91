import { DICT, LIST } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { passes } from "../passes.js";

/** A value of the right sort for a key that has no default and no example. One that passes comes first. */
export function placeholderOf(rule: Rule): unknown {
  const kinds = rule.types[0]?.takes ?? (rule.onDict ? (rule.onDict.self?.kinds === LIST ? LIST : DICT) : rule.kinds);
  if (kinds === DICT || kinds === LIST) return kinds === DICT ? {} : [];
  if (rule.secret) return "";
  const format = rule.types.find((type) => type.format)?.format;
  const bounds = rule.steps.flatMap(({ argument }) => (typeof argument === "number" ? [argument, argument + 1] : []));
  const samples = rule.types.flatMap(({ name, samples }) => (name === "str" ? [""] : samples.slice(0, 1)));
  return (
    [...samples, ...bounds.map((amount) => format?.(amount) ?? amount)].find((value) => passes(rule, value)) ??
    samples[0] ??
    ""
  );
}
