import { dirname, relative, resolve } from "node:path";
import { SpecError } from "../../base/errors.js";
import { causeOf } from "../../base/system-error.js";
import { quote } from "../../base/text.js";
import { copy } from "../../rules/copy.js";
import { describe } from "../../rules/describe.js";
import type { Draft, Schema } from "../../rules/json-schema/draft.js";
import { isSchema, subschemasOf } from "../../rules/json-schema/keywords.js";
import { type Home, References } from "../../rules/json-schema/references.js";
import { refusal, vetSchema } from "./vet-schema.js";

/** A schema to import. */
export interface Source {
  schema: unknown;
  /** Its name in messages. */
  label: string;
  /** The path that its references to other files start from. The file need not exist. */
  file: string;
}

/** A whole schema that has been checked. */
export interface Document {
  schema: Schema;
  label: string;
  address: string;
  draft: Draft;
}

/** Reads the file that a `$ref` names; throws if it cannot. */
export type ReadFile = (path: string) => unknown;

/** The schemas of one import: those that were given, and the files that they lead to. */
export class Documents {
  readonly references = new References((address, reference, from) => this.load(address, reference, from));
  private readonly all = new Map<string, Document>();

  /** `prepare` may change each document, which is a copy, before it is used. */
  constructor(
    private readonly read: ReadFile,
    private readonly prepare?: (schema: Schema) => void,
  ) {}

  /** Throws if the source is no valid schema of a draft that specdir reads. */
  add({ schema: given, label, file }: Source, usualDraft: Draft = "2020", address = addressOf(file)): Document {
    if (!isSchema(given)) throw refusal(label, `is no JSON Schema: it must be an object, found ${describe(given)}`);
    const schema = copy(given);
    const draft = vetSchema(schema, label, usualDraft);
    this.prepare?.(schema);
    this.references.add(schema, address, draft);
    const document = { schema, label, address, draft };
    this.all.set(address, document);
    return document;
  }

  /** A document and all others that it leads to, which this reads. */
  reachedFrom(first: Document): Document[] {
    const documents = new Set([first]);
    const schemas = new Set([first.schema]);
    for (const schema of schemas) {
      if (typeof schema === "boolean") continue;
      const document = this.all.get(this.references.homeOf(schema).document) as Document;
      documents.add(document);
      // A definition that nothing uses may lead nowhere.
      for (const [inner, [keyword]] of subschemasOf(schema)) {
        if (keyword !== "$defs" && keyword !== "definitions") schemas.add(inner);
      }
      try {
        const target = schema.$ref !== undefined && this.references.follow(schema);
        if (typeof target === "object") schemas.add(target.schema);
      } catch (error) {
        if (error instanceof SpecError) throw error;
        throw refusal(document.label, `is not a valid JSON Schema: ${causeOf(error)}`);
      }
    }
    return [...documents];
  }

  private load(address: string, reference: string, from: Home): void {
    const { label } = this.all.get(from.document) as Document;
    if (!address.startsWith("file:///")) {
      const advice = "save that schema in a file, and refer to it by its path";
      throw refusal(label, `has a $ref to ${JSON.stringify(reference)}, and specdir never uses the network: ${advice}`);
    }
    const file = process.getBuiltinModule("node:url").fileURLToPath(address);
    const name = dirname(file).startsWith(resolve()) ? relative("", file) : file;
    let schema: unknown;
    try {
      schema = this.read(name);
    } catch (error) {
      throw refusal(label, `has a $ref to ${quote(reference)}, which cannot be followed: ${causeOf(error)}`);
    }
    this.add({ schema, label: name, file }, from.draft, address);
  }
}

function addressOf(file: string): string {
  return process.getBuiltinModule("node:url").pathToFileURL(file).href;
}
