import { existsSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Dict } from "../../base/dict.js";
import { SpecError } from "../../base/errors.js";
import { causeOf } from "../../base/system-error.js";
import { quote, visible } from "../../base/text.js";
import { describe } from "../../rules/describe.js";
import { copy } from "../../rules/deep-values.js";
import { type Load, type Request, type Resource, SchemaDocument } from "../model/document.js";
import { metaSchemaAt } from "../model/known-documents.js";
import { type Draft, draftNamed, isSchema, type Schema } from "../model/schema.js";
import type { SchemaFolders } from "./schema-folders.js";

/** A schema to import. */
export interface SchemaSource {
  schema: unknown;
  /** Its name in messages. */
  label: string;
  /** The path that its references to other files start from. The file need not exist. */
  file: string;
}

/** Where the schemas of an import come from. */
export interface SchemaSources {
  /** Reads the file that a `$ref` names; throws if it cannot. */
  read(path: string): unknown;
  /** They answer the references that lead to no file. */
  folders?: SchemaFolders | undefined;
  /** Files are to be checked by the schema, so one that has only definitions is refused. */
  needsRules?: boolean;
  /** Hears of each thing that a schema is imported in spite of. */
  warn?: ((message: string) => void) | undefined;
}

/** The error for a schema that cannot be imported. `message` follows its name. */
export function refusal(label: string, message: string): SpecError {
  return new SpecError(visible(`${label} ${message}`));
}

/** Says why an address gives no schema, and what to do. */
export function unansweredAddress({ folders }: SchemaSources): string {
  return folders
    ? "which no file of --refs answers by its $id or its name: save that schema there"
    : "and specdir never uses the network: save that schema in a folder, and name the folder with --refs";
}

/** The schemas of one import: those that were given, and the files that they lead to. */
export class Documents {
  private readonly known = new Map<string, Resource>();

  /** `prepare` may change each document, which is a copy, before it is used. */
  constructor(
    readonly sources: SchemaSources,
    private readonly prepare?: (schema: Schema) => void,
  ) {}

  /** Throws if the source is no schema of a draft that specdir reads. */
  add({ schema: given, label, file }: SchemaSource, usual?: Draft, address = pathToFileURL(file).href): SchemaDocument {
    if (!isSchema(given)) throw refusal(label, `is no JSON Schema: it must be an object, found ${describe(given)}`);
    const schema = copy(given);
    const { $schema } = schema as Dict;
    if (draftNamed($schema) === 3)
      throw refusal(
        label,
        `has an unsupported draft: its $schema is ${describe($schema)}, and specdir reads draft-04 to 2020-12`,
      );
    if ($schema !== undefined && !draftNamed($schema) && !/\/\/json-schema\.org\/schema\b/.test(String($schema)))
      this.sources.warn?.(
        `${label} names no draft that specdir knows, and is read as 2020-12: its $schema is ${describe($schema)}`,
      );
    this.prepare?.(schema);
    const document = new SchemaDocument(schema, address, label, $schema === undefined ? usual : undefined);
    for (const [id, resource] of document.resources) if (!this.known.has(id)) this.known.set(id, resource);
    return document;
  }

  readonly load: Load = (request) => {
    const { address, beside, from } = request;
    const path = beside.startsWith("file:///") ? fileURLToPath(beside) : undefined;
    // Copies of a schema often keep its `$id`, so a file that is there comes before that.
    if (path !== undefined && (this.known.has(beside) || existsSync(path))) return this.open(path, request);
    const found = this.known.get(address) ?? metaSchemaAt(address) ?? this.fromFolders(request);
    if (found) return found;
    if (path !== undefined) return this.open(path, request);
    const advice = unansweredAddress(this.sources);
    throw refusal(from.resource.document.label, `has a $ref to ${JSON.stringify(address)}, ${advice}`);
  };

  private fromFolders(request: Request): Resource | undefined {
    const { address, from } = request;
    const own = from.resource.document.address;
    // A schema that only passes on to another of its name is not that other.
    const self = from.path.length === 0 && own.startsWith("file:///") ? fileURLToPath(own) : undefined;
    const path = this.sources.folders?.find(address, self);
    if (path === undefined) return undefined;
    const resource = this.open(path, request);
    const { base, document } = resource;
    const [wanted, found] = [address, base].map((one) => /^https?:\/\/(?:[^/]*\.)?([^/.]+\.[^/.]+)\//.exec(one)?.[1]);
    if (wanted && found && wanted !== found)
      throw refusal(
        document.label,
        `has the name that the $ref to ${JSON.stringify(address)} asks for, but the $id ${JSON.stringify(base)} of another site: if it is the right schema, make that address its $id`,
      );
    this.known.set(address, resource);
    return resource;
  }

  private open(file: string, { address, from }: Request): Resource {
    const known = this.known.get(pathToFileURL(file).href);
    if (known) return known;
    const label = dirname(file).startsWith(resolve()) ? relative("", file) : file;
    let schema: unknown;
    try {
      schema = this.sources.read(label);
    } catch (error) {
      const reference = quote(String((from.schema as Dict).$ref ?? address));
      const message = `has a $ref to ${reference}, which cannot be followed: ${causeOf(error)}`;
      throw refusal(from.resource.document.label, message);
    }
    return this.add({ schema, label, file }, from.resource.draft).top;
  }
}
