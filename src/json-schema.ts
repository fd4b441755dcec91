import { isDict, orderedEntries } from "./base/dict.js";
import { DEFAULT_LIMITS } from "./base/limits.js";
import { Documents, type SchemaSource } from "./json-schema/import/documents.js";
import { importDocument } from "./json-schema/import/import-document.js";
import { importModules } from "./json-schema/import/import-document.js";
import { exportSchema } from "./json-schema/export/export-schema.js";
import type { SpecLoader } from "./node/spec-loader.js";
import { leadsToValue } from "./json-schema/model/keywords.js";
import { topOf } from "./json-schema/model/document.js";
import type { Spec } from "./rules/spec.js";
import { readSchema } from "./node/read-schema.js";
import { catalogOf } from "./link/catalog.js";

const read = (path: string) => readSchema(path, { limits: DEFAULT_LIMITS, isHandedOn: leadsToValue });

/** A schema in code has no file, so its references to files start at the working directory. */
const inCode = (schema: unknown, label: string): SchemaSource => ({ schema, label, file: encodeURIComponent(label) });

function checkName(name: unknown): void {
  if (typeof name !== "string" || !/^[^#]+$/.test(name))
    throw new TypeError('the name of the root spec must be a string that is not empty and has no "#"');
}

/** A spec as JSON Schema 2020-12, for the file as it is written. The loader's logger hears of each rule left out. */
export function toJsonSchema(loader: Pick<SpecLoader, "specNames">, name: string): Record<string, unknown> {
  const catalog = catalogOf(loader);
  const { schema, warnings } = exportSchema(catalog, name);
  for (const warning of warnings) catalog.warn(warning);
  return schema;
}

/** Turns a JSON Schema into specs that give its verdicts, by their names. `name` is that of the root. */
export function fromJsonSchema(schema: object | boolean, name: string): Record<string, Spec> {
  checkName(name);
  const documents = new Documents({ read });
  return importDocument(documents, topOf(documents.add(inCode(schema, "the schema")).top), { name });
}

/** Merges the schemas of a program's modules into specs that have one key for each module, and allow no unknown key. */
export function fromModules(modules: Readonly<Record<string, object>>, name: string): Record<string, Spec> {
  checkName(name);
  if (!isDict(modules)) throw new TypeError("the modules must be an object of schemas by name");
  const sources = orderedEntries(modules).map(
    ([module, schema]) => [module, inCode(schema, `the schema of ${JSON.stringify(module)}`)] as const,
  );
  return importModules(new Map(sources), { read }, { name });
}
