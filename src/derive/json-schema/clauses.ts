import { type Dict, getOwn, isDict } from "../../base/dict.js";
import type { Bundle } from "../../rules/json-schema/bundle.js";
import type { Schema } from "../../rules/json-schema/draft.js";
import { allSchemas, ASSERTIONS } from "../../rules/json-schema/keywords.js";
import { ANY, FRACTION } from "../../rules/kind.js";
import { listOf } from "../../rules/spec.js";
import { basicTypes } from "../../rules/types/basic.js";
import { isCheckedFormat } from "./formats.js";

/** Some keywords of one schema that assert something. It has no `type` or `allOf`, and leads to no definition. */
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

/** Every kind of value that JSON has. */
export const JSON_KINDS = basicTypes.reduce((all, { kinds }) => (kinds === ANY ? all : all | kinds), 0);

const INT32 = { minimum: -(2 ** 31), maximum: 2 ** 31 - 1 };

/** Takes the schemas of a bundle apart into clauses, each of which is always the same object. */
export class Clauses {
  private readonly known = new Map<Dict, { kinds: number; clauses: Clause[] }>();
  private readonly numbers = new Map<Clause, number>();

  constructor(readonly bundle: Bundle) {}

  /** Follows `$ref` and `allOf`. Throws if they lead in a loop. */
  demandOf(schemas: readonly Schema[], kinds = JSON_KINDS): Demand {
    const demand: Demand = { kinds, clauses: [], schemas: [] };
    const add = (schema: Schema, trail: Dict[]) => {
      if (schema === false) demand.kinds = 0;
      if (typeof schema === "boolean") return;
      if (trail.includes(schema)) throw new Error("a $ref leads back to itself without end");
      if (demand.schemas.includes(schema)) return;
      const own = this.split(schema);
      demand.schemas.push(schema);
      demand.kinds &= own.kinds;
      const name = this.bundle.nameIn(schema);
      const inner = [this.bundle.definitions.get(name ?? "") ?? true, ...((schema.allOf ?? []) as Schema[])];
      // As with `extends`, the keys of what a schema builds on come first.
      for (const one of inner) add(one, [...trail, schema]);
      demand.clauses.push(...own.clauses);
    };
    for (const schema of schemas) add(schema, []);
    return demand;
  }

  /** A text that is the same just for the same clauses. */
  identify({ clauses }: Demand): string {
    return clauses
      .map((clause) => this.numbers.get(clause))
      .sort()
      .join();
  }

  /** Tells whether any value passes these schemas, as far as a first look shows. */
  allowAll(schemas: readonly Schema[]): boolean {
    const { kinds, clauses } = this.demandOf(schemas);
    return kinds === JSON_KINDS && clauses.length === 0;
  }

  /** These schemas and all that stand inside them or that they lead to. */
  below(schemas: readonly Schema[]): Dict[] {
    const tops = [...schemas, ...this.bundle.reachedBy(schemas).values()];
    return tops.flatMap((top) => allSchemas(top).map(([schema]) => schema));
  }

  /** Tells whether a default may be filled in somewhere inside a value of these schemas. */
  fillInside(schemas: readonly Schema[]): boolean {
    const hasDefault = (key: unknown) => this.demandOf([key as Schema]).schemas.some((one) => "default" in one);
    return this.below(schemas).some(({ properties }) => Object.values(properties ?? {}).some(hasDefault));
  }

  private split(schema: Dict): { kinds: number; clauses: Clause[] } {
    let parts = this.known.get(schema);
    if (parts !== undefined) return parts;
    const { type, allOf, anyOf, oneOf, ...others } = schema;
    const plain = Object.fromEntries(Object.entries(others).filter(([keyword]) => this.asserts(schema, keyword)));
    const named = basicTypes.filter(({ jsonSchema }) => listOf(type).some((name) => name === jsonSchema?.type));
    let kinds = type === undefined ? JSON_KINDS : named.reduce((all, one) => all | one.kinds, 0);
    if (schema.multipleOf === 1 || schema.format === "int32" || schema.format === "int64") kinds &= ~FRACTION;
    const extras = [schema.format === "int32" && { ...INT32 }, anyOf && { anyOf }, oneOf && { oneOf }];
    const clauses = [plain, ...extras].filter(isDict).filter((clause) => Object.keys(clause).length > 0);
    for (const clause of clauses) this.numbers.set(clause, this.numbers.size);
    this.known.set(schema, (parts = { kinds, clauses }));
    return parts;
  }

  private asserts(schema: Dict, keyword: string): boolean {
    const argument = getOwn(schema, keyword);
    if (keyword === "$ref") return this.bundle.nameIn(schema) === undefined;
    if (keyword === "format") return isCheckedFormat(String(argument));
    if (keyword === "multipleOf") return argument !== 1;
    if (keyword === "if") return "then" in schema || "else" in schema;
    if (keyword === "then" || keyword === "else") return "if" in schema;
    if (keyword === "minContains" || keyword === "maxContains") return "contains" in schema;
    if (keyword === "uniqueItems") return argument === true;
    if (keyword === "required") return (argument as string[]).length > 0;
    if (keyword === "additionalProperties") return argument !== true;
    return ASSERTIONS.has(keyword);
  }
}

/** The arguments of one keyword in all clauses that have it. */
export function argumentsOf<Argument>(clauses: readonly Clause[], keyword: string): Argument[] {
  return clauses.filter((clause) => keyword in clause).map((clause) => clause[keyword] as Argument);
}

/** The branches of a clause that is an `anyOf` or a `oneOf`. */
export function branchesOf(clause: Clause): Schema[] | undefined {
  return (clause.anyOf ?? clause.oneOf) as Schema[] | undefined;
}

/** Some keywords of a clause, if it has any of them. */
export function pick(clause: Clause, ...keywords: string[]): Clause[] {
  const entries = Object.entries(clause).filter(([keyword]) => keywords.includes(keyword));
  return entries.length === 0 ? [] : [Object.fromEntries(entries)];
}
