import { isDict } from "../base/dict.js";
import { SpecError } from "../base/errors.js";
import { quote } from "../base/text.js";
import type { LoadResult } from "../config/load-values.js";
import { redact } from "../secrets/loaded-secrets.js";
import { CATALOG, type Catalog, copyOfSpec } from "../link/catalog.js";
import { mapRules } from "../link/short-forms.js";
import type { Spec, WrittenRule } from "../rules/spec.js";
import type { RegisteredType } from "../rules/types/registered.js";
import type { Result } from "../validate/validator.js";
import { Loader, type Runtime } from "./loader.js";
import type { LoaderOptions, ValidateOptions } from "./options.js";
import { type StandardSchema, standardSchema } from "./standard-schema.js";
import type { Typed } from "./value-of-spec.js";

// A registered symbol, since a module that a command loads may have its own copy of the package.
const DEFINITION = Symbol.for("specdir.definedSpec");

/** The specs that the program has defined, by either entry. They may share a `.env` file. */
export const definedCatalogs: Catalog[] = [];
/** A program may define a spec for each request. */
const MAX_DEFINED = 200;

/** What `defineSpec` was given, with the specs that stand as `keys` written in place, and their types and checks. */
export interface SpecDefinition {
  spec: Spec;
  options: LoaderOptions;
}

/**
 * The options of `defineSpec`, which are the loader's. The compiler checks the spec before it has looked into the functions of
 * `types`, and so it needs their names apart.
 */
export type DefineOptions<Names extends string, Types> = Omit<LoaderOptions, "types"> & {
  types?: Record<Names, RegisteredType> & Types;
};

/** The type of what a defined spec loads. */
export type Infer<Defined extends Typed> = NonNullable<Defined["~standard"]["types"]>["output"];

/** A spec that can load and check its values. `Given` is what it takes as overrides. */
export interface DefinedWith<Sources, Value, Given> extends StandardSchema<Value, Given> {
  /** Reads and merges the sources, validates the result and returns it. Throws `ConfigError` if it is not valid. */
  load(sources?: Omit<Sources, "overrides"> & { overrides?: Given }): Value;
  /** As `load`, but bad data gives issues, and each value can tell its origin. */
  tryLoad(sources?: Omit<Sources, "overrides"> & { overrides?: Given }): LoadResult<Value>;
  /** Checks a value. It never changes its input. */
  validate(value: unknown, options?: ValidateOptions & { partial?: false }): Result<Value>;
  validate(value: unknown, options?: ValidateOptions): Result<Record<string, unknown>>;
  /** A copy of a value that is safe to log. */
  redact(value: unknown): Record<string, unknown>;
}

/** The definition behind a result of `defineSpec`; `undefined` for any other value. */
export function definedSpecOf(value: unknown): SpecDefinition | undefined {
  return (value as { [DEFINITION]?: SpecDefinition } | null | undefined)?.[DEFINITION];
}

/** Does what `defineSpec` does in a runtime. */
export function defineSpecIn<Sources, Value, Given>(
  runtime: Runtime<Sources>,
  spec: unknown,
  options: LoaderOptions = {},
): DefinedWith<Sources, Value, Given> {
  if (!isDict(spec)) throw new TypeError("a spec must be an object of rules by key");
  const definition = withInnerSpecs(spec, options);
  const loader = new Loader<{ "": Value }, Record<string, Spec>, Sources>(runtime, definition.options);
  loader.loadSpecs({ "": definition.spec });
  if (definedCatalogs.length < MAX_DEFINED) definedCatalogs.push(loader[CATALOG]);
  return new Defined(loader, definition) as DefinedWith<Sources, Value, Given>;
}

/** It is no plain object, so that copying a spec leaves one that stands in it as it is. */
class Defined<Value, Sources> {
  readonly load: (sources?: Sources) => Value;
  readonly tryLoad: (sources?: Sources) => LoadResult<Value>;
  readonly validate: (value: unknown, options?: ValidateOptions) => Result<unknown>;
  readonly redact: (value: unknown) => unknown;
  readonly "~standard": StandardSchema<unknown>["~standard"];

  constructor(loader: Loader<{ "": Value }, Record<string, Spec>, Sources>, definition: SpecDefinition) {
    this.load = (sources) => loader.load("", sources);
    this.tryLoad = (sources) => loader.tryLoad("", sources);
    this.validate = (value, options) => loader.validate("", value, options);
    this.redact = (value) => redact(loader[CATALOG].root("", "deep"), value);
    this["~standard"] = standardSchema(this.validate)["~standard"];
    // Not enumerable, since it has the defaults of secrets.
    Object.defineProperty(this, DEFINITION, { value: definition });
  }
}

function withInnerSpecs(outer: Spec, given: LoaderOptions): SpecDefinition {
  const options = { ...given };
  const spec = mapRules(copyOfSpec(outer) as Spec, (rule) => {
    const inner = definedSpecOf(rule.keys);
    if (inner === undefined) return rule;
    options.types = mergeRegistered("type", options.types, inner.options.types);
    options.checks = mergeRegistered("check", options.checks, inner.options.checks);
    return { ...rule, keys: mapRules(inner.spec, refuseOwnUse) };
  });
  return { spec, options };
}

/** Joins the types or checks of two specs. Throws for one name of two functions, as values would go to the wrong one. */
export function mergeRegistered<Registered>(
  what: string,
  outer: Readonly<Record<string, Registered>> = {},
  inner: Readonly<Record<string, Registered>> = {},
): Record<string, Registered> {
  const name = Object.keys(inner).find((one) => Object.hasOwn(outer, one) && outer[one] !== inner[one]);
  if (name === undefined) return { ...inner, ...outer };
  throw new TypeError(`two of the specs register different functions as the ${what} ${quote(name)}: rename one`);
}

function refuseOwnUse(rule: WrittenRule): WrittenRule {
  if (typeof rule.use !== "string" || !rule.use.startsWith("#")) return rule;
  throw new SpecError(`a spec that stands as "keys" cannot use ${quote(rule.use)}: share the rule as a constant`);
}
