import { type Dict, getOwn } from "../base/dict.js";
import { formatPath } from "../base/path.js";
import { joinWords } from "../base/text.js";
import type { Field } from "./block.js";
import { plainPhrase } from "./constraint.js";
import { equal } from "./equal.js";
import { wordValues } from "./keys/values.js";
import { DICT, kindOf, NULL } from "./kind.js";
import type { Rule } from "./rule.js";
import { holdsSecret } from "./secrets.js";
import { nounOf } from "./wrong-type.js";

const tags = new WeakMap<Rule, string[]>();

/** The alternatives of a rule that a value can have been meant as, by its type and then by its tag keys. */
export function candidatesOf(rule: Rule, value: unknown): Rule[] {
  const kind = kindOf(value);
  let candidates: Rule[] = [];
  for (const one of rule.alternatives ?? [])
    if (one.kinds & kind || (kind === NULL && one.nullable)) candidates.push(one);
  if (kind !== DICT || candidates.length < 2) return candidates;
  for (const key of tagsOf(rule)) {
    if (candidates.length < 2) break;
    const tag = getOwn(value as Dict, key);
    if (tag === undefined || tag === null) continue;
    candidates = candidates.filter((one) => allowedAt(one, key)?.some((allowed) => equal(allowed, tag)) ?? true);
  }
  return candidates;
}

/** The keys whose `values` tell the dict alternatives of a rule apart, those that most of them have first. */
export function tagsOf(rule: Rule): string[] {
  let keys = tags.get(rule);
  if (keys === undefined) {
    const alternatives = rule.alternatives ?? [];
    const listsAt = (key: string) =>
      alternatives.map((one) => allowedAt(one, key)).filter((list) => list !== undefined);
    const all = new Set(alternatives.flatMap((one) => one.onDict?.fields.map(({ key }) => key) ?? []));
    keys = [...all]
      .filter((key) => listsAt(key).some((list, _, lists) => !equal(list, lists[0])))
      .sort((a, b) => listsAt(b).length - listsAt(a).length);
    tags.set(rule, keys);
  }
  return keys;
}

/** The values that an alternative allows for a key, if it insists on a list of them. */
export function allowedAt(alternative: Rule, key: string): unknown[] | undefined {
  const written = alternative.onDict?.named.get(key)?.rule.written;
  return written?.values?.length && written.severity !== "warning" ? written.values : undefined;
}

/** Words one alternative among those of a rule: `a dict whose kind is "file"`. */
export function wordAlternative(rule: Rule, alternative: Rule): string {
  const { values } = alternative.written;
  if (values?.length) return wordValues(values);
  const noun = nounOf(alternative);
  const isOpen = (field: Field | undefined) => field !== undefined && !holdsSecret(field.rule);
  const tag = tagsOf(rule).find((key) => allowedAt(alternative, key) && isOpen(alternative.onDict?.named.get(key)));
  if (tag !== undefined)
    return `${noun} whose ${formatPath([tag])} is ${wordValues(allowedAt(alternative, tag) ?? [])}`;
  const required = alternative.onDict?.fields.filter((field) => field.rule.required).slice(0, 3) ?? [];
  if (required.length > 0)
    return `${noun} with ${joinWords(
      required.map(({ key }) => formatPath([key])),
      "and",
    )}`;
  const limits = [...alternative.early, ...alternative.late].filter(({ key }) => key !== "json_schema");
  const words = limits.map((constraint) => plainPhrase(constraint.words()));
  return words.length === 0 ? noun : `${noun} (${words.join(", ")})`;
}
