import { type Dict, isDict } from "../../base/dict.js";
import { listOf } from "../spec.js";
import { type Draft, DRAFTS, type Schema } from "./draft.js";
import { allSchemas, ASSERTIONS, IGNORED, mapSubschemas } from "./keywords.js";
import type { Names } from "./names.js";
import type { References } from "./references.js";

const ANNOTATIONS =
  /^(?:title|description|markdownDescription|default|examples|deprecated|deprecationMessage|writeOnly)$/;

/**
 * Copies schemas out of their documents into one that has a single draft and no `$id` or anchor, and in which each
 * `$ref` names a definition at its top.
 */
export class Bundle {
  readonly definitions = new Map<string, Schema>();
  private readonly known = new Map<Schema, string>();

  /** The draft must be no older than that of any document. */
  constructor(
    readonly draft: Draft,
    private readonly names: Names,
  ) {}

  /** Copies a schema, and all that it leads to. */
  take(schema: Schema, references: References): Schema {
    const waiting = new Map<string, Schema>();
    const copy = (original: Schema): Schema => {
      if (typeof original === "boolean") return original;
      if (Array.isArray(original.enum) && original.enum.length === 0) return false;
      const result = mapSubschemas(this.respell(original, references.homeOf(original).draft), copy);
      if (original.$ref === undefined) return result;
      const target = references.follow(original);
      if (typeof target === "string") return { ...result, $ref: DRAFTS[target].uri };
      let name = this.known.get(target.schema);
      if (name === undefined) {
        this.known.set(target.schema, (name = this.names.claim(target.name)));
        waiting.set(name, target.schema);
      }
      return { ...result, $ref: this.referenceTo(name) };
    };
    const top = copy(schema);
    for (const [name, target] of waiting) this.definitions.set(name, target === schema ? top : copy(target));
    return top;
  }

  referenceTo(name: string): string {
    return `#/${DRAFTS[this.draft].definitions}/${name}`;
  }

  /** The name of the definition that a schema's `$ref` leads to. A meta-schema is none. */
  nameIn({ $ref }: Dict): string | undefined {
    return typeof $ref === "string" && $ref.startsWith("#") ? $ref.slice($ref.lastIndexOf("/") + 1) : undefined;
  }

  /** The definitions that some schemas lead to, directly or not. */
  reachedBy(schemas: readonly Schema[]): Map<string, Schema> {
    const reached = new Map<string, Schema>();
    const waiting = [...schemas];
    for (const schema of waiting) {
      for (const [inner] of allSchemas(schema)) {
        const name = this.nameIn(inner);
        if (name === undefined || reached.has(name)) continue;
        reached.set(name, this.definitions.get(name) as Schema);
        waiting.push(reached.get(name) as Schema);
      }
    }
    return reached;
  }

  private respell(original: Dict, draft: Draft): Dict {
    const counts = (keyword: string) =>
      ANNOTATIONS.test(keyword) || (ASSERTIONS.has(keyword) && !IGNORED[draft].includes(keyword));
    const schema = Object.fromEntries(Object.entries(original).filter(([keyword]) => counts(keyword)));
    // Ajv honours this keyword of OpenAPI in every draft.
    if (original.nullable === true && schema.type) schema.type = [...new Set([...listOf(schema.type), "null"])];
    if (!Array.isArray(schema.items)) delete schema.additionalItems;
    return draft === this.draft ? schema : upgraded(schema);
  }
}

/** Spells the top of a draft-07 schema in 2020-12. */
function upgraded({ dependencies, additionalItems, ...schema }: Dict): Dict {
  if (Array.isArray(schema.items)) {
    schema.prefixItems = schema.items;
    if (additionalItems === undefined) delete schema.items;
    else schema.items = additionalItems;
  }
  const entries = isDict(dependencies) ? Object.entries(dependencies) : [];
  const lists = entries.filter(([, needs]) => Array.isArray(needs));
  const schemas = entries.filter(([, needs]) => !Array.isArray(needs));
  if (lists.length > 0) schema.dependentRequired = Object.fromEntries(lists);
  if (schemas.length > 0) schema.dependentSchemas = Object.fromEntries(schemas);
  return schema;
}
