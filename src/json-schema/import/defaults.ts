import { DEFAULT_LIMITS } from "../../base/limits.js";
import { type Searching, Tests, Undecided } from "../check/tests.js";
import { copy } from "../../rules/copy.js";
import type { Schema } from "../model/draft.js";
import { subschemasOf } from "../model/keywords.js";
import type { WrittenRule } from "../../rules/spec.js";
import type { Clauses } from "./clauses.js";

const SEARCHING: Searching = {
  search: (pattern, text) => pattern.test(text, DEFAULT_LIMITS.patternMs) ?? { code: "limit", message: "" },
};

/** Gives keys their defaults. JSON Schema never checks one, so one that would be refused becomes an example. */
export class Defaults {
  private readonly tests: Tests;

  /** With `areTrusted`, a default is meant to be filled in, and it is a mistake if it does not pass. */
  constructor(
    private readonly clauses: Clauses,
    private readonly areTrusted: boolean,
  ) {
    this.tests = new Tests(clauses.bundle);
  }

  /** The `default` or `example` of a key that must pass these schemas, if they have a default. */
  of(schemas: readonly Schema[]): WrittenRule {
    const { schemas: all, clauses } = this.clauses.demandOf(schemas);
    const holder = all.find((schema) => schema.default !== undefined);
    if (holder === undefined || holder.default === null) return {};
    const value = copy(holder.default);
    const canFill = typeof value === "object" && JSON.stringify(value) !== "[]";
    const inner = canFill ? clauses.flatMap(subschemasOf).map(([schema]) => schema) : [];
    const isEndless = this.clauses.leadTo(inner, (schema) => schema === holder);
    return !isEndless && (this.areTrusted || this.passes(schemas, value)) ? { default: value } : { example: value };
  }

  private passes(schemas: readonly Schema[], value: unknown): boolean {
    try {
      return schemas.every((schema) => this.tests.of(schema).holds(value, SEARCHING));
    } catch (error) {
      if (error instanceof Undecided) return false;
      throw error;
    }
  }
}
