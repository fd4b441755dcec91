import type { Dict } from "../../base/dict.js";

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

/** The draft that a `$schema` names, however it is spelt. */
export function draftNamed(uri: unknown): Draft | undefined {
  return typeof uri === "string" ? DRAFTS.find(([pattern]) => pattern.test(uri))?.[1] : undefined;
}
