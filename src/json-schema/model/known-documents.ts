import draft4 from "ajv-draft-04/dist/refs/json-schema-draft-04.json" with { type: "json" };
import applicator2019 from "ajv/dist/refs/json-schema-2019-09/meta/applicator.json" with { type: "json" };
import content2019 from "ajv/dist/refs/json-schema-2019-09/meta/content.json" with { type: "json" };
import core2019 from "ajv/dist/refs/json-schema-2019-09/meta/core.json" with { type: "json" };
import format2019 from "ajv/dist/refs/json-schema-2019-09/meta/format.json" with { type: "json" };
import metaData2019 from "ajv/dist/refs/json-schema-2019-09/meta/meta-data.json" with { type: "json" };
import validation2019 from "ajv/dist/refs/json-schema-2019-09/meta/validation.json" with { type: "json" };
import draft2019 from "ajv/dist/refs/json-schema-2019-09/schema.json" with { type: "json" };
import applicator2020 from "ajv/dist/refs/json-schema-2020-12/meta/applicator.json" with { type: "json" };
import content2020 from "ajv/dist/refs/json-schema-2020-12/meta/content.json" with { type: "json" };
import core2020 from "ajv/dist/refs/json-schema-2020-12/meta/core.json" with { type: "json" };
import format2020 from "ajv/dist/refs/json-schema-2020-12/meta/format-annotation.json" with { type: "json" };
import metaData2020 from "ajv/dist/refs/json-schema-2020-12/meta/meta-data.json" with { type: "json" };
import unevaluated2020 from "ajv/dist/refs/json-schema-2020-12/meta/unevaluated.json" with { type: "json" };
import validation2020 from "ajv/dist/refs/json-schema-2020-12/meta/validation.json" with { type: "json" };
import draft2020 from "ajv/dist/refs/json-schema-2020-12/schema.json" with { type: "json" };
import draft6 from "ajv/dist/refs/json-schema-draft-06.json" with { type: "json" };
import draft7 from "ajv/dist/refs/json-schema-draft-07.json" with { type: "json" };
import { type Dict, isDict } from "../../base/dict.js";
import { oncePer } from "../../base/remembering.js";
import { SETTINGS, type Spec } from "../../rules/spec.js";
import type { Settings } from "../../rules/written.js";
import { Bundle } from "./bundle.js";
import { decode, InvalidSchema, type Load, type Located, type Resource, SchemaDocument, topOf } from "./document.js";
import { draftNamed, isSchema, type Schema } from "./schema.js";

const SCHEME = "spec:";

/** Gives a spec as it is written, if there is one of that name. */
export type FindSpec = (name: string) => Spec | undefined;

/** The argument of `json_schema`, as the document of its own that it is. */
export function ruleDocument(schema: Schema): Located {
  const top = topOf(new SchemaDocument(schema, "file:///json_schema", "").top);
  if (top.resource.draft === 3)
    throw new InvalidSchema(top, "$schema", "names a draft before draft-04, which specdir does not read");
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

/** The documents of each draft. A file is loaded when its function is called. */
const META_SCHEMAS: Record<4 | 6 | 7 | 2019 | 2020, () => Dict[]> = {
  4: () => [draft4],
  6: () => [draft6],
  7: () => [draft7],
  2019: () => [draft2019, applicator2019, content2019, core2019, format2019, metaData2019, validation2019],
  2020: () => [
    draft2020,
    applicator2020,
    content2020,
    core2020,
    format2020,
    metaData2020,
    unevaluated2020,
    validation2020,
  ],
};

const metaSchemas = new Map<string, SchemaDocument>();

/** The meta-schema, or the part of one, that has an address. They come with Ajv, so that none is fetched. */
export function metaSchemaAt(address: string): Resource | undefined {
  const path = pathOf(address).replace(/^schema$/, "draft-07/schema");
  const draft = draftNamed(path);
  if (draft === undefined || draft === 3) return undefined;
  for (const schema of META_SCHEMAS[draft]()) {
    const id = String(schema.$id ?? schema.id).replace(/#$/, "");
    if (!metaSchemas.has(pathOf(id))) metaSchemas.set(pathOf(id), new SchemaDocument(schema, id, id));
  }
  return metaSchemas.get(path)?.top;
}

function pathOf(address: string): string {
  return /^https?:\/\/json-schema\.org\/(.*)$/.exec(address)?.[1] ?? "";
}
