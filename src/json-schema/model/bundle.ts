import type { Dict } from "../../base/dict.js";
import { decode, type Load, type Located, type Resource, split } from "./document.js";
import { mapSubschemas, subschemasOf } from "./keywords.js";
import { addKeywords, keywordsOf, normalizeKeywords } from "./normalize.js";
import type { Schema } from "./schema.js";

const PREFIX = "#/$defs/";
const MAX_NAME_LENGTH = 60;
const REFERENCES = ["$ref", "$dynamicRef", "$recursiveRef"];

/** No definition gets this name, since an import gives it to the spec of the shared rules. */
export const LIBRARY_NAME = "definitions";

/** What stands for the schema `false` among the parts of a schema. */
export const NEVER: Dict = { not: true };
const NO_PARTS: Dict[] = [];
const NEVER_PARTS = [NEVER];

/** The outermost dynamic anchor of each name on the way to a schema. A schema is copied once for each scope. */
class Scope {
  readonly copies = new Map<Schema, Schema>();
  readonly names = new Map<Schema, string>();
  private readonly inner = new Map<Resource, Scope>();

  constructor(readonly anchors: ReadonlyMap<string, Located> = new Map()) {}

  enter(resource: Resource): Scope {
    if ([...resource.dynamicAnchors.keys()].every((name) => this.anchors.has(name))) return this;
    let scope = this.inner.get(resource);
    if (!scope) this.inner.set(resource, (scope = new Scope(new Map([...resource.dynamicAnchors, ...this.anchors]))));
    return scope;
  }
}

/**
 * Copies schemas of any draft out of their documents. The copies are in 2020-12 and have sound arguments, no `$id`, no
 * anchor and no dynamic reference: each `$ref` names one of the bundle's definitions.
 */
export class Bundle {
  readonly definitions = new Map<string, Schema>();
  private scope = new Scope();
  private readonly parts = new WeakMap<Dict, Dict[]>();

  constructor(
    private readonly load: Load,
    readonly names = new Names([LIBRARY_NAME]),
  ) {}

  /** Copies a schema, and all that it leads to. Throws an `InvalidSchema` if one of them is not valid. */
  take(start: Located): Schema {
    const waiting = new Map<string, [Located, Scope]>();
    const copy = (located: Located, outer: Scope): Schema => {
      const { schema: original, resource } = located;
      if (typeof original === "boolean") return original;
      const scope = outer.enter(resource);
      let result = scope.copies.get(original);
      if (result !== undefined) return result;
      const { $ref, $dynamicRef, $recursiveRef, ...keywords } = keywordsOf(located);
      const inner = mapSubschemas(keywords, (one, steps) => copy(resource.document.inside(located, one, steps), scope));
      [$ref, $dynamicRef, $recursiveRef].forEach((reference, index) => {
        if (reference === undefined) return;
        const target = this.follow(located, REFERENCES[index] as string, scope);
        const there = scope.enter(target.resource);
        let name = there.names.get(target.schema);
        if (name === undefined) {
          there.names.set(target.schema, (name = this.names.claim(...namesOf(target))));
          waiting.set(name, [target, there]);
        }
        addKeywords(inner, { $ref: referenceTo(name) });
      });
      scope.copies.set(original, (result = normalizeKeywords(inner, located)));
      return result;
    };
    try {
      const top = copy(start, this.scope);
      for (const [name, [target, scope]] of waiting) this.definitions.set(name, copy(target, scope));
      for (const name of waiting.keys()) this.partsOf(this.definitions.get(name) as Schema);
      return top;
    } catch (error) {
      // What has been copied may lead to definitions that were never made.
      this.scope = new Scope();
      throw error;
    }
  }

  /** The definition that the `$ref` of a copy leads to. */
  targetOf(schema: Dict): Schema | undefined {
    return schema.$ref === undefined ? undefined : this.definitions.get(nameIn(schema));
  }

  /** The schemas that a copy leads to by its `$ref`, and those that stand directly inside it. */
  inside(schema: Dict): Dict[] {
    const all = [this.targetOf(schema), ...subschemasOf(schema).map(([one]) => one)];
    return all.filter((one) => typeof one === "object");
  }

