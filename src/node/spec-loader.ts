import { isDict, orderedEntries } from "../base/dict.js";
import { ConfigError, SpecError } from "../base/errors.js";
import { formatIssue } from "../base/format-issue.js";
import { isError, type Issue } from "../base/issue.js";
import type { Limits } from "../base/limits.js";
import { refuseUnknown } from "../base/refuse-unknown.js";
import { visible } from "../base/text.js";
import type { Block } from "../rules/block.js";
import { copy } from "../rules/copy.js";
import type { Rule } from "../rules/rule.js";
import type { Spec } from "../rules/spec.js";
import { checkFile } from "./check-file.js";
import { Unusable } from "../config/input.js";
import type { LoadResult } from "../config/load-values.js";
import { load } from "../config/load.js";
import { Project } from "../config/project.js";
import { redact } from "../config/redact.js";
import type { Sources } from "../config/sources.js";
import { stackOfFile } from "../config/stack.js";
import { disk } from "./disk.js";
import { CATALOG, Catalog, type LinkMode } from "../spec/catalog.js";
import { defaultsOf } from "../spec/defaults.js";
import { coerce } from "../validate/coerce.js";
import { graft } from "../validate/graft.js";
import { type Result, Validator } from "../validate/validator.js";
import type { WalkOptions } from "../validate/walk.js";
import {
  CHECK_FILE_OPTIONS,
  type CheckFileOptions,
  limitsOf,
  type LoaderOptions,
  type Logger,
  type SpecLocation,
  type ValidateOptions,
} from "../loader/options.js";
import { Snapshot } from "../loader/snapshot.js";
import { type StandardSchema, standardSchema } from "../loader/standard-schema.js";
import { vet } from "../loader/vet.js";

type NameIn<Specs> = keyof Specs & string;

/** Checks and loads configuration by a directory of `.spec` files. `Specs` is the map that `specdir types` writes. */
export class SpecLoader<Specs = Record<string, Record<string, unknown>>> {
  /** @internal */
  readonly [CATALOG]: Catalog;
  readonly #logger: Logger;
  readonly #limits: Limits;
  readonly #validator = new Validator();
  /** The usual options, made once. */
  readonly #comparing: WalkOptions;
  readonly #validating: WalkOptions;
  #objects = new WeakMap<object, { snapshot: Snapshot; roots: Partial<Record<LinkMode, Rule>> }>();
  #last: { name: string; mode: LinkMode; root: Rule } | undefined;
  #project: Project | undefined;

  /** Of several locations, later ones win. Throws if a directory is not there. */
  constructor(dir?: SpecLocation | readonly SpecLocation[], options: LoaderOptions = {}) {
    refuseUnknown("option", options, ["logger", "types", "checks", "limits"]);
    const { logger = console, types, checks } = options;
    this.#logger = logger;
    this.#limits = limitsOf(options.limits);
    this.#comparing = { limits: this.#limits, compare: true };
    this.#validating = { limits: this.#limits };
    this[CATALOG] = new Catalog({ vet, types, checks, warn: (issue) => logger.warn(formatIssue(issue)) });
    if (dir !== undefined) this.loadSpecs(dir);
  }

  /** The names of all specs, sorted. */
  get specNames(): NameIn<Specs>[] {
    return this[CATALOG].names as NameIn<Specs>[];
  }

  /** Adds the specs of more locations. They replace those of the same names. */
  loadSpecs(dir: SpecLocation | readonly SpecLocation[]): void {
    for (const location of [dir].flat() as unknown[]) {
      if (typeof location === "string" || location instanceof URL) this[CATALOG].addDirectory(disk.pathOf(location));
      else if (isDict(location)) for (const [name, spec] of orderedEntries(location)) this[CATALOG].addSpec(name, spec);
      else throw new TypeError("specs must be given as a path, a file: URL, or an object of specs by name");
      this.#forget();
    }
  }

  /** Defines or replaces one spec. */
  add(name: string, spec: Spec): void {
    if (typeof name !== "string" || name === "")
      throw new TypeError("a spec's name must be a string that is not empty");
    this.loadSpecs({ [name]: spec });
  }

