import { isPlainDict } from "../base/dict.js";
import { allowedAt, tagsOf } from "../rules/alternatives.js";
import type { Bind } from "../rules/constraint.js";
import { DICT } from "../rules/kind.js";
import type { Rule } from "../rules/rule.js";
import { earlyTest } from "./rule-code.js";

/** A rule whose block decides about a list or dict, once `test` is true. */
export interface Form {
  form: Rule;
  test: string;
}

/** The rule itself; or of its alternatives, each that the kind of the value or a tag key singles out. */
export function formsOf(rule: Rule, kind: number, value: string, bind: Bind): Form[] {
  if (rule.deprecated || (rule.sure & kind) === 0) return [];
  const test = earlyTest(rule, value, bind);
  if (rule.alternatives === undefined) return [{ form: rule, test }];
  if (rule.late.length > 0 || (rule.onDict ?? rule.onList)) return [];
  const candidates = rule.alternatives.filter(({ kinds }) => kinds & kind);
  const tag = kind === DICT ? tagsOf(rule)[0] : undefined;
  return candidates.flatMap((candidate) => {
    const guard =
      candidates.length === 1
        ? "true"
        : tag === undefined
          ? undefined
          : tagTest(candidate, candidates, tag, value, bind);
    const forms = guard === undefined ? [] : formsOf(candidate, kind, value, bind);
    return forms.map((inner) => ({ form: inner.form, test: `${guard} && ${test} && ${inner.test}` }));
  });
}

function tagTest(candidate: Rule, all: readonly Rule[], tag: string, value: string, bind: Bind): string | undefined {
  const isOwn = (text: unknown) =>
    typeof text === "string" &&
    all.every((other) => other === candidate || allowedAt(other, tag)?.includes(text) === false);
  const own = allowedAt(candidate, tag)?.filter(isOwn) ?? [];
  if (own.length === 0 || tag in Object.prototype) return undefined;
  const tests = own.map((text) => `${value}[${JSON.stringify(tag)}] === ${JSON.stringify(text)}`);
  return `${value} !== null && ${value} !== undefined && (${tests.join(" || ")}) && ${bind(isPlainDict)}(${value})`;
}
