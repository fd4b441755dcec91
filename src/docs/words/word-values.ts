import { plural } from "../../base/text.js";
import { NULL } from "../../rules/kind.js";
import { type Inline, joinInline } from "../markdown/inline.js";
import { bullets } from "../markdown/passage.js";
import type { Value } from "../model/forms.js";
import { listsValues, valuesOf } from "../model/limits.js";
import { commentOf, deprecationPhrase, meaningOf, sharedRules } from "./comments.js";
import { foldLink, idOf, type Note, notesOf } from "./note.js";
import { hasLiterals } from "./word-type.js";
import { showValue, type Wording } from "./wording.js";

/** A longer list is folded. */
export const MAX_VALUES = 12;

/** One of the values that a key takes. */
export interface Choice {
  value: unknown;
  /** Empty if no comment tells it. */
  meaning: Inline[];
}

/** The values that the forms of a value list, each once. */
export function choicesOf(value: Value, { concealment }: Wording): Choice[] {
  const [said, shared] = [commentOf(value), sharedRules(value)];
  const choices = new Map<string, Choice>();
  for (const form of value.forms) {
    const values = valuesOf(form, concealment) ?? [];
    if (values.length === 0) continue;
    const phrases = [meaningOf(form, said), deprecationPhrase(form.rules.filter((rule) => !shared.includes(rule)))];
    const meaning = joinInline(
      phrases.filter((phrase) => phrase.length > 0),
      "; ",
    );
    for (const one of values) {
      if (!choices.get(showValue(one))?.meaning.length) choices.set(showValue(one), { value: one, meaning });
    }
  }
  return [...choices.values()];
}

/** Words the listed values, with their meanings. */
export function formatValues(value: Value, wording: Wording): Note[] {
  const listing = value.forms.filter(({ rules }) => rules.some(listsValues));
  const others = value.forms.filter((form) => !listing.includes(form) && form.kinds !== NULL);
  const choices = choicesOf(value, wording);
  if (choices.length === 0) return notesOf(listing.length > 0 ? ["one of a fixed set of values"] : []);
  const explained = choices.filter(({ meaning }) => meaning.length > 0);
  if (hasLiterals(value, wording)) return notesOf(...explained.map(formatChoice));

  const isOpen = others.some((other) => listing.some(({ kinds }) => kinds & other.kinds));
  if (isOpen && explained.length === 0 && choices.every((one) => typeof one.value === "boolean")) return [];
  const types = [...new Set(listing.map(({ type }) => type))].map((code): Inline[] => [{ code }]);
  const label = others.length > 0 && !isOpen ? ["as ", ...joinInline(types, " or "), ": "] : [];
  const warns = listing.some(({ rules }) => rules.some((rule) => listsValues(rule) && rule.severity === "warning"));
  const end = warns ? [" (otherwise a warning)"] : [];
  if (explained.length > 0 && choices.length > 1 && choices.length <= MAX_VALUES)
    return [{ words: [...label, isOpen ? "known values" : "one of", ...end], items: choices.map(formatChoice) }];
  const start = isOpen
    ? choices.length > MAX_VALUES
      ? "such as these "
      : "such as "
    : choices.length > 1
      ? "one of "
      : "exactly ";
  return notesOf([...label, start, ...listValues(choices), ...end]);
}

/** Values in a sentence, or a fold of them if they are many. */
export function listValues(choices: readonly Choice[]): Inline[] {
  const items = choices.map(formatChoice);
  const isExplained = choices.some(({ meaning }) => meaning.length > 0);
  const inPlace = joinInline(items, isExplained ? "; " : ", ");
  if (choices.length <= MAX_VALUES) return inPlace;
  const inside = [isExplained ? bullets(items) : { paragraph: inPlace }];
  return [foldLink({ id: idOf(items), subject: "Values", summary: plural(choices.length, "value"), inside, inPlace })];
}

function formatChoice({ value, meaning }: Choice): Inline[] {
  return [{ code: showValue(value) }, ...(meaning.length > 0 ? [": ", ...meaning] : [])];
}
