import { distinct, equal } from "../../rules/equal.js";
import { type Inline, joinInline } from "../markdown/inline.js";
import type { Form, Value } from "../model/forms.js";
import { formatKeyPath, type KeyStep } from "../model/key-path.js";
import { valuesOf } from "../model/limits.js";
import { dictForms, fieldsOf, includesAll } from "../model/members.js";
import { sharedRules } from "./comments.js";
import { idOf } from "./note.js";
import { formatSchema } from "../../json-schema/describe/word-schema.js";
import { codeList, showValue, type Wording } from "./wording.js";

const MAX_NAMED = 8;

/** What tells some forms of a dict from its others: a key, and the values that it has in those alone. */
export function tagOf(forms: readonly Form[], value: Value, { concealment }: Wording, only?: KeyStep) {
  const others = dictForms(value).filter((form) => !forms.includes(form));
  const valuesAt = (form: Form, key: string) => valuesOf({ rules: fieldsOf(form).get(key) ?? [] }, concealment);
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
export function formatTag(forms: readonly Form[], value: Value, wording: Wording, isOuter = false): Inline[] {
  const tag = tagOf(forms, value, wording);
  if (tag) {
    const name = formatKeyPath([...(isOuter ? value.path : []), tag.key]);
    return [{ code: name }, " is ", ...codeList(tag.values.map(showValue), "or")];
  }
  const { variants = [], parent } = value.member ?? {};
  const isFrom = (form: Form, rules: Form["rules"]) => includesAll(form.rules, rules);
  const sources = variants.filter(({ rules }) => forms.some((form) => isFrom(form, rules)));
  const isAlone = dictForms(value).every(
    (form) => forms.includes(form) || !sources.some(({ rules }) => isFrom(form, rules)),
  );
  if (parent === undefined || !isAlone || sources.length === variants.length) return [];
  return formatTag(
    sources.flatMap(({ within }) => within),
    parent,
    wording,
    true,
  );
}

/** A key that these forms of a dict require, and that none of its others has. */
export function markOf(forms: readonly Form[], value: Value): string | undefined {
  const others = dictForms(value).filter((form) => !forms.includes(form));
  const isMark = (key: string) =>
    forms.every((form) => requiredKeys(form).includes(key)) && !others.some((form) => fieldsOf(form).has(key));
  return forms[0] && others.length > 0 ? requiredKeys(forms[0]).find(isMark) : undefined;
}

/** When a dict has one of these forms: "where `kind` is `"file"`", "with `uses`". Nothing if no key tells that. */
export function formatWhen(forms: readonly Form[], value: Value, wording: Wording): Inline[] {
  const tag = formatTag(forms, value, wording);
  if (tag.length > 0) return ["where ", ...tag];
  const mark = markOf(forms, value);
  return mark === undefined ? [] : ["with ", { code: mark }];
}

/** The keys of which a dict without a tag needs some: "at least one of `a` and `b`". Nothing if it needs none. */
export function formatNeeds(value: Value, wording: Wording): Inline[] {
  const forms = dictForms(value);
  if (forms.length < 2 || forms.some((form) => formatTag([form], value, wording).length > 0)) return [];
  const all = forms.map(requiredKeys);
  const sets = distinct(
    all.map((keys) => keys.filter((key) => !all.every((other) => other.includes(key)))),
  ) as string[][];
  if (sets.some((keys) => keys.length === 0) || sets.length > MAX_NAMED) return [];
  if (sets.some((keys) => keys.length > 1))
    return joinInline(
      sets.map((keys) => codeList(keys, "and")),
      ", or ",
    );
  const keys = codeList(sets.flat(), "and");
  const isExclusive =
    sharedRules(value).some((rule) =>
      formatSchema(rule, value, wording).some((phrase) => isImplied(phrase, ["exactly one of ", ...keys])),
    ) || forms.every((form) => isClosed(form) && sets.flat().filter((key) => fieldsOf(form).has(key)).length === 1);
  return [isExclusive ? "exactly one of " : "at least one of ", ...keys];
}

/** Tells whether a phrase of a JSON Schema says no more than "exactly one of" the same keys does. */
export function isImplied(phrase: readonly Inline[], [, ...keys]: readonly Inline[]): boolean {
  return idOf(phrase) === idOf(["takes only one of ", ...keys]);
}

/** Tells whether a form refuses the keys that it does not name. */
export function isClosed({ rules }: Form): boolean {
  return rules.some(({ onDict }) => onDict?.unknown === "error" && !onDict.rest);
}

/** The keys that a form requires. */
export function requiredKeys(form: Form): string[] {
  return [...fieldsOf(form)].filter(([, rules]) => rules.some(({ required }) => required)).map(([key]) => key);
}
