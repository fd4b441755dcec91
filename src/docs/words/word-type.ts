import { ANY, DICT, LIST, NULL, OTHER } from "../../rules/kind.js";
import { type Inline, joinInline } from "../markdown/inline.js";
import { ANYTHING, type Form, type Value } from "../model/forms.js";
import { formatKeyPath, NAME } from "../model/key-path.js";
import { valuesOf } from "../model/limits.js";
import { fieldsOf, itemsOf, memberAt } from "../model/members.js";
import { sameAs } from "../model/rows.js";
import { idOf } from "./note.js";
import { showValue, type Wording } from "./wording.js";

const MAX_NESTING = 3;
const MAX_LITERALS = 3;
const MAX_CHOICES = 4;

/** Words what a value can be: `list` of `str`, `int` or `null`, `false` or `dict`. */
export function formatType(value: Value, wording: Wording): Inline[] {
  return either(choicesOf(value, wording, 0));
}

/** Joins types. Without the comma, "list of str or int" could be a list of both. */
export function either(choices: Inline[][]): Inline[] {
  return joinInline(choices, ", ", choices.at(-2)?.includes(" of ") ? ", or " : " or ");
}

/** Tells whether the few constants that a value can be, beside other types, are named in its type. */
export function hasLiterals({ forms }: Value, { concealment }: Wording): boolean {
  const lists = forms.map((form) => valuesOf(form, concealment));
  const constants = forms.filter((_, at) => lists[at]);
  const others = forms.filter((form) => !constants.includes(form) && form.kinds !== NULL);
  return (
    others.length > 0 &&
    lists.flatMap((list) => list ?? []).length <= MAX_LITERALS &&
    !constants.some((form) => others.some(({ kinds }) => kinds & form.kinds))
  );
}

function choicesOf(value: Value, wording: Wording, depth: number): Inline[][] {
  const isLiteral = hasLiterals(value, wording);
  const byType = new Map<string, Form[]>();
  for (const form of tellingForms(value, wording)) byType.set(form.type, [...(byType.get(form.type) ?? []), form]);
  const choices = [...byType].flatMap(([type, forms]): Inline[][] => {
    const literals = isLiteral ? forms.flatMap((form) => valuesOf(form, wording.concealment) ?? []) : [];
    if (literals.length > 0) return literals.map((one) => [{ code: showValue(one) }]);
    const links = [...new Set(forms.flatMap((form) => form.links))].map((spec) => {
      const path = sameAs(value, spec);
      return path ? ["the same as ", { code: formatKeyPath(path) }] : wording.refer(spec);
    });
    const where = joinInline(
      links.filter((link) => link.length > 0),
      ", ",
      " or ",
    );
    if (type === "any" && where.length > 0) return [where];
    const members = depth < MAX_NESTING ? membersOf({ ...value, forms }, wording, depth + 1) : [];
    return [[{ code: type }, ...members, ...(where.length > 0 ? [" (", ...where, ")"] : [])]];
  });
  const isNull = (choice: Inline[]) => Number(idOf(choice) === idOf([{ code: "null" }]));
  return [...new Map(choices.map((choice) => [idOf(choice), choice])).values()].sort((a, b) => isNull(a) - isNull(b));
}

/** Where every kind of value passes, only the forms that have keys or items are worth naming beside `any`. */
function tellingForms(value: Value, { concealment }: Wording): readonly Form[] {
  const open = value.forms.filter((form) => form.links.length === 0 && !valuesOf(form, concealment));
  if ((open.reduce((all, { kinds }) => all | kinds, NULL | OTHER) & ANY) !== ANY || value.forms.length === 1)
    return value.forms;
  const telling = value.forms.filter(
    ({ type, links, rules }) =>
      links.length > 0 ||
      (type === "dict" && rules.some(({ onDict }) => onDict)) ||
      (type === "list" && rules.some(({ items }) => items)),
  );
  return [...telling, ANYTHING];
}

/** What follows `list` or `dict`, if all items or values are of some types. */
function membersOf(value: Value, wording: Wording, depth: number): Inline[] {
  const isMap = value.forms.every((form) => form.kinds === DICT && fieldsOf(form).size === 0);
  const member = isMap ? memberAt(value, NAME) : value.forms[0]?.kinds === LIST ? itemsOf(value) : undefined;
  const choices = member ? choicesOf(member.value, wording, depth) : [];
  const [first = []] = choices;
  // Brackets inside brackets are too much for a cell, and the entries further in say it all.
  if (choices.length > 1) return depth > 1 || choices.length > MAX_CHOICES ? [] : [" of (", ...either(choices), ")"];
  return first.length === 0 || idOf(first) === idOf([{ code: "any" }]) ? [] : [" of ", ...first];
}
