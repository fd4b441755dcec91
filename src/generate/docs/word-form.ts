import { allowedAt, tagsOf } from "../../rules/alternatives.js";
import { equal } from "../../rules/equal.js";
import type { Rule } from "../../rules/rule.js";
import type { Inline } from "../markdown/inline.js";
import { type Form, formatSteps } from "./rows.js";
import { codeList, showValue, type Wording } from "./wording.js";

/** What tells one alternative of a rule from the others: `kind` is `"file"`. Nothing if no key does. */
export function wordTag(rule: Rule, alternative: Rule, { concealment }: Wording, steps: Form["steps"] = []): Inline[] {
  const key = tagsOf(rule).find((tag) => {
    const tagRule = alternative.onDict?.named.get(tag)?.rule;
    return tagRule && allowedAt(alternative, tag) && concealment.shown(tagRule, "values");
  });
  if (key === undefined) return [];
  const values = (allowedAt(alternative, key) ?? []).map(showValue);
  return [{ code: formatSteps([...steps, key]) }, " is ", ...codeList(values, "or")];
}

/** When a key of one alternative applies. Nothing if no other alternative could be taken for that one. */
export function wordForm({ steps, rule, alternative }: Form, key: Form["steps"], wording: Wording): Inline[] {
  const all = rule.alternatives ?? [];
  if (!all.some((other) => other !== alternative && other.kinds & alternative.kinds)) return [];
  const tag = wordTag(rule, alternative, wording, steps);
  const isTheTag = equal(tag[0], { code: formatSteps(key) });
  if (tag.length > 0 && !isTheTag) return ["only where ", ...tag];
  return [
    `only in form ${all.indexOf(alternative) + 1}`,
    ...(steps.length > 0 ? [" of ", { code: formatSteps(steps) }] : []),
  ];
}
