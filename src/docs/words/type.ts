import { groupBy } from "../../base/group-by.js";
import { formatKeyPath, NAME } from "../../base/path.js";
import type { Block } from "../../rules/block.js";
import { ANY, DICT, LIST, NULL, OTHER } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { showValue } from "../graph/snippet.js";
import { type Inline, joinInline } from "../markdown/inline.js";
import { ANY_FORM, type Form, sameAs, type Value } from "../model/forms.js";
import { valuesOf } from "../model/limits.js";
import { itemsOf, keyNamesOf, memberAt } from "../model/members.js";
import type { DocsContext } from "./context.js";
import { distinctWords, idOf } from "./notes.js";

const MAX_NESTING = 3;
const MAX_LITERALS = 3;
const MAX_CHOICES = 4;

/** Words what a value can be: `list` of `str`, `int` or `null`, `false` or `dict`. */
export function formatType(value: Value, context: DocsContext): Inline[] {
  return either(choicesOf(value, context, 0));
}

/** Joins types. Without the comma, "list of str or int" could be a list of both. */
function either(choices: Inline[][]): Inline[] {
  return joinInline(choices, ", ", choices.at(-2)?.includes(" of ") ? ", or " : " or ");
}

/** Tells whether the few constants that a value can be, beside other types, are named in its type. */
export function hasLiterals({ forms }: Value, { specSecrets }: DocsContext): boolean {
  const lists = forms.map((form) => valuesOf(form, specSecrets));
  const constants = forms.filter((_, at) => lists[at]);
  const others = forms.filter((form) => !constants.includes(form) && form.kinds !== NULL);
  return (
    others.length > 0 &&
    lists.flatMap((list) => list ?? []).length <= MAX_LITERALS &&
    !constants.some((form) => others.some(({ kinds }) => kinds & form.kinds))
  );
}

function choicesOf(value: Value, context: DocsContext, depth: number): Inline[][] {
  const isLiteral = hasLiterals(value, context);
  const byType = groupBy(tellingForms(value, context), (form) => form.type);
  const choices = [...byType].flatMap(([type, forms]): Inline[][] => {
    const literals = isLiteral ? forms.flatMap((form) => valuesOf(form, context.specSecrets) ?? []) : [];
    if (literals.length > 0) return literals.map((one) => [{ code: showValue(one) }]);
    const links = [...new Set(forms.flatMap((form) => form.links))].map((spec) => {
      const path = sameAs(value, spec);
      if (path === undefined) return context.refer?.(spec) ?? [];
      return context.refer ? ["the same as ", { code: formatKeyPath(path) }] : ["the same"];
    });
    const shown = links.filter((link) => link.length > 0);
    const where = joinInline(shown, ", ", " or ");
    if (type === "any" && where.length > 0) return [where];
    const members = depth < MAX_NESTING ? membersOf({ ...value, forms }, context, depth + 1) : [];
    return [[{ code: type }, ...members, ...(where.length > 0 ? [" (", ...where, ")"] : [])]];
  });
  const isNull = (choice: Inline[]) => Number(idOf(choice) === idOf([{ code: "null" }]));
  return distinctWords(choices).sort((a, b) => isNull(a) - isNull(b));
}

/** Where every kind of value passes, only the forms that have keys or items are worth naming beside `any`. */
function tellingForms(value: Value, { specSecrets }: DocsContext): readonly Form[] {
  const open = value.forms.filter((form) => form.links.length === 0 && !valuesOf(form, specSecrets));
  const kinds = open.reduce((all, form) => all | form.kinds, NULL | OTHER);
  // A text for a template takes the other scalars only as its spellings.
  const isPrinted = value.rules.some(({ types }) => types.some(({ printedAs }) => printedAs));
  if (kinds !== ANY || value.forms.length === 1 || isPrinted) return value.forms;
  const telling = value.forms.filter((form) => form.links.length > 0 || limitsMembers(form, value));
  return [...telling, ANY_FORM];
}

/** A list or a map whose members are the same value again takes as much as that does. */
function limitsMembers({ type, rules }: Form, { forms }: Value): boolean {
  const isSame = (rule: Rule | undefined) => forms.some(({ blocks }) => rule?.block && blocks.includes(rule.block));
  if (type === "dict")
    return rules.some(({ onDict }) => onDict && (onDict.fields.length > 0 || (onDict.rest && !isSame(onDict.rest))));
  return type === "list" && rules.some(({ items }) => items && !isSame(items));
}

/** What follows `list` or `dict`, if all items or values are of some types. */
function membersOf(value: Value, context: DocsContext, depth: number): Inline[] {
  const isMap = value.forms.every((form) => form.kinds === DICT) && keyNamesOf(value).length === 0;
  const member = isMap ? memberAt(value, NAME) : value.forms[0]?.kinds === LIST ? itemsOf(value) : undefined;
  const isSure = member?.variants.every(({ when }) => !when?.length);
  const choices = member && isSure ? choicesOf(member.value, context, depth) : [];
  const [first = []] = choices;
  // Brackets inside brackets are too much for a cell, and the entries further in say it all.
  if (choices.length > 1) return depth > 1 || choices.length > MAX_CHOICES ? [] : [" of (", ...either(choices), ")"];
  return first.length === 0 || idOf(first) === idOf([{ code: "any" }]) ? [] : [" of ", ...first];
}

/** Words the type of one rule as it is written. `refer` gives nothing for a spec whose keys are the rows that follow. */
export function formatWrittenType(rule: Rule, refer: (spec: Block) => Inline[] | undefined): Inline[] {
  return either(writtenChoices(rule, refer));
}

function writtenChoices(rule: Rule, refer: (spec: Block) => Inline[] | undefined): Inline[][] {
  const { types, alternatives, block, items, nullable } = rule;
  const named = block?.name !== undefined && !block.missing ? refer(block) : undefined;
  const withItems = (noun: Inline): Inline[] => {
    const choices = items ? writtenChoices(items, refer) : [];
    if (choices.length < 2) return choices[0] ? [noun, " of ", ...choices[0]] : [noun];
    return [noun, " of (", ...either(choices), ")"];
  };
  const formatOne = (name: string, kinds: number): Inline[] => {
    const noun = { code: name };
    const isContainer = kinds === LIST || kinds === DICT;
    const isChained = isContainer ? !(items && kinds === LIST) : block === rule.onScalar && name !== "null";
    const isListOfBlocks = kinds === LIST && isChained && block !== undefined && !block.describesList;
    if (isListOfBlocks && named) return [noun, " of ", ...named];
    if (isListOfBlocks && block.fields.length > 0 && !block.selfTyped) return [noun, " of ", { code: "dict" }];
    if (named === undefined || !isChained) return isContainer ? withItems(noun) : [noun];
    return name === "any" && !block?.open ? named : [...withItems(noun), " (", ...named, ")"];
  };
  const isOpen = types.every(({ name }) => name === "any");
  const own = types.length > 0 ? types.map(({ name, takes }) => formatOne(name, takes)) : [formatOne("any", 0)];
  const choices = alternatives && isOpen && !block ? alternatives.flatMap((one) => writtenChoices(one, refer)) : own;
  if (nullable && !rule.takesNull) choices.push([{ code: "null" }]);
  return distinctWords(choices);
}
