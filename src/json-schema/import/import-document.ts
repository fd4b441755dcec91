import { type Dict, dictOf, getOwn, isDict, orderedKeys } from "../../base/dict.js";
import { SpecError } from "../../base/errors.js";
import { formatPath } from "../../base/path.js";
import { causeOf } from "../../base/system-error.js";
import { joinWords, quote } from "../../base/text.js";
import { copy } from "../../rules/deep-values.js";
import { SETTINGS, type Spec } from "../../rules/spec.js";
import { Bundle, LIBRARY_NAME } from "../model/bundle.js";
import { InvalidSchema, type Located, pointerTo, topOf } from "../model/document.js";
import { allSchemas, DEFINITIONS } from "../model/keywords.js";
import { addressOfSpec } from "../model/known-documents.js";
import type { Schema } from "../model/schema.js";
import { Clauses } from "./clauses.js";
import { Documents, refusal, type SchemaSource, type SchemaSources } from "./documents.js";
import { detachFragments, rulesIn } from "./fragments.js";
import { Defaults } from "./notes.js";
import { SharedDemands } from "./shared-demands.js";
import { Translator } from "./translator.js";

/** How to import a schema. */
export interface ImportOptions {
  name: string;
  /** The names of the specs that these will stand beside. */
  neighbours?: readonly string[];
  /** The rules see a value with its defaults. */
  defaultsCount?: boolean;
}

const HEADING = { title: "Shared rules", comment: "Other specs take these with `use`." };

/** Turns a schema, and all that it leads to, into specs by their names. Throws a `SpecError` that says why it cannot. */
export function importDocument(documents: Documents, start: Located, options: ImportOptions): Record<string, Spec> {
  try {
    const bundle = new Bundle(documents.load);
    const root = bundle.take(start);
    const kept = new Clauses(bundle).allowAll([root]) ? keepDefinitions(documents, bundle, start) : [];
    return importBundled(bundle, root, options, kept);
  } catch (error) {
    if (error instanceof SpecError) throw error;
    if (error instanceof InvalidSchema)
      throw refusal(error.document.label, `is not a valid JSON Schema: ${error.message}`);
    const cause = error instanceof RangeError ? "it is nested too deeply, or leads back to itself" : causeOf(error);
    throw refusal(start.resource.document.label, `cannot be imported: ${cause}`);
  }
}

/** The schema that asks what all of some schemas do. */
export function allOfDocuments(documents: Documents, starts: readonly Located[]): Located {
  if (starts.length === 1) return starts[0] as Located;
  const allOf = starts.map(({ resource, path }) => ({ $ref: resource.document.address + pointerTo(path) }));
  const labels = starts.map(({ resource }) => resource.document.label);
  const label = joinWords(labels, "and");
  return topOf(documents.add({ schema: { allOf }, label, file: "" }, 2020, "specdir:merged").top);
}

/** Turns a schema of a bundle into specs. `kept` are definitions that get rules whether it leads to them or not. */
export function importBundled(
  bundle: Bundle,
  root: Schema,
  options: ImportOptions,
  kept: readonly Schema[] = [],
): Record<string, Spec> {
  const { name, neighbours = [], defaultsCount = false } = options;
  const clauses = new Clauses(bundle);
  const shared = new SharedDemands(clauses, root);
  const defaults = new Defaults(clauses, defaultsCount);
  const library = `${name}.${LIBRARY_NAME}`;
  const hasNamesakes = neighbours.some((other) => other.startsWith(name) && other.includes("_", name.length));

  // A rule that turns out to need a spec of its own has already been written in place, so that takes another round.
  for (;;) {
    const { changes } = shared;
    const translator = new Translator(clauses, shared, defaults, { name, library, defaultsCount, hasNamesakes });
    const specs = translator.translate(root, kept);
    if (shared.changes > changes) continue;
    const rules = rulesIn([...specs.values(), dictOf(translator.used)]);
    const $defs = detachFragments(bundle, rules, addressOfSpec(library));
    const self = Object.keys($defs).length > 0 && { self: { json_schema: { $defs } } };
    if (self || translator.used.size > 0)
      specs.set(library, dictOf<unknown>([[SETTINGS, { ...HEADING, ...self }], ...translator.used]));
    return copy(dictOf(specs));
  }
}

/** A schema that asks nothing itself is there for its definitions. */
function keepDefinitions({ sources: { warn, needsRules } }: Documents, bundle: Bundle, start: Located): Schema[] {
  const { label } = start.resource.document;
  const pointers = DEFINITIONS.flatMap((keyword) => {
    const definitions = (start.schema as Dict)[keyword];
    return isDict(definitions) ? orderedKeys(definitions).map((key) => pointerTo([...start.path, keyword, key])) : [];
  });
  const advice =
    pointers.length > 0 ? `: it has only definitions, so name one of them, as in ${label}${pointers[0]}` : "";
  if (needsRules && pointers.length > 0) throw refusal(label, `would check nothing${advice}`);
  warn?.(`${label} accepts any value${advice}`);
  return pointers.flatMap(($ref): Schema[] => {
    try {
      return [bundle.take({ ...start, schema: { $ref }, resource: start.resource.document.top })];
    } catch (error) {
      warn?.(`${label}${$ref} is left out: ${causeOf(error)}`);
      return [];
    }
  });
}

/** Merges the schemas of a program's modules into specs with one key for each module. */
export function importModules(
  modules: ReadonlyMap<string, SchemaSource>,
  sources: SchemaSources,
  options: ImportOptions,
): Record<string, Spec> {
  const documents = new Documents(sources, close);
  const properties = [...modules].map(([module, source]): [string, Dict] => {
    const { top, address } = documents.add(source);
    const { properties: own, required } = top.schema as Dict;
    const part = isDict(own) ? getOwn(own, module) : undefined;
    const lacks = (what: string) =>
      refusal(source.label, `is no schema of the module ${quote(module)}: it has no ${what}`);
    if (part === undefined) throw lacks(formatPath(["properties", module]));
    if (required === undefined) throw lacks('"required" at its top');
    const $ref = address + pointerTo(["properties", module]);
    return [module, { $ref, ...(hasDefault(part) && { default: part.default }) }];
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
