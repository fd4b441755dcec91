import type { Inline } from "../markdown/inline.js";
import type { Form } from "../model/forms.js";
import { conditionsOf, rivalsOf } from "../model/limits.js";
import { dictForms, fieldsOf, type Member } from "../model/members.js";
import { type Note, notesOf } from "./note.js";
import { isClosed, markOf, requiredKeys, formatNeeds, formatTag, formatWhen } from "./word-when.js";
import { codeList, type Wording } from "./wording.js";

const MAX_RIVALS = 6;

/** When a key must, may and may not be given. */
export interface Presence {
  required: boolean;
  /** It is required in some cases. */
  conditional: boolean;
  notes: Note[];
  /** The keys that may not be given with it. */
  rivals: string[];
}

/** Works out when a key must be given, over all forms of the dict around it. */
export function presenceOf({ step: key, parent, value, variants }: Member, wording: Wording): Presence {
  if (typeof key !== "string") return { required: false, conditional: false, notes: [], rivals: [] };
  const all = dictForms(parent);
  const having = all.filter((form) => fieldsOf(form).has(key));
  const needing = having.filter((form) => requiredKeys(form).includes(key));
  const required = needing.length === all.length;
  const conditions = required ? [] : value.rules.flatMap((rule) => conditionsOf(rule, wording.concealment));

  const tag = needing.length > 0 && !required ? formatTag(needing, parent, wording) : [];
  const isMark = markOf(having, parent) === key && formatTag(having, parent, wording).length === 0;
  const only = having.length < all.length && !isMark ? formatWhen(having, parent, wording) : [];
  const isNeededThere = only.length > 0 && needing.length === having.length;
  const needs = needing.length > 0 && !required && !isNeededThere ? formatNeed(tag, formatNeeds(parent, wording)) : [];

  const rivals = variants.flatMap(({ rules, within }) =>
    within
      .flatMap((form) => form.rules)
      .flatMap(({ onDict }) => rules.flatMap((rule) => (onDict ? rivalsOf(rule, onDict) : []))),
  );
  const isSaid = only.length > 0 || needs.length > 0;
  return {
    required,
    conditional: isNeededThere || [needs, ...conditions].some((words) => words.length > 0),
    notes: notesOf(
      only.length > 0 ? ["only ", ...only, isNeededThere ? ", and required there" : ""] : [],
      needs,
      ...conditions,
    ),
    rivals: [...new Set([...rivals, ...(isSaid ? [] : strangersOf(having, all))])],
  };
}

/** The note for the keys that may not be given with a key. */
export function formatRivals(rivals: readonly string[]): Note[] {
  const named =
    rivals.length > MAX_RIVALS
      ? [...codeList(rivals.slice(0, MAX_RIVALS), "or"), ", among others"]
      : codeList(rivals, "or");
  return notesOf(rivals.length > 0 ? ["cannot be given together with ", ...named] : []);
}

function formatNeed(tag: Inline[], needs: Inline[]): Inline[] {
  if (tag.length > 0) return ["required where ", ...tag];
  return needs.length > 0 ? ["give ", ...needs] : [];
}

/** The keys that only other forms have, if these forms refuse them. */
function strangersOf(having: readonly Form[], all: readonly Form[]): string[] {
  if (having.length === all.length || !all.every(isClosed)) return [];
  const keys = all.flatMap((form) => [...fieldsOf(form).keys()]);
  return keys.filter((key) => !having.some((form) => fieldsOf(form).has(key)));
}