  /** A copy of a spec as it is written. */
  get(name: NameIn<Specs>): Spec {
    return copy(this[CATALOG].written(name));
  }

  /** Every key with its default, or `null` where it has none. */
  defaults(name: NameIn<Specs>): Record<string, unknown> {
    return defaultsOf(this.#root(name, "shallow").block as Block);
  }

  /** Checks one block, logs each issue, and fills the defaults into `value`. */
  compare(name: NameIn<Specs> | Spec, value: unknown, options?: ValidateOptions): boolean {
    const root = this.#root(name, options?.deep ? "deep" : "shallow");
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
  tryLoad<Name extends NameIn<Specs>>(name: Name, sources: Sources = {}): LoadResult<Specs[Name]> {
    return load(new Project(this[CATALOG], disk), name, sources, this.#limits, process.env) as LoadResult<Specs[Name]>;
  }

  /** A copy of a value that is safe to log: it has `***` where `specdir show` has. */
  redact(name: NameIn<Specs>, value: unknown): Record<string, unknown> {
    return redact(this.#root(name, "deep"), value) as Record<string, unknown>;
  }

  /** Does for one file what `specdir check` does. */
  async checkFile(path: string | URL, options: CheckFileOptions = {}): Promise<{ ok: boolean; issues: Issue[] }> {
    refuseUnknown("option", options, CHECK_FILE_OPTIONS);
    const { spec, format, strict, exist, env, ...rest } = options;
    const input = { name: disk.pathOf(path), format };
    const project = (this.#project ??= new Project(this[CATALOG], disk));
    project.forgetFiles();
    const name = spec ?? project.specOf(input.name);
    if (name === undefined)
      throw new SpecError(`there is no spec for ${visible(input.name)} (name one with the option spec)`);
    try {
      const all = {
        ...rest,
        host: disk,
        limits: this.#limits,
        noExist: exist === false,
        env: env === true ? process.env : env || undefined,
      };
      const { issues } = await checkFile(stackOfFile(project, name, input, rest), all);
      return { ok: issues.errors + (strict ? issues.warnings : 0) === 0, issues: issues.toArray() };
    } catch (error) {
      if (!(error instanceof Unusable)) throw error;
      return { ok: false, issues: [error.issue] };
    }
  }

  /** A spec as a Standard Schema, for Hono, tRPC and form libraries. */
  schema<Name extends NameIn<Specs>>(
    name: Name,
    options?: ValidateOptions & { partial?: false },
  ): StandardSchema<Specs[Name]>;
  schema(spec: NameIn<Specs> | Spec, options?: ValidateOptions): StandardSchema<Record<string, unknown>>;
  schema(spec: NameIn<Specs> | Spec, options?: ValidateOptions): StandardSchema<unknown> {
    // A wrong name should stop the program at its start, not fail its first request.
    this.#root(spec, options?.deep === false ? "shallow" : "deep");
    return standardSchema((value) => this.validate(spec, value, options));
  }

  #run(root: Rule, input: unknown, usual: WalkOptions, options: ValidateOptions): Result {
    const walking = options.partial ? { ...usual, partial: true } : usual;
    if (!options.coerce) return this.#validator.validate(root, input, walking);
    const warnings: Issue[] = [];
    let value: unknown;
    try {
      value = coerce(root, input, usual.limits.depth, (issue) => warnings.push(issue));
      if (usual.compare) value = graft(input, value);
    } catch {
      // A value that throws when it is read or written does so again in the walk, which reports it.
      value = input;
    }
    const result = this.#validator.validate(root, value, walking);
    return { ...result, issues: [...warnings, ...result.issues] };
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
      this.#logger[isError(issue) ? "error" : "warn"](
        formatIssue(name === undefined ? issue : { ...issue, file: name }),
      );
    }
  }

  #forget(): void {
    this.#objects = new WeakMap();
    this.#last = this.#project = undefined;
  }
}
