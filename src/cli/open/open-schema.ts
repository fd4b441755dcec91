import { type Dict, isDict, orderedEntries } from "../../base/dict.js";
import { Project } from "../../config/project/project.js";
import { Workspace } from "../../config/project/workspace.js";
import { Documents, type SchemaSources } from "../../json-schema/import/documents.js";
import { allOfDocuments, importDocument } from "../../json-schema/import/import-document.js";
import { disk } from "../../node/disk.js";
import { FileCatalog } from "../../node/file-catalog.js";
import type { Spec } from "../../rules/spec.js";
import { type CommonOptions, Failure } from "../command.js";
import type { Terminal } from "../terminal.js";
import { recordSourceFiles } from "../write/refuse-input.js";
import { locateArgument, type SchemaArgument, SchemaFiles, specNameOfSchema } from "./schema-files.js";
import type { SchemaOptions } from "./schema-flags.js";

type Options = CommonOptions & SchemaOptions & { recursive?: boolean; spec?: string };

/** The specs of `--schema`, which are imported in memory, and the name of their root. */
export function openSchema(
  options: Options,
  terminal: Terminal,
  onlyChecks = false,
): { catalog: FileCatalog; name: string } {
  if (options.schema === undefined) throw new Failure("--refs is for --schema: name the JSON Schema too");
  const rival = options.recursive ? "--recursive" : options.specs && "--specs";
  if (rival) throw new Failure(`--schema and ${rival} each say what the rules are: give one of them`);
  const files = new SchemaFiles(options, terminal, onlyChecks);
  const catalog = new FileCatalog({ warn: () => {} });
  const name = importSchema(catalog, files, ...options.schema.map((argument) => files.open(argument)));
  recordSourceFiles(catalog, [...files.values.keys()]);
  return { catalog, name };
}

/** Adds specs to a catalog that ask what all of some schemas do, and gives the name of their root. */
export function importSchema(catalog: FileCatalog, sources: SchemaSources, ...given: SchemaArgument[]): string {
  const documents = new Documents(sources);
  const name = specNameOfSchema(given[0] as SchemaArgument);
  const starts = given.map((argument) => locateArgument(documents, argument));
  const specs = importDocument(documents, allOfDocuments(documents, starts), { name });
  const schemas = given.map(({ schema }) => schema).filter(isDict);
  for (const [one, spec] of orderedEntries(specs)) catalog.addSpec(one, asForeign(spec, schemas));
  return name;
}

/** The one project of `check --schema`, and the spec for every file. */
export function schemaWorkspace(paths: readonly string[], options: Options, terminal: Terminal) {
  const { catalog, name } = openSchema(options, terminal, true);
  if (paths.length === 0) throw new Failure("there is nothing to check: name the files that the schema is for");
  return { workspace: new Workspace(disk, [new Project(catalog, disk)]), spec: options.spec ?? name };
}

/** The files of a schema are another program's, which resolves its own tags and may take comments in JSON. */
function asForeign(spec: Spec, schemas: readonly Dict[]): Spec {
  const allows = (keyword: string) => schemas.some((schema) => schema[keyword] === true);
  const foreign = { comments: allows("allowComments"), trailingCommas: allows("allowTrailingCommas") };
  return { ...spec, __spec__: { ...(spec.__spec__ as Dict), yaml_tags: "unchecked", "x-foreign": foreign } } as Spec;
}
