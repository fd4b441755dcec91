import { type Dict, isDict } from "../../base/dict.js";
import { timedTest } from "../../node/timed-test.js";
import { copy, equal } from "../../rules/deep-values.js";
import type { Settings, WrittenRule } from "../../rules/written.js";
import { Tests } from "../check/tests.js";
import { subschemasOf } from "../model/keywords.js";
import type { Schema } from "../model/schema.js";
import type { Clauses } from "./clauses.js";

const isText = (value: unknown): value is string => typeof value === "string" && value.trim() !== "";

function firstText(schemas: readonly Dict[], ...keywords: string[]): string | undefined {
  return schemas
    .flatMap((schema) => keywords.map((keyword) => schema[keyword]))
    .find(isText)
    ?.trim();
}

const commentIn = (schemas: readonly Dict[]) => firstText(schemas, "markdownDescription", "description");

/** The title and comment of a spec, from the schemas of its value, outer ones first. */
export function headingOf(schemas: readonly Dict[]): Settings {
  const [title, comment] = [firstText(schemas, "title"), commentIn(schemas)];
  return { ...(title && { title }), ...(comment && { comment }) };
}

/** What the schemas of a value say for the docs. */
export function notesOf(schemas: readonly Dict[]): WrittenRule {
  const comment = commentIn(schemas) ?? firstText(schemas, "title");
  const example = schemas
    .flatMap(({ examples }) => (Array.isArray(examples) ? examples : []))
    .find((one) => one !== null);
  const sample = schemas.some(isSecretSchema) ? { secret: true } : example !== undefined && { example };
  return { ...sample, ...(comment && { comment }) };
}

/** Tells whether a schema calls its value a secret. */
export function isSecretSchema({ writeOnly, format }: Dict): boolean {
  return writeOnly === true || format === "password";
}

/** Whether the schemas of a key deprecate it, and with what advice. */
export function deprecationOf(schemas: readonly Dict[]): WrittenRule {
  const deprecated =
    firstText(schemas, "deprecationMessage", "deprecated") ?? schemas.some((one) => one.deprecated === true);
  return deprecated ? { deprecated } : {};
}

/** An alternative for each of some values, if the schemas say what they mean, as editors let them. */
export function meaningsOf(schemas: readonly Dict[], values: readonly unknown[]): WrittenRule[] | undefined {
  for (const { enum: listed, markdownEnumDescriptions, enumDescriptions } of schemas) {
    const meanings = markdownEnumDescriptions ?? enumDescriptions;
    if (!Array.isArray(listed) || !Array.isArray(meanings) || !meanings.some(isText)) continue;
    return values.map((value) => {
      const meaning: unknown = meanings[listed.findIndex((one) => equal(one, value))];
      return { values: [value], ...(isText(meaning) && { comment: meaning.trim() }) };
    });
  }
  return undefined;
}

/** Gives keys their defaults. JSON Schema never checks one, so one that would be refused becomes an example. */
export class Defaults {
  private readonly tests: Tests;

  /** With `areTrusted`, a default is meant to be filled in, and it is an error if it does not pass. */
  constructor(
    private readonly clauses: Clauses,
    private readonly areTrusted: boolean,
  ) {
    this.tests = new Tests(clauses.bundle, timedTest);
  }

  /** The `default` or `example` of a key that must pass these schemas, if they have a default. */
  of(schemas: readonly Schema[]): WrittenRule {
    const { schemas: all, clauses, kinds } = this.clauses.demandOf(schemas);
    const holder = all.find((schema) => schema.default !== undefined);
    if (holder === undefined || holder.default === null || kinds === 0) return {};
    if (!this.areTrusted && all.some(isSecretSchema)) return {};
    const value = copy(holder.default);
    const canFill = typeof value === "object" && JSON.stringify(value) !== "[]";
    const inner = canFill ? clauses.flatMap(subschemasOf).map(([schema]) => schema) : [];
    const isEndless = this.clauses.leadTo(inner, (schema) => schema === holder);
    const passes = this.areTrusted || schemas.every((schema) => this.tests.passes(schema, value));
    if (passes && !isEndless) return { default: value };
    // The docs still give the keys of such a dict as the defaults at that path.
    return { example: value, ...(isDict(value) && { "x-default": true }) };
  }
}
