import { isDict, orderedEntries } from "../base/dict.js";
import { ConfigError } from "../base/errors.js";
import { formatIssue, isError, type Issue } from "../base/issue.js";
import type { Limits } from "../base/limits.js";
import { didYouMean, refuseUnknown } from "../base/nearest.js";
import { quote } from "../base/text.js";
import type { LoadResult } from "../config/load-values.js";
import { CATALOG, type Catalog, type CatalogOptions, type LinkMode } from "../link/catalog.js";
import { defaultsOf } from "../link/defaults.js";
import type { Block } from "../rules/block.js";
import { copy, graft } from "../rules/deep-values.js";
import type { Rule } from "../rules/rule.js";
import type { Spec } from "../rules/spec.js";
import { Secrets } from "../secrets/secrets.js";
import { coerce } from "../validate/coerce.js";
import { toIssue } from "../validate/to-issue.js";
import { type Result, Validator } from "../validate/validator.js";
import type { WalkOptions } from "../validate/walk.js";
import { validateSpec } from "./language.js";
import { limitsOf, type LoaderOptions, type Logger, type ValidateOptions } from "./options.js";
import { Snapshot } from "./snapshot.js";
import { type StandardSchema, standardSchema } from "./standard-schema.js";

/** The name of one of the specs in the map that `specdir types` writes. */
export type NameIn<Specs> = keyof Specs & string;

/** What differs between Node and `specdir/core`. */
export interface Runtime<Sources> {
  newCatalog(options: CatalogOptions): Catalog;
  load(catalog: Catalog, name: string, sources: Sources, limits: Limits): LoadResult;
}

/** Starts the message for each thing that needs a disk. */
export const NO_FILES = 'specdir/core reads no files: import "specdir" instead, or';

const VALIDATE_OPTIONS = ["deep", "partial", "coerce"] satisfies (keyof ValidateOptions)[];

/** What a `SpecLoader` does in every runtime. `Location` says where specs are, and `Sources` what `load` reads. */
export class Loader<Specs, Location, Sources> {
  /** @internal */
  readonly [CATALOG]: Catalog;
  /** @internal */
  protected readonly limits: Limits;
  readonly #runtime: Runtime<Sources>;
  readonly #logger: Logger;
  readonly #validator = new Validator();
  /** The usual options, made once. */
  readonly #comparing: WalkOptions;
  readonly #validating: WalkOptions;
  readonly #knownOptions = new Set<string>(VALIDATE_OPTIONS);
  #objects = new WeakMap<object, { snapshot: Snapshot; roots: Partial<Record<LinkMode, Rule>> }>();
  #last: { name: string; mode: LinkMode; root: Rule } | undefined;

  /** @internal */
  constructor(runtime: Runtime<Sources>, options: LoaderOptions) {
    refuseUnknown("option", options, ["logger", "types", "checks", "limits"]);
    const { logger = console, types, checks } = options;
    this.#runtime = runtime;
    this.#logger = logger;
    this.limits = limitsOf(options.limits);
    this.#comparing = { limits: this.limits, compare: true };
    this.#validating = { limits: this.limits };
    const warn = (issue: Issue) => logger.warn(formatIssue(issue));
    this[CATALOG] = runtime.newCatalog({ validateSpec, types, checks, warn });
  }

  /** The names of all specs, sorted. */
  get specNames(): NameIn<Specs>[] {
    return this[CATALOG].names as NameIn<Specs>[];
  }

  /** Adds the specs of more locations. They replace those of the same names. */
  loadSpecs(dir: Location | readonly Location[]): void {
    for (const location of [dir].flat() as unknown[]) {
      if (isDict(location)) for (const [name, spec] of orderedEntries(location)) this[CATALOG].addSpec(name, spec);
      else this.addDirectory(location);
      this.#forgetRoots();
    }
  }

  /** Defines or replaces one spec. */
  add(name: string, spec: Spec): void {
    if (typeof name !== "string" || name === "")
      throw new TypeError("a spec's name must be a string that is not empty");
    this.loadSpecs({ [name]: spec } as Location);
  }

  /** A copy of a spec as it is written. */
  get(name: NameIn<Specs>): Spec {
    return copy(this[CATALOG].written(name));
  }

