import { formatKeyPath, type KeyStep } from "../../base/path.js";
import { oncePer } from "../../base/remembering.js";
import { describeSchema } from "../../json-schema/describe/describe-schema.js";
import { codeList, type SchemaFact } from "../../json-schema/describe/facts.js";
import { distinct, equal } from "../../rules/deep-values.js";
import type { Rule } from "../../rules/rule.js";
import { showValue } from "../graph/snippet.js";
import { type Inline, joinInline } from "../markdown/inline.js";
import type { Form, Value, Variant } from "../model/forms.js";
import { valuesOf } from "../model/limits.js";
import { dictForms, fieldsOf, includesAll } from "../model/members.js";
import { sharedRules } from "./comments.js";
import type { DocsContext } from "./context.js";
import { distinctWords } from "./notes.js";
import { withFolds } from "./values.js";

const MAX_NAMED = 8;

/** What tells some forms of a dict from its others: a key, and the values that it has in those alone. */
export function tagOf(forms: readonly Form[], value: Value, { specSecrets }: DocsContext, only?: KeyStep) {
  const others = dictForms(value).filter((form) => !forms.includes(form));
  const valuesAt = (form: Form, key: string) => valuesOf({ rules: fieldsOf(form).get(key) ?? [] }, specSecrets);
  const [first] = others.length > 0 ? forms : [];
  for (const key of first ? [...first.rules.flatMap(({ tag }) => tag ?? []), ...fieldsOf(first).keys()] : []) {
    if ((only ?? key) !== key || !forms.every((form) => valuesAt(form, key))) continue;
    const values = distinct(forms.flatMap((form) => valuesAt(form, key) ?? []));
    const lists = others.map((form) => valuesAt(form, key));
    const isOwn = !lists.some((list) => list?.some((one) => values.some((own) => equal(own, one))));
    if (isOwn && lists.some(Boolean)) return { key, values };
  }
  return undefined;
}

/** Words that tag, of this dict or of one around it: `kind` is `"file"`. Nothing if there is none. */
export function formatTag(forms: readonly Form[], value: Value, context: DocsContext, isOuter = false): Inline[] {
  const tag = tagOf(forms, value, context);
  if (tag) {
    const isPlaced = isOuter && !context.omitsPaths;
    const name = { code: formatKeyPath([...(isPlaced ? value.path : []), tag.key]) };
    const lead = isOuter && !isPlaced ? ["the outer "] : [];
    return [...lead, name, " is ", ...codeList(tag.values.map(showValue), "or")];
  }
  const { variants = [], parent } = value.member ?? {};
  const isFrom = (form: Form, rules: Form["rules"]) => includesAll(form.rules, rules);
  const sources = variants.filter(({ rules }) => forms.some((form) => isFrom(form, rules)));
  const isAlone = dictForms(value).every(
    (form) => forms.includes(form) || !sources.some(({ rules }) => isFrom(form, rules)),
  );
  if (parent === undefined || !isAlone || sources.length === variants.length) return [];
  const outerForms = sources.flatMap(({ within }) => within);
  return formatTag(outerForms, parent, context, true);
}

/** A key that these forms of a dict require, and that none of its others has. */
export function markOf(forms: readonly Form[], value: Value): string | undefined {
  const others = dictForms(value).filter((form) => !forms.includes(form));
  const isMark = (key: string) =>
    forms.every((form) => requiredIn(form).has(key)) && !others.some((form) => fieldsOf(form).has(key));
  return forms[0] && others.length > 0 ? [...requiredIn(forms[0])].find(isMark) : undefined;
}

/** When a dict has one of these forms: "where `kind` is `"file"`", "with `uses`". Nothing if no key tells that. */
export function formatWhen(forms: readonly Form[], value: Value, context: DocsContext): Inline[] {
  const tag = formatTag(forms, value, context);
  if (tag.length > 0) return ["where ", ...tag];
  const { variants = [] } = value.member ?? {};
  const sources = variants.filter(({ rules }) => forms.some((form) => includesAll(form.rules, rules)));
  const bySchema = sources.length < variants.length ? formatSchemaConditions(sources) : [];
  if (bySchema.length > 0) return bySchema;
  const mark = markOf(forms, value);
  return mark === undefined ? [] : ["with ", { code: mark }];
}

/** The conditions under which a JSON Schema gives a key these variants: "when `a` is given, or unless `b` is `1`". */
export function formatSchemaConditions(variants: readonly Variant[]): Inline[] {
  const phrases = variants.map(({ when = [] }) => withFolds(when)).filter((words) => words.length > 0);
  return joinInline(distinctWords(phrases), ", or ");
}

/** The keys of which a dict without a tag needs some: "at least one of `a` and `b`". Nothing if it needs none. */
export function formatNeeds(value: Value, context: DocsContext): Inline[] {
  const sets = neededSets(value, context);
  if (sets.length === 0) return [];
  const lists = sets.map((keys) => codeList(keys, "and"));
  if (sets.some((keys) => keys.length > 1)) return joinInline(lists, ", or ");
  const keys = sets.flat();
  const hasOneOnly = (form: Form) => isClosed(form) && keys.filter((key) => fieldsOf(form).has(key)).length === 1;
  const facts = sharedRules(value).flatMap((rule) => describeSchema(rule, context.isHidden(rule)));
  const isExclusive = facts.some((fact) => saysAtMostOne(fact, keys)) || dictForms(value).every(hasOneOnly);
  return [isExclusive ? "exactly one of " : "at least one of ", ...codeList(keys, "and")];
}

/** For each form of a dict, the keys that it requires and others do not; nothing if that does not tell them apart. */
function neededSets(value: Value, context: DocsContext): string[][] {
  const forms = dictForms(value);
  if (forms.length < 2 || forms.some((form) => formatTag([form], value, context).length > 0)) return [];
  const all = forms.map(requiredIn);
  const own = all.map((keys) => [...keys].filter((key) => !all.every((other) => other.has(key))));
  const sets = distinct(own) as string[][];
  return sets.some((keys) => keys.length === 0) || sets.length > MAX_NAMED ? [] : sets;
}

function saysAtMostOne({ choice }: SchemaFact, keys: readonly string[]): boolean {
  return choice?.count === "atMostOne" && equal(choice.keys.toSorted(), keys.toSorted());
}

/** What a rule's JSON Schema says of a value, beyond what `formatNeeds` does. */
export function schemaFactsOf(rule: Rule, value: Value, context: DocsContext): SchemaFact[] {
  const facts = describeSchema(rule, context.isHidden(rule));
  if (facts.length === 0) return facts;
  const needed = neededSets(value, context).flat();
  return facts.filter((fact) => !saysAtMostOne(fact, needed));
}

/** Tells whether a form refuses the keys that it does not name. */
export function isClosed({ rules }: Form): boolean {
  return rules.some(({ onDict }) => onDict?.unknown === "error" && !onDict.rest);
}

/** The keys that a form requires. */
export const requiredIn = oncePer((form: Form): ReadonlySet<string> => {
  const required = [...fieldsOf(form)].filter(([, rules]) => rules.some((rule) => rule.required));
  return new Set(required.map(([key]) => key));
});
