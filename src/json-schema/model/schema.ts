import { type Dict, isDict } from "../../base/dict.js";
import { BOOL, DICT, FRACTION, INT, kindOf, LIST, NULL, NUMBER, TEXT } from "../../rules/kind.js";

/** A JSON Schema, or a part of one. */
export type Schema = boolean | Dict;

/** The drafts of JSON Schema, as numbers that grow with time. specdir reads those from 4 on. */
export type Draft = 3 | 4 | 6 | 7 | 2019 | 2020;

/** What `$schema` says for the draft that specdir writes. */
export const LATEST_URI = "https://json-schema.org/draft/2020-12/schema";

const DRAFTS: [RegExp, Draft][] = [
  [/2020-12/, 2020],
  [/2019-09/, 2019],
  [/draft\W?v?0?7(?!\d)/i, 7],
  [/draft\W?v?0?6(?!\d)/i, 6],
  [/draft\W?v?0?[45](?!\d)/i, 4],
  [/draft\W?v?0?[0-3](?!\d)/i, 3],
];

const NOUNS: [number, string][] = [
  [TEXT, "a string"],
  [FRACTION, "a number"],
  [INT, "an integer"],
  [BOOL, "true"],
  [BOOL, "false"],
  [LIST, "a list"],
  [DICT, "a dict"],
  [NULL, "null"],
];

/** The draft that a `$schema` names, however it is spelt. */
export function draftNamed(uri: unknown): Draft | undefined {
  return typeof uri === "string" ? DRAFTS.find(([pattern]) => pattern.test(uri))?.[1] : undefined;
}

/** Tells whether a value has the outer form of a schema. */
export function isSchema(value: unknown): value is Schema {
  return typeof value === "boolean" || isDict(value);
}

/** The kinds of value of each name that `type` takes. */
export const TYPE_KINDS: ReadonlyMap<unknown, number> = new Map(
  Object.entries({ string: TEXT, number: NUMBER, integer: INT, boolean: BOOL, array: LIST, object: DICT, null: NULL }),
);

/** Every kind of value that JSON has. */
export const JSON_KINDS = TEXT | NUMBER | BOOL | LIST | DICT | NULL;

/** The kinds of value that the `type` of a schema leaves. */
export function kindsOfType({ type }: Dict): number {
  if (type === undefined) return JSON_KINDS;
  return [type].flat().reduce((kinds: number, name) => kinds | (TYPE_KINDS.get(name) ?? 0), 0);
}

/** The `type` that leaves some kinds of value. Fractions bring whole numbers with them. */
export function typeOfKinds(kinds: number): unknown {
  const isNamed = (own: number) =>
    own === NUMBER ? kinds & FRACTION : own === INT ? (kinds & NUMBER) === INT : kinds & own;
  const names = [...TYPE_KINDS].filter(([, own]) => isNamed(own)).map(([name]) => name);
  return names.length === 1 ? names[0] : names;
}

/** The kind of a value as a schema sees it: any object is a dict, and any number a number. */
export function jsonKindOf(value: unknown): number {
  if (typeof value === "string") return TEXT;
  if (typeof value === "object") return value === null ? NULL : Array.isArray(value) ? LIST : DICT;
  if (typeof value === "number") return Number.isInteger(value) ? INT : FRACTION;
  return kindOf(value);
}

/** Words for some kinds of value, to be joined by "or": `a string`, `null`. */
export function nounsOf(kinds: number): string[] {
  const named = kinds & FRACTION ? kinds & ~INT : kinds;
  return NOUNS.filter(([kind]) => kind & named).map(([, noun]) => noun);
}
