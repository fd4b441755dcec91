import { type Dict, dictOf, getOwn, isDict } from "../../base/dict.js";
import { formatPath } from "../../base/path.js";
import { quote } from "../../base/text.js";
import { pointerTo, topOf } from "../model/document.js";
import type { Schema } from "../model/draft.js";
import { allSchemas } from "../model/keywords.js";
import type { Spec } from "../../rules/spec.js";
import { Documents, refusal, type Source, type Sources } from "./documents.js";
import { importDocument, type ImportOptions } from "./import-document.js";

/** Merges the schemas of a program's modules into specs with one key for each module. */
export function importModules(
  modules: ReadonlyMap<string, Source>,
  sources: Sources,
  options: ImportOptions,
): Record<string, Spec> {
  const documents = new Documents(sources, close);
  const properties = [...modules].map(([module, source]): [string, Dict] => {
    const {
      top: { schema },
      address,
    } = documents.add(source);
    const { properties: own, required } = schema as Dict;
    const part = isDict(own) ? getOwn(own, module) : undefined;
    const lacks = (what: string) =>
      refusal(source.label, `is no schema of the module ${quote(module)}: it has no ${what}`);
    if (part === undefined) throw lacks(formatPath(["properties", module]));
    if (required === undefined) throw lacks('"required" at its top');
    return [
      module,
      { $ref: address + pointerTo(["properties", module]), ...(hasDefault(part) && { default: part.default }) },
    ];
  });
  const schema = { type: "object", properties: dictOf(properties), required: [...modules.keys()] };
  const merged = documents.add({ schema, label: "the merged schema", file: "" }, 2020, "specdir:merged");
  return importDocument(documents, topOf(merged.top), { ...options, defaultsCount: true });
}

function hasDefault(schema: unknown): schema is Dict {
  return isDict(schema) && schema.default !== undefined;
}

/** Every schema that names keys allows no others, and a default satisfies its `required`. */
function close(document: Schema): void {
  for (const [schema] of allSchemas(document)) {
    const { properties, required } = schema;
    if (!isDict(properties)) continue;
    schema.additionalProperties = false;
    if (Array.isArray(required))
      schema.required = required.filter((key: string) => !hasDefault(getOwn(properties, key)));
  }
}
