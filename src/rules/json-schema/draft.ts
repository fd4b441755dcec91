import type { Dict } from "../../base/dict.js";

/** A JSON Schema, or a part of one. */
export type Schema = boolean | Dict;

/** The drafts of JSON Schema that specdir reads. */
export type Draft = "07" | "2020";

/** What `$schema` says for each draft, and where each keeps its definitions. */
export const DRAFTS = {
  "07": { uri: "http://json-schema.org/draft-07/schema#", definitions: "definitions" },
  "2020": { uri: "https://json-schema.org/draft/2020-12/schema", definitions: "$defs" },
} as const;

/** The draft whose meta-schema has this address, however its scheme and its end are spelt. */
export function draftAt(uri: unknown): Draft | undefined {
  const match = /^https?:\/\/json-schema\.org\/draft(?:(-07)|\/2020-12)\/schema#?$/.exec(String(uri));
  return match ? (match[1] ? "07" : "2020") : undefined;
}

/** The draft of the argument of `json_schema`. */
export function draftOf(schema: Schema): Draft {
  return typeof schema === "object" && String(schema.$schema).includes("draft-07") ? "07" : "2020";
}
