import { plural } from "../../base/text.js";
import { NULL } from "../../rules/kind.js";
import { showValue } from "../graph/snippet.js";
import { bullets, type Inline, joinInline, type Passage, plainText } from "../markdown/inline.js";
import type { Value } from "../model/forms.js";
import { listsValues, valuesOf } from "../model/limits.js";
import { commentOf, deprecationPhrase, meaningOf, sharedRules } from "./comments.js";
import type { DocsContext } from "./context.js";
import { asNotes, foldLink, idOf, type KeyNote } from "./notes.js";
import { hasLiterals } from "./type.js";

/** A longer list is folded. */
const MAX_VALUES = 12;

/** One of the values that a key takes. */
export interface ListedValue {
  value: unknown;
  /** Empty if no comment tells it. */
  meaning: Inline[];
}

/** The values that the forms of a value list, each once. */
export function listedValuesOf(value: Value, { specSecrets }: DocsContext): ListedValue[] {
  const said = commentOf(value);
  const shared = sharedRules(value);
  const choices = new Map<string, ListedValue>();
  for (const form of value.forms) {
    const values = valuesOf(form, specSecrets) ?? [];
    if (values.length === 0) continue;
    const phrases = [meaningOf(form, said), deprecationPhrase(form.rules.filter((rule) => !shared.includes(rule)))];
    const worded = phrases.filter((phrase) => phrase.length > 0);
    const meaning = joinInline(worded, "; ");
    for (const one of values) {
      if (!choices.get(showValue(one))?.meaning.length) choices.set(showValue(one), { value: one, meaning });
    }
  }
  return [...choices.values()];
}

/** Words the listed values, with their meanings. */
export function formatListedValues(value: Value, context: DocsContext): KeyNote[] {
  const listing = value.forms.filter(({ rules }) => rules.some(listsValues));
  const others = value.forms.filter((form) => !listing.includes(form) && form.kinds !== NULL);
  const choices = listedValuesOf(value, context);
  if (choices.length === 0) return asNotes(listing.length > 0 ? ["one of a fixed set of values"] : []);
  const explained = choices.filter(({ meaning }) => meaning.length > 0);
  if (hasLiterals(value, context)) return asNotes(...explained.map(formatChoice));

  const isOpen = others.some((other) => listing.some(({ kinds }) => kinds & other.kinds));
  if (isOpen && explained.length === 0 && choices.every((one) => typeof one.value === "boolean")) return [];
  const types = [...new Set(listing.map(({ type }) => type))].map((code): Inline[] => [{ code }]);
  const label = others.length > 0 && !isOpen ? ["as ", ...joinInline(types, " or "), ": "] : [];
  const warns = listing.some(({ rules }) => rules.some((rule) => listsValues(rule) && rule.severity === "warning"));
  const end = warns ? [" (otherwise a warning)"] : [];
  if (explained.length > 0 && choices.length > 1 && choices.length <= MAX_VALUES)
    return [{ words: [...label, isOpen ? "known values" : "one of", ...end], items: choices.map(formatChoice) }];
  return asNotes([...label, lead(choices.length, isOpen), ...listValues(choices), ...end]);
}

function lead(count: number, isOpen: boolean): string {
  if (isOpen) return count > MAX_VALUES ? "such as these " : "such as ";
  return count > 1 ? "one of " : "exactly ";
}

/** The words of a JSON Schema with each long list of values in them folded. */
export function withFolds(words: readonly Inline[]): Inline[] {
  const isCode = (at: number) => typeof words[at] === "object";
  const folded: Inline[] = [];
  for (let start = 0; start < words.length; start++) {
    let end = start;
    while (isCode(end) && (words[end + 1] === ", " || words[end + 1] === " or ") && isCode(end + 2)) end += 2;
    const run = words.slice(start, end + 1);
    const items = run.filter((piece) => typeof piece === "object").map((piece) => [piece]);
    const isValues = items.length > MAX_VALUES && items.every((item) => /^["\d-]/.test(plainText(item)));
    folded.push(...(isValues ? [foldOf(items, [{ paragraph: joinInline(items, ", ") }], run)] : run));
    start = end;
  }
  return folded;
}

function foldOf(items: Inline[][], inside: Passage[], inPlace: Inline[]): Inline {
  return foldLink({ id: idOf(items), summary: plural(items.length, "value"), inside, inPlace });
}

/** Values in a sentence, or a fold of them if they are many. */
function listValues(choices: readonly ListedValue[]): Inline[] {
  const items = choices.map(formatChoice);
  const isExplained = choices.some(({ meaning }) => meaning.length > 0);
  const inPlace = joinInline(items, isExplained ? "; " : ", ");
  if (choices.length <= MAX_VALUES) return inPlace;
  const inside = [isExplained ? bullets(items) : { paragraph: inPlace }];
  return [foldOf(items, inside, inPlace)];
}

function formatChoice({ value, meaning }: ListedValue): Inline[] {
  return [{ code: showValue(value) }, ...(meaning.length > 0 ? [": ", ...meaning] : [])];
}
