import { isDict } from "../../base/dict.js";
import { oncePer } from "../../base/remembering.js";
import { SETTINGS, type Spec } from "../../rules/spec.js";
import type { Settings } from "../../rules/written.js";
import { Bundle } from "./bundle.js";
import { decode, type Load, type Located, SchemaDocument, SchemaFault, topOf } from "./document.js";
import { metaSchemaAt } from "./meta-schemas.js";
import { isSchema, type Schema } from "./schema.js";

const SCHEME = "spec:";

/** Gives a spec as it is written, if there is one of that name. */
export type FindSpec = (name: string) => Spec | undefined;

/** The argument of `json_schema`, as the document of its own that it is. */
export function ruleDocument(schema: Schema): Located {
  const top = topOf(new SchemaDocument(schema, "file:///json_schema", "").top);
  if (top.resource.draft === 3)
    throw new SchemaFault(top, "$schema", "names a draft before draft-04, which specdir does not read");
  return top;
}

/** The address by which a `$ref` names the `json_schema` in the `self` of a spec. */
export function addressOfSpec(name: string): string {
  return SCHEME + encodeURIComponent(name);
}

/** Answers the references to meta-schemas and to specs, by which many rules share one set of definitions. */
export function knownDocuments(findSpec: FindSpec): Load {
  const shared = new Map<string, SchemaDocument>();
  return ({ address }) => {
    if (address.startsWith(SCHEME) && !shared.has(address)) {
      const settings = findSpec(decode(address.slice(SCHEME.length)))?.[SETTINGS];
      const schema = isDict(settings) ? (settings as Settings).self?.json_schema : undefined;
      if (isSchema(schema)) shared.set(address, new SchemaDocument(schema, address, ""));
    }
    return shared.get(address)?.top ?? metaSchemaAt(address);
  };
}

/** The bundle of the `json_schema`s of one set of specs, which share their definitions. Checks and docs read the same. */
export const bundleOf = oncePer((findSpec: FindSpec) => new Bundle(knownDocuments(findSpec)));
