import { loadPackage } from "#host";
import type { Dict } from "../../base/dict.js";
import { type Resource, SchemaDocument } from "../model/document.js";
import { draftNamed } from "../model/draft.js";

const documents = new Map<string, SchemaDocument>();

/** The meta-schema, or the part of one, that has an address. They come with Ajv, so that none is fetched. */
export function metaSchemaAt(address: string): Resource | undefined {
  const path = pathOf(address).replace(/^schema$/, "draft-07/schema");
  const draft = draftNamed(path);
  if (draft === undefined || draft === 3) return undefined;
  const addMetaSchema = (schema: Dict) => {
    const id = String(schema.$id ?? schema.id).replace(/#$/, "");
    if (!documents.has(pathOf(id))) documents.set(pathOf(id), new SchemaDocument(schema, id, id));
  };
  if (draft === 2019 || draft === 2020) loadPackage(`meta-schema ${draft}`).default.call({ addMetaSchema });
  else addMetaSchema(loadPackage(`meta-schema ${draft}`));
  return documents.get(path)?.top;
}

function pathOf(address: string): string {
  return /^https?:\/\/json-schema\.org\/(.*)$/.exec(address)?.[1] ?? "";
}
