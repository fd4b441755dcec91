import { type Dict, dictOf, orderedKeys } from "../../base/dict.js";
import { oncePer } from "../../base/remembering.js";
import { ANY, DICT, FRACTION, LIST, NUMBER, TEXT } from "../../rules/kind.js";
import type { Bundle } from "../model/bundle.js";
import { KEYWORDS, kindsOfKeyword } from "../model/keywords.js";
import { JSON_KINDS, kindsOfType, type Schema } from "../model/schema.js";
import { argumentsOf, possibleParts } from "../model/summary.js";

/** Some keywords of one schema that assert something about the same kinds of value. It has no `type` and no `$ref`. */
export type Clause = Dict;

/** All that one value must satisfy. */
export interface Demand {
  /** What the `type` keywords leave. */
  kinds: number;
  /** Each `anyOf` and `oneOf` is a clause of its own. */
  clauses: Clause[];
  /** The schemas that these come from, outer ones first. They have the descriptions and defaults. */
  schemas: Dict[];
}

const CONDITIONAL = ["anyOf", "oneOf", "if", "then", "else", "dependentSchemas"];

const NAMING = ["properties", "patternProperties"];
const TAKEN_APART = /^(?:type|\$ref|allOf|anyOf|oneOf|unevaluated\w+)$/;

/** Takes the schemas of a bundle apart into clauses, each of which is always the same object. */
export class Clauses {
  private readonly known = new Map<Dict, Pick<Demand, "kinds" | "clauses">>();
  private readonly marks = new Map<Clause, { number: number; kinds: number }>();
  private readonly inside = oncePer((schema: Dict) => this.bundle.inside(schema));
  private readonly unfilled = new Set<Dict>();

  constructor(readonly bundle: Bundle) {}

  /** Follows `$ref` and `allOf`. */
  demandOf(schemas: readonly Schema[], kinds = JSON_KINDS): Demand {
    const all = new Set<Dict>();
    const clauses: Clause[] = [];
    const add = (schema: Schema) => {
      if (schema === false) kinds = 0;
      if (typeof schema === "boolean" || all.has(schema)) return;
      const own = this.split(schema);
      all.add(schema);
      kinds &= own.kinds;
      // As with `extends`, the keys of what a schema builds on come first.
      add(this.bundle.targetOf(schema) ?? true);
      for (const one of (schema.allOf ?? []) as Schema[]) add(one);
      clauses.push(...own.clauses);
    };
    schemas.forEach(add);
    return { kinds, clauses, schemas: [...all] };
  }

  /** A demand for fewer kinds of value, without the clauses that are about other kinds. */
  narrow({ clauses, schemas }: Demand, kinds: number): Demand {
    return { kinds, clauses: clauses.filter((clause) => (this.marks.get(clause)?.kinds ?? ANY) & kinds), schemas };
  }

  /** A text that is the same just for the same clauses. */
  identify({ clauses }: Demand): string {
    return clauses
      .map((clause) => this.marks.get(clause)?.number)
      .sort()
      .join();
  }

  /** Tells whether any value passes these schemas, as far as a first look shows. */
  allowAll(schemas: readonly Schema[]): boolean {
    const { kinds, clauses } = this.demandOf(schemas);
    return kinds === JSON_KINDS && clauses.length === 0;
  }

  /** The kinds of which every value passes a schema, as far as a first look shows. */
  freeKinds(schema: Schema): number {
    const { kinds, clauses } = this.demandOf([schema]);
    return clauses.reduce((free, clause) => free & ~(this.marks.get(clause)?.kinds ?? ANY), kinds);
  }

  /** Tells whether one of these schemas, or one that stands inside them or that they lead to, is a wanted one. */
  leadTo(schemas: readonly Schema[], isWanted: (schema: Dict) => boolean, deadEnds = new Set<Dict>()): boolean {
    const reached = new Set(schemas.filter((schema) => typeof schema === "object"));
    for (const schema of reached) {
      if (deadEnds.has(schema)) continue;
      if (isWanted(schema)) return true;
      for (const one of this.inside(schema)) reached.add(one);
    }
    for (const schema of reached) deadEnds.add(schema);
    return false;
  }

  /** Tells whether a key of these schemas has a default. */
  haveDefault(schemas: readonly Schema[]): boolean {
    return schemas.some((schema) => this.bundle.partsOf(schema).some((part) => (part.default ?? null) !== null));
  }

