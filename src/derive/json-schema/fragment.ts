import type { Dict } from "../../base/dict.js";
import type { Bundle } from "../../rules/json-schema/bundle.js";
import { DRAFTS, type Schema } from "../../rules/json-schema/draft.js";
import { ASSERTIONS, keepKeywords } from "../../rules/json-schema/keywords.js";
import type { Clause } from "./clauses.js";

/** A whole document that asks what all these clauses do: it has the definitions that they reach, and no notes. */
export function fragmentOf(bundle: Bundle, clauses: readonly Clause[], $schema: string | undefined): Dict {
  const bare = (schema: Schema) => keepKeywords(schema, (keyword) => ASSERTIONS.has(keyword));
  // Some keywords change the meaning of their neighbours, so clauses are not merged.
  const top = bare(clauses.length === 1 ? (clauses[0] as Clause) : { allOf: clauses }) as Dict;
  const definitions = [...bundle.reachedBy([top])].map(([name, schema]) => [name, bare(schema)]);
  return {
    ...($schema && { $schema }),
    ...top,
    ...(definitions.length > 0 && { [DRAFTS[bundle.draft].definitions]: Object.fromEntries(definitions) }),
  };
}