  /** A copy and all that `$ref` and `allOf` add to it, outer ones first. Throws if they lead in a loop. */
  partsOf(schema: Schema, trail: Dict[] = []): Dict[] {
    if (typeof schema === "boolean") return schema ? NO_PARTS : NEVER_PARTS;
    let parts = this.parts.get(schema);
    if (parts !== undefined) return parts;
    if (trail.includes(schema)) throw new Error("a $ref leads back to itself without end");
    const inner = [this.targetOf(schema) ?? true, ...((schema.allOf ?? []) as Schema[])];
    parts = [...new Set([schema, ...inner.flatMap((one) => this.partsOf(one, [...trail, schema]))])];
    this.parts.set(schema, parts);
    return parts;
  }

  private follow(from: Located, keyword: string, scope: Scope): Located {
    const target = from.resource.document.follow(from, keyword, this.load);
    const [, anchor] = split(String((from.schema as Dict)[keyword]));
    const isDynamic = keyword !== "$ref" && target.resource.dynamicAnchors.get(anchor)?.schema === target.schema;
    return (isDynamic && scope.anchors.get(anchor)) || target;
  }
}

/** The `$ref` that leads to a definition. */
export function referenceTo(name: string): string {
  return PREFIX + name;
}

/** The name of the definition that the `$ref` of a copy leads to. */
export function nameIn({ $ref }: Dict): string {
  return String($ref).slice(PREFIX.length);
}

/** Names for a schema, the best first: `#/$defs/job/properties/env` is `job-env`, and then `ci-job-env`. */
function namesOf({ resource, path }: Located): string[] {
  const isName = (step: string | number, index: number) =>
    /^(?:\$defs|definitions|properties)$/.test(String(path[index - 1])) ||
    (index === path.length - 1 && index > 0 && !/^(?:\d+|\^.*|items|additionalProperties|then|else)$/.test(`${step}`));
  const steps = path.filter(isName).slice(-2);
  const file = decode(resource.document.address.replace(/^.*[/:]|(?:[._-]schema)?\.[^./]*$/g, ""));
  const ending = path.length === 0 || isName(path.at(-1) ?? "", path.length - 1) ? "definition" : "item";
  const isMember = path.includes("properties");
  const own = (isMember ? steps : steps.slice(-1)).join("-") || file;
  const plain = ending === "item" ? `${own}-item` : own;
  const others = resource.document.label === "" || own === file ? [] : [`${file}-${plain}`];
  return [plain, ...(isMember ? [] : [steps.join("-") || file]), ...others, `${plain}-${ending}`];
}

/** Hands out names that are safe in a file name and in a `$ref`, and distinct even where case does not count. */
export class Names {
  private readonly taken: Set<string>;
  private readonly counts = new Map<string, number>();

  constructor(reserved: Iterable<string> = []) {
    this.taken = new Set([...reserved].map((name) => name.toLowerCase()));
  }

  /** Gives the first of these names that is free, or else the first with a number. */
  claim(...wanted: string[]): string {
    const stems = wanted.map(stemOf);
    const isFree = (name: string) => !this.taken.has(name.toLowerCase());
    const [first = "definition"] = stems;
    let name = stems.find(isFree) ?? first;
    while (!isFree(name)) {
      this.counts.set(first, (this.counts.get(first) ?? 1) + 1);
      name = `${first}-${this.counts.get(first)}`;
    }
    this.taken.add(name.toLowerCase());
    return name;
  }
}

/** There is no underscore in a name, so that the `PARENT_KEY` convention never takes one for the key of another. */
function stemOf(wanted: string): string {
  const letters = wanted.normalize("NFKD").replace(/[\u0300-\u036f]/g, "");
  const words = letters.match(/[A-Za-z0-9]+(?:\.[A-Za-z0-9]+)*/g) ?? ["definition"];
  return words.join("-").slice(-MAX_NAME_LENGTH).replace(/^[.-]/, "");
}