  /** Tells whether a default may be filled in somewhere inside a value of these schemas. */
  fillInside(schemas: readonly Schema[]): boolean {
    return this.leadTo(schemas, ({ properties }) => this.haveDefault(Object.values(properties ?? {})), this.unfilled);
  }

  private split(schema: Dict): Pick<Demand, "kinds" | "clauses"> {
    let own = this.known.get(schema);
    if (own !== undefined) return own;
    const clauses: Clause[] = [];
    const add = (clause: Clause, kinds: number) => {
      this.marks.set(clause, { number: this.marks.size, kinds });
      clauses.push(clause);
    };
    const entries = Object.entries(schema).filter(([keyword]) => asserts(schema, keyword));
    for (const kinds of [ANY, NUMBER, TEXT, LIST, DICT]) {
      const some = entries.filter(([keyword]) => kindsOfKeyword(keyword) === kinds);
      if (some.length > 0) add(Object.fromEntries(some), kinds);
    }
    for (const keyword of ["anyOf", "oneOf"]) if (keyword in schema) add({ [keyword]: schema[keyword] }, ANY);
    for (const [clause, kinds] of unevaluatedClauses(this.bundle, schema)) add(clause, kinds);
    own = { kinds: kindsOfType(schema) & (schema.multipleOf === 1 ? ~FRACTION : ANY), clauses };
    this.known.set(schema, own);
    return own;
  }
}

function asserts(schema: Dict, keyword: string): boolean {
  const argument = schema[keyword];
  if (keyword === "multipleOf") return argument !== 1;
  const { limit } = KEYWORDS.get(keyword) ?? {};
  if (limit) return limit(argument as never, schema) !== undefined;
  if (keyword === "if") return "then" in schema || "else" in schema;
  if (keyword === "required") return (argument as string[]).length > 0;
  if (keyword === "additionalProperties") return argument !== true;
  return !TAKEN_APART.test(keyword);
}

/** Some keywords of a clause, if it has any of them. */
export function pick(clause: Clause, ...keywords: string[]): Clause[] {
  const entries = Object.entries(clause).filter(([keyword]) => keywords.includes(keyword));
  return entries.length === 0 ? [] : [Object.fromEntries(entries)];
}

/**
 * The clauses for the `unevaluatedProperties` and `unevaluatedItems` of a schema, each with the kinds of value that it
 * is about. One that rule keys cannot say is wrapped in `allOf`.
 */
function unevaluatedClauses(bundle: Bundle, schema: Dict): [Clause, number][] {
  const clauses: [Clause, number][] = [];
  const asks = (keyword: string, covering: string) =>
    (schema[keyword] ?? true) !== true &&
    !bundle.partsOf(schema).some((part) => covering in part || (part !== schema && keyword in part));
  if (asks("unevaluatedItems", "items")) clauses.push([{ allOf: [schema] }, LIST]);
  if (asks("unevaluatedProperties", "additionalProperties")) clauses.push([ofProperties(bundle, schema), DICT]);
  return clauses;
}

/** Where no branch or condition names a further key, the keyword is `additionalProperties` across all parts. */
function ofProperties(bundle: Bundle, schema: Dict): Clause {
  const parts = bundle.partsOf(schema);
  const namesIn = (some: Dict[], keyword: string) => new Set(argumentsOf<Dict>(some, keyword).flatMap(orderedKeys));
  const named: Dict = {};
  for (const keyword of NAMING) {
    const names = [...namesIn(parts, keyword)];
    if (names.length > 0) named[keyword] = dictOf(names.map((name) => [name, true]));
  }
  const reached = [...possibleParts(bundle, schema)];
  const namesNoMore = (keyword: string) => namesIn(reached, keyword).size === namesIn(parts, keyword).size;
  const takesOthers = (part: Dict) =>
    "additionalProperties" in part || (part !== schema && "unevaluatedProperties" in part);
  const isFixed = NAMING.every(namesNoMore) && !reached.some(takesOthers);
  const { unevaluatedProperties } = schema;
  if (isFixed) return { ...named, additionalProperties: unevaluatedProperties };
  const allOf = parts.flatMap((part) => pick(part, ...CONDITIONAL));
  return { allOf: [{ ...named, allOf, unevaluatedProperties }] };
}
