import type { Dict } from "../../base/dict.js";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import { compileSchema } from "../../node/json-schema/compile-schema.js";
import { copy } from "../../rules/copy.js";
import { DRAFTS, type Schema } from "../../rules/json-schema/draft.js";
import { subschemasOf } from "../../rules/json-schema/keywords.js";
import type { Pattern } from "../../rules/pattern/pattern.js";
import type { WrittenRule } from "../../rules/spec.js";
import type { Clauses } from "./clauses.js";
import { fragmentOf } from "./fragment.js";

/** Gives keys their defaults. JSON Schema never checks one, so one that would be refused becomes an example. */
export class Defaults {
  private readonly given: { rule: WrittenRule; schemas: readonly Schema[] }[] = [];

  constructor(private readonly clauses: Clauses) {}

  /** Sets the default of a key that must pass these schemas, if they have one. */
  give(rule: WrittenRule, schemas: readonly Schema[]): void {
    const { schemas: all, clauses } = this.clauses.demandOf(schemas);
    const holder = all.find((schema) => schema.default !== undefined);
    if (holder === undefined || holder.default === null) return;
    rule.default = copy(holder.default);
    const canFill = typeof rule.default === "object" && JSON.stringify(rule.default) !== "[]";
    const inner = canFill ? clauses.flatMap(subschemasOf).map(([schema]) => schema) : [];
    // It could fill in itself without end.
    if (this.clauses.below(inner).includes(holder)) demote(rule);
    else this.given.push({ rule, schemas });
  }

  /** Asks Ajv about all defaults at once, since it is slow to compile. */
  demoteInvalid(): void {
    if (this.given.length === 0) return;
    const { bundle } = this.clauses;
    const byIndex = (part: (one: Defaults["given"][number]) => unknown): Dict => ({ ...this.given.map(part) });
    const properties = byIndex(({ schemas }) => ({ allOf: schemas }));
    const test = compileSchema(fragmentOf(bundle, [{ properties }], DRAFTS[bundle.draft].uri));
    const search = (pattern: Pattern, text: string) => pattern.test(text, DEFAULT_LIMITS.patternMs) ?? false;
    const errors = test(
      byIndex(({ rule }) => rule.default),
      { search },
    );
    const invalid = new Set((errors ?? []).map((finding) => finding.at?.[0]));
    this.given.forEach(({ rule }, index) => invalid.has(String(index)) && demote(rule));
  }
}

function demote(rule: WrittenRule): void {
  rule.example = rule.default;
  delete rule.default;
}
