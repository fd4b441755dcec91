import type { Dict } from "../../base/dict.js";
import type { Issue } from "../../base/issue.js";
import { DRAFTS } from "../../rules/json-schema/draft.js";
import type { Catalog } from "../../spec/catalog.js";
import { Concealment } from "../concealment.js";
import { allRoots, bestRoot } from "../roots.js";
import { SchemaWriter } from "./schema-writer.js";

/** A spec as a JSON Schema, with a warning for each rule that this cannot say. `partial` requires no key. */
export function exportSchema(catalog: Catalog, name: string, partial = false): { schema: Dict; warnings: Issue[] } {
  const root = bestRoot(catalog, name);
  const warnings = new Map<string, Issue>();
  const writer = new SchemaWriter(new Concealment(allRoots(catalog)), partial, ({ at }, key, says) => {
    const path = [...at.path, key];
    const issue = catalog.source(at.spec).issue(path, says, undefined, "warning");
    warnings.set(JSON.stringify([at.spec, path]), issue);
  });
  const schema = { $schema: DRAFTS["2020"].uri, ...writer.document(root) };
  return { schema, warnings: [...warnings.values()] };
}
