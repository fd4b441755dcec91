import { type Dict, getOwn, isDict } from "../../base/dict.js";
import type { Issue } from "../../base/issue.js";
import { type Rule, settingsOf } from "../../rules/rule.js";
import { SpecSecrets } from "../../secrets/spec-secrets.js";
import { allRoots, bestRoot } from "../../generate/roots.js";
import type { Catalog } from "../../link/catalog.js";
import { copy } from "../../rules/deep-values.js";
import { SETTINGS, type Spec } from "../../rules/spec.js";
import type { Settings } from "../../rules/written.js";
import { knownDocuments } from "../model/known-documents.js";
import { LATEST_URI } from "../model/schema.js";
import { dropSamples } from "../model/keywords.js";
import { SchemaWriter } from "./schema-writer.js";

const BLANK_IN_CHART =
  "is for a key that the chart leaves blank: Helm checks that blank too, so `helm lint` may need --values with a file that sets it";

/** A spec as a JSON Schema, with a warning for each rule that this cannot say. `partial` requires no key. */
export function exportSchema(catalog: Catalog, name: string, partial = false): { schema: Dict; warnings: Issue[] } {
  const root = bestRoot(catalog, name);
  const warnings = new Map<string, Issue>();
  const load = knownDocuments((one) => (catalog.has(one) ? withoutSamples(catalog.written(one)) : undefined));
  const warn = ({ at }: Pick<Rule, "at">, key: string, message: string) => {
    const path = [...at.path, key];
    warnings.set(JSON.stringify([at.spec, path]), catalog.source(at.spec).issue(path, message, undefined, "warning"));
  };
  const writer = new SchemaWriter(new SpecSecrets(allRoots(catalog)), partial, warn, load);
  const schema = { $schema: LATEST_URI, ...writer.document(root) };
  const chartValues = settingsOf(root).scalars === "printed" && catalog.source(name).defaults?.document?.value;
  for (const rule of requiredBlanks(root, chartValues)) warn(rule, "required", BLANK_IN_CHART);
  return { schema: copy(schema), warnings: [...warnings.values()] };
}

/** The rules of the required keys that a dict leaves blank, at any depth. */
function requiredBlanks({ onDict }: Rule, dict: unknown): Rule[] {
  if (onDict === undefined || !isDict(dict)) return [];
  return onDict.fields.flatMap(({ key, rule }) => {
    const value = getOwn(dict, key) ?? "";
    return rule.required && value === "" ? [rule] : requiredBlanks(rule, value);
  });
}

/** Any rule may refer to a shared definition, also that of a secret. */
function withoutSamples(written: Spec): Spec {
  const spec = copy(written);
  dropSamples((spec[SETTINGS] as Settings | undefined)?.self?.json_schema);
  return spec;
}
