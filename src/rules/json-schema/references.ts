import { type Dict, getOwn, isDict } from "../../base/dict.js";
import { quote } from "../../base/text.js";
import { type Draft, draftAt, type Schema } from "./draft.js";
import { isSchema, subschemasOf } from "./keywords.js";

/** Where a schema stands. */
export interface Home {
  /** The address of its document, whatever `$id` says. */
  document: string;
  /** What its references start from. */
  base: string;
  /** The nearest schema around it that has an `$id`, or else its document. */
  resource: Dict;
  anchors: Map<string, Dict>;
  draft: Draft;
}

/** What a `$ref` leads to, and a name for that. */
export interface Target {
  schema: Schema;
  name: string;
}

/** Finds what each `$ref` in some documents leads to. No object may stand in them twice. */
export class References {
  private readonly addresses = new Map<string, Schema>();
  private readonly homes = new Map<Dict, Home>();

  /** `load` is asked to `add` a document that is not known yet. */
  constructor(private readonly load?: (address: string, reference: string, from: Home) => void) {}

  add(document: Schema, address: string, draft: Draft): void {
    this.addresses.set(address, document);
    if (typeof document === "boolean") return;
    this.index(document, { document: address, base: address, resource: document, anchors: new Map(), draft });
  }

  homeOf(schema: Dict): Home {
    return this.homes.get(schema) as Home;
  }

  /** Follows the `$ref` of a schema. Gives the draft if it names a meta-schema, and throws if it leads nowhere. */
  follow(schema: Dict): Target | Draft {
    const home = this.homeOf(schema);
    const reference = String(schema.$ref);
    const [path, fragment] = split(reference);
    let address = resolve(path, home.base);
    if (!this.addresses.has(address)) {
      const draft = draftAt(reference);
      if (draft) return draft;
      // An `$id` is only a name: a file's neighbours are on the disk, not at that address.
      address = resolve(path, home.document);
      if (!this.addresses.has(address)) this.load?.(address, reference, home);
    }
    const steps = fragment.startsWith("/") ? fragment.split("/").slice(1).map(unescapeStep) : undefined;
    const resource = address === home.base ? home.resource : this.addresses.get(address);
    const found =
      steps || !fragment
        ? this.descend(resource, steps ?? [])
        : this.homes.get(resource as Dict)?.anchors.get(fragment);
    if (!isSchema(found)) throw new Error(`the $ref ${quote(reference)} leads to no schema`);
    const name = steps ? nameOf(steps) : fragment || decode(address.replace(/^.*[/:]|\.[^./]*$/g, ""));
    return { schema: found, name };
  }

  private descend(start: unknown, steps: string[]): unknown {
    let [part, home] = [start, undefined as Home | undefined];
    for (const step of steps) {
      if (typeof part !== "object" || part === null) return undefined;
      home = this.homes.get(part as Dict) ?? home;
      part = getOwn(part, step);
    }
    // A pointer may lead below a keyword that holds no schemas, such as OpenAPI's `components`.
    if (isDict(part) && home && !this.homes.has(part)) this.index(part, home);
    return part;
  }

  private index(schema: Dict, outer: Home): void {
    const [path, fragment] = split(typeof schema.$id === "string" ? schema.$id : "");
    const home = path ? { ...outer, base: resolve(path, outer.base), resource: schema, anchors: new Map() } : outer;
    this.homes.set(schema, home);
    if (path && !this.addresses.has(home.base)) this.addresses.set(home.base, schema);
    for (const anchor of [fragment, schema.$anchor, schema.$dynamicAnchor]) {
      if (anchor) home.anchors.set(String(anchor), schema);
    }
    for (const [inner] of subschemasOf(schema)) this.index(inner, home);
  }
}

function split(uri: string): [path: string, fragment: string] {
  const at = uri.indexOf("#");
  return at < 0 ? [uri, ""] : [uri.slice(0, at), uri.slice(at + 1).replace(/^\/$/, "")];
}

function resolve(path: string, base: string): string {
  return path === "" ? base : URL.canParse(path, base) ? new URL(path, base).href : path;
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function unescapeStep(step: string): string {
  return decode(step).replaceAll("~1", "/").replaceAll("~0", "~");
}

/** `#/properties/tags/items` is named `tags`. */
function nameOf(steps: string[]): string {
  const isName = (step: string, index: number) =>
    /^(?:\$defs|definitions|properties)$/.test(steps[index - 1] ?? "") ||
    !/^(?:\d+|items|additionalProperties|(?:all|any|one)Of)$/.test(step);
  return steps.findLast(isName) ?? "";
}