  /** Every key with its default, or `null` where it has none. */
  defaults(name: NameIn<Specs>): Record<string, unknown> {
    return defaultsOf(this.#root(name, "shallow").block as Block);
  }

  /** Checks one block, logs each issue, and fills the defaults and the converted values into `value`. */
  compare(name: NameIn<Specs> | Spec, value: unknown, options?: ValidateOptions): boolean {
    const root = this.#root(name, options?.deep ? "compare deep" : "compare shallow");
    if (options !== undefined) this.#warnOfUnknown(options);
    const { ok, issues } =
      options === undefined
        ? this.#validator.validate(root, value, this.#comparing)
        : this.#run(root, value, this.#comparing, options);
    if (issues.length > 0) this.#log(typeof name === "string" ? name : undefined, issues);
    return ok;
  }

  /** Checks a value against a spec, given by name or as an object. It never changes its input. */
  validate<Name extends NameIn<Specs>>(
    spec: Name,
    value: unknown,
    options?: ValidateOptions & { partial?: false },
  ): Result<Specs[Name]>;
  validate(spec: NameIn<Specs> | Spec, value: unknown, options?: ValidateOptions): Result<Record<string, unknown>>;
  validate(spec: string | Spec, value: unknown, options?: ValidateOptions): Result {
    if (options !== undefined) refuseUnknown("option", options, VALIDATE_OPTIONS);
    const root = this.#root(spec, options?.deep === false ? "shallow" : "deep");
    return options === undefined
      ? this.#validator.validate(root, value, this.#validating)
      : this.#run(root, value, this.#validating, options);
  }

  /** Reads and merges the sources, validates the result and returns it. Throws `ConfigError` if it is not valid. */
  load<Name extends NameIn<Specs>>(name: Name, sources?: Sources): Specs[Name] {
    const result = this.tryLoad(name, sources);
    if (!result.ok) throw new ConfigError(result.issues);
    for (const warning of result.issues) this.#logger.warn(formatIssue(warning));
    return result.value;
  }

  /** As `load`, but bad data gives issues, and each value can tell its origin. */
  tryLoad<Name extends NameIn<Specs>>(name: Name, sources = {} as Sources): LoadResult<Specs[Name]> {
    if (this[CATALOG].refresh()) this.#forgetRoots();
    return this.#runtime.load(this[CATALOG], name, sources, this.limits) as LoadResult<Specs[Name]>;
  }

  /** A spec as a Standard Schema, for Hono, tRPC and form libraries. */
  schema<Name extends NameIn<Specs>>(
    name: Name,
    options?: ValidateOptions & { partial?: false },
  ): StandardSchema<Specs[Name]>;
  schema(spec: NameIn<Specs> | Spec, options?: ValidateOptions): StandardSchema<Record<string, unknown>>;
  schema(spec: NameIn<Specs> | Spec, options?: ValidateOptions): StandardSchema<unknown> {
    // A wrong name or option should stop the program at its start, not fail its first request.
    refuseUnknown("option", options ?? {}, VALIDATE_OPTIONS);
    this.#root(spec, options?.deep === false ? "shallow" : "deep");
    return standardSchema((value) => this.validate(spec, value, options));
  }

  /** Adds a location that is no object of specs, or throws. */
  protected addDirectory(location: unknown): void;
  protected addDirectory(): void {
    throw new TypeError(`${NO_FILES} give an object of specs by name, as \`specdir types --embed\` writes it`);
  }

  #forgetRoots(): void {
    this.#objects = new WeakMap();
    this.#last = undefined;
  }

  #run(root: Rule, input: unknown, usual: WalkOptions, options: ValidateOptions): Result {
    const walking = options.partial ? { ...usual, partial: true } : usual;
    if (!options.coerce) return this.#validator.validate(root, input, walking);
    const rounded: Issue[] = [];
    let value: unknown;
    try {
      value = coerce(root, input, usual.limits.depth, (finding) => rounded.push(toIssue(finding, new Secrets(root))));
      if (usual.compare) value = graft(input, value);
    } catch {
      // A value that throws when it is read or written does so again in the walk, which reports it.
      value = input;
    }
    const result = this.#validator.validate(root, value, walking);
    return rounded.length === 0 ? result : { ok: false, value: result.value, issues: [...rounded, ...result.issues] };
  }

  /** `compare` answers whatever it is given, as Specker's does. */
  #warnOfUnknown(options: ValidateOptions): void {
    for (const name in options) {
      if (this.#knownOptions.has(name)) continue;
      this.#knownOptions.add(name);
      const hint = didYouMean(name, VALIDATE_OPTIONS) ?? "there are deep, partial and coerce";
      this.#logger.warn(`warning: there is no option ${quote(name)}, so it has no effect (${hint})`);
    }
  }

  #root(spec: string | Spec, mode: LinkMode): Rule {
    const last = this.#last;
    if (last !== undefined && last.name === spec && last.mode === mode) return last.root;
    if (typeof spec === "object" && spec !== null) return this.#rootOfObject(spec, mode);
    const root = this[CATALOG].root(spec, mode);
    this.#last = { name: spec, mode, root };
    return root;
  }

  /** The object may have been changed since it was linked, which only a look at all of it can tell. */
  #rootOfObject(spec: Spec, mode: LinkMode): Rule {
    let known = this.#objects.get(spec);
    if (known && !known.snapshot.matches(spec)) known = undefined;
    const root = known?.roots[mode] ?? this[CATALOG].rootOf(spec, mode);
    if (known === undefined) this.#objects.set(spec, (known = { snapshot: new Snapshot(spec), roots: {} }));
    return (known.roots[mode] = root);
  }

  #log(name: string | undefined, issues: readonly Issue[]): void {
    for (const issue of issues) {
      const line = formatIssue(name === undefined ? issue : { ...issue, file: name });
      this.#logger[isError(issue) ? "error" : "warn"](line);
    }
  }
}
