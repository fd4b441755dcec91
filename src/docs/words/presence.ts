import type { KeyStep } from "../../base/path.js";
import { codeList, type SchemaFact } from "../../json-schema/describe/facts.js";
import { equal } from "../../rules/deep-values.js";
import type { Inline } from "../markdown/inline.js";
import type { Form, KeyInValue, Value } from "../model/forms.js";
import { conditionsOf, rivalsOf } from "../model/limits.js";
import { dictForms, fieldsOf } from "../model/members.js";
import { sharedRules } from "./comments.js";
import {
  formatNeeds,
  formatSchemaConditions,
  formatTag,
  formatWhen,
  isClosed,
  markOf,
  requiredIn,
  schemaFactsOf,
} from "./conditions.js";
import type { DocsContext } from "./context.js";
import { asNotes, type KeyNote } from "./notes.js";
import { withFolds } from "./values.js";

const MAX_RIVALS = 6;

/** When a key must, may and may not be given. */
export interface Presence {
  required: boolean;
  /** It is required in some cases. */
  conditional: boolean;
  notes: KeyNote[];
  /** The keys that may not be given with it. */
  rivals: string[];
}

/** Works out when a key must be given, over all forms of the dict around it. */
export function presenceOf(member: KeyInValue, context: DocsContext): Presence {
  const { step: key, parent, value, variants } = member;
  if (variants[0]?.when) return presenceBySchema(member, context);
  if (typeof key !== "string") return { required: false, conditional: false, notes: [], rivals: [] };
  const all = dictForms(parent);
  const having = all.filter((form) => fieldsOf(form).has(key));
  const needing = having.filter((form) => requiredIn(form).has(key));
  const required = needing.length === all.length;
  const conditions = required ? [] : value.rules.flatMap((rule) => conditionsOf(rule, context.specSecrets));

  const tag = needing.length > 0 && !required ? formatTag(needing, parent, context) : [];
  const isMark = markOf(having, parent) === key && formatTag(having, parent, context).length === 0;
  const only = having.length < all.length && !isMark ? formatWhen(having, parent, context) : [];
  const isNeededThere = only.length > 0 && needing.length === having.length;
  const needs = needing.length > 0 && !required && !isNeededThere ? formatNeed(tag, formatNeeds(parent, context)) : [];

  const rivals = variants.flatMap(({ rules, within }) =>
    within
      .flatMap((form) => form.rules)
      .flatMap(({ onDict }) => rules.flatMap((rule) => (onDict ? rivalsOf(rule, onDict) : []))),
  );
  const facts = factsAbout(key, parent, context);
  const isNeededBySchema = facts.some((fact) => mayRequire(fact, key));
  const isSaid = only.length > 0 || needs.length > 0;
  return {
    required,
    conditional:
      isNeededThere || (!required && isNeededBySchema) || [needs, ...conditions].some((words) => words.length > 0),
    notes: asNotes(formatOnly(only, isNeededThere), needs, ...conditions, ...facts.map(formatFact)),
    rivals: [...new Set([...rivals, ...(isSaid ? [] : keysOfOtherForms(having, all))])],
  };
}

/** For a key that only a JSON Schema names: the conditions under which it does. */
function presenceBySchema({ step, parent, variants }: KeyInValue, context: DocsContext): Presence {
  const needing = variants.filter(({ rules }) => rules.some(({ required }) => required));
  const only = formatSchemaConditions(variants);
  const isEverywhere = only.length === 0 && variants[0]?.within.length === dictForms(parent).length;
  const isNeededThere = needing.length === variants.length;
  const all = typeof step === "string" ? factsAbout(step, parent, context) : [];
  // That it is required under its own condition is said already.
  const facts = all.filter((fact) => needing.length === 0 || fact.choice || !mayRequire(fact, step));
  return {
    required: isEverywhere && isNeededThere,
    conditional: (!isEverywhere && needing.length > 0) || facts.some((fact) => mayRequire(fact, step)),
    notes: asNotes(
      formatOnly(only, isNeededThere),
      needing.length > 0 && !isNeededThere ? ["required ", ...formatSchemaConditions(needing)] : [],
      ...facts.map(formatFact),
    ),
    rivals: [],
  };
}

/** What the JSON Schemas of a dict say of one of its keys. */
function factsAbout(key: string, dict: Value, context: DocsContext): SchemaFact[] {
  const facts = sharedRules(dict).flatMap((rule) => schemaFactsOf(rule, dict, context));
  return facts.filter(({ about }) => about.some((path) => equal(path, [key])));
}

function mayRequire({ requires = [], choice }: SchemaFact, key: KeyStep): boolean {
  return choice ? choice.count !== "atMostOne" : requires.some((path) => equal(path, [key]));
}

/** A fact about a choice of keys speaks of their dict without naming it. */
function formatFact({ words, choice }: SchemaFact): Inline[] {
  return [...(choice ? ["the dict around it "] : []), ...withFolds(words)];
}

/** The note for the keys that may not be given with a key. */
export function formatRivals(rivals: readonly string[]): KeyNote[] {
  if (rivals.length === 0) return [];
  const more = rivals.length > MAX_RIVALS ? [", among others"] : [];
  return asNotes(["cannot be given together with ", ...codeList(rivals.slice(0, MAX_RIVALS), "or"), ...more]);
}

function formatOnly(when: Inline[], isRequired: boolean): Inline[] {
  return when.length > 0 ? ["only ", ...when, isRequired ? ", and required there" : ""] : [];
}

function formatNeed(tag: Inline[], needs: Inline[]): Inline[] {
  if (tag.length > 0) return ["required where ", ...tag];
  return needs.length > 0 ? ["give ", ...needs] : [];
}

/** The keys that only other forms have, if these forms refuse them. */
function keysOfOtherForms(having: readonly Form[], all: readonly Form[]): string[] {
  if (having.length === all.length || !all.every(isClosed)) return [];
  const keys = all.flatMap((form) => [...fieldsOf(form).keys()]);
  return keys.filter((key) => !having.some((form) => fieldsOf(form).has(key)));
}
