import { type Dict, getOwn, isDict } from "../../base/dict.js";
import { formatPath, type Path, unescapeStep } from "../../base/path.js";
import { quote } from "../../base/text.js";
import { subschemasOf } from "./keywords.js";
import { type Draft, draftNamed, isSchema, type Schema } from "./schema.js";

/** A schema with the place where it stands. */
export interface Located {
  schema: Schema;
  resource: Resource;
  /** From the top of its document. */
  path: Path;
}

/** A whole document, or a schema in it that has an `$id` of its own. */
export interface Resource {
  document: SchemaDocument;
  schema: Schema;
  path: Path;
  /** What its references start from. */
  base: string;
  draft: Draft;
  anchors: Map<string, Located>;
  /** `$recursiveAnchor` has the empty name. */
  dynamicAnchors: Map<string, Located>;
}

/** A `$ref` that leads out of its document. */
export interface Request {
  /** Where it leads, without its fragment. */
  address: string;
  /** Where it leads if the document's `$id` is left aside: a file's neighbours are on the disk, not at that address. */
  beside: string;
  from: Located;
}

/** Finds another document. It gives nothing, or throws an `InvalidSchema`, if there is none. */
export type Load = (request: Request) => Resource | undefined;

/** What is wrong with a schema, and where. */
export class InvalidSchema extends Error {
  readonly document: SchemaDocument;

  /** `message` follows the path. */
  constructor({ resource, path }: Located, keyword: string, message: string) {
    super(`${formatPath([...path, keyword])} ${message}`);
    this.document = resource.document;
  }
}

/** One JSON Schema as it is written, with what its `$id`s and anchors name. */
export class SchemaDocument {
  readonly top: Resource;
  /** By their addresses. */
  readonly resources = new Map<string, Resource>();
  private readonly starts = new Map<Schema, Resource>();

  /** `label` is its name in messages, and `draft` holds unless it names another. */
  constructor(
    schema: Schema,
    readonly address: string,
    readonly label: string,
    draft: Draft = 2020,
  ) {
    this.top = this.open(schema, [], address, draft);
    this.resources.set(address, this.top);
    this.index(topOf(this.top));
  }

  /** A schema that stands some steps inside another. */
  inside(outer: Located, schema: Schema, steps: Path): Located {
    return { schema, resource: this.starts.get(schema) ?? outer.resource, path: [...outer.path, ...steps] };
  }

  /** Follows the `$ref` of a schema, or a keyword like it. Throws if it leads nowhere. */
  follow(from: Located, keyword: string, load: Load): Located {
    const reference = String((from.schema as Dict)[keyword]);
    const [path, fragment] = split(reference);
    const address = resolve(path, from.resource.base);
    const resource =
      path === ""
        ? from.resource
        : (this.resources.get(address) ?? load({ address, beside: resolve(path, this.address), from }));
    // Generators give inner schemas an `$id`, and still point from the top.
    const found = resource && (findIn(resource, fragment) ?? (path === "" ? findIn(this.top, fragment) : undefined));
    if (found === undefined) throw new InvalidSchema(from, keyword, `leads to no schema: ${quote(reference)}`);
    return found;
  }

  private open(schema: Schema, path: Path, outer: string, usual: Draft): Resource {
    const draft = (isDict(schema) && draftNamed(schema.$schema)) || usual;
    const base = resolve(split(idOf(schema, draft))[0], outer);
    const resource = { document: this, schema, path, base, draft, anchors: new Map(), dynamicAnchors: new Map() };
    this.starts.set(schema, resource);
    if (!this.resources.has(base)) this.resources.set(base, resource);
    return resource;
  }

  private index({ schema, resource: outer, path }: Located): void {
    if (typeof schema === "boolean") return;
    const [id, fragment] = split(idOf(schema, outer.draft));
    const isNew = path.length > 0 && resolve(id, outer.base) !== outer.base;
    const resource = isNew ? this.open(schema, path, outer.base, outer.draft) : outer;
    const here = { schema, resource, path };
    for (const anchor of [fragment, schema.$anchor, schema.$dynamicAnchor])
      if (anchor && typeof anchor === "string") resource.anchors.set(anchor, here);
    if (typeof schema.$dynamicAnchor === "string") resource.dynamicAnchors.set(schema.$dynamicAnchor, here);
    if (schema.$recursiveAnchor === true && schema === resource.schema) resource.dynamicAnchors.set("", here);
    for (const [inner, steps] of subschemasOf(schema))
      this.index({ schema: inner, resource, path: [...path, ...steps] });
  }
}

/** The schema at the top of a resource. */
export function topOf(resource: Resource): Located {
  return { schema: resource.schema, resource, path: resource.path };
}

/** The schema that the part of an address after its `#` names: by a pointer, or by an anchor. */
export function findIn(resource: Resource, fragment: string): Located | undefined {
  if (fragment !== "" && !fragment.startsWith("/")) return resource.anchors.get(decode(fragment));
  let found = topOf(resource);
  for (const step of stepsOf(fragment)) {
    const outer: unknown = found.schema;
    if (typeof outer !== "object" || outer === null) return undefined;
    // On the way there may be lists, and keywords that hold no schemas, such as OpenAPI's `components`.
    found = resource.document.inside(found, getOwn(outer, step) as Schema, [Array.isArray(outer) ? +step : step]);
  }
  return isSchema(found.schema) ? found : undefined;
}

/** The keys that a pointer, the part of an address after its `#`, leads along. */
export function stepsOf(fragment: string): string[] {
  const [, ...escaped] = fragment.split("/");
  return escaped.map((step) => unescapeStep(decode(step)));
}

/** An address without its fragment, and that fragment. */
export function split(uri: string): [path: string, fragment: string] {
  const at = uri.indexOf("#");
  return at < 0 ? [uri, ""] : [uri.slice(0, at), uri.slice(at + 1).replace(/^\/$/, "")];
}

/** Reads the `%20` in a part of an address, unless it is only a percent sign. */
export function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function idOf(schema: Schema, draft: Draft): string {
  const id = isDict(schema) && (schema.$id ?? (draft <= 4 && schema.id));
  return typeof id === "string" ? id : "";
}

function resolve(path: string, base: string): string {
  return path === "" ? base : URL.canParse(path, base) ? new URL(path, base).href : path;
}

/** The `$ref` that leads along a path from the top of a document. */
export function pointerTo(path: Path): string {
  const escape = (step: string | number) =>
    String(step).replaceAll("~", "~0").replaceAll("/", "~1").replace(/[%#]/g, encodeURIComponent);
  return ["#", ...path.map(escape)].join("/");
}
