import { SpecError } from "../base/errors.js";
import type { Issue } from "../base/issue.js";
import { refuseUnknown } from "../base/refuse-unknown.js";
import { visible } from "../base/text.js";
import { Unusable } from "../config/input.js";
import type { LoadResult } from "../config/load-values.js";
import { load } from "../config/load.js";
import { Project } from "../config/project.js";
import { redact } from "../config/redact.js";
import type { Sources } from "../config/sources.js";
import { stackOfFile } from "../config/stack.js";
import { Loader, type NameIn } from "../loader/loader.js";
import { CHECK_FILE_OPTIONS, type CheckFileOptions, type LoaderOptions, type SpecLocation } from "../loader/options.js";
import { CATALOG } from "../spec/catalog.js";
import { checkFile } from "./check-file.js";
import { disk } from "./disk.js";
import { FileCatalog } from "./file-catalog.js";

/** Checks and loads configuration by a directory of `.spec` files. `Specs` is the map that `specdir types` writes. */
export class SpecLoader<Specs = Record<string, Record<string, unknown>>> extends Loader<Specs, SpecLocation, Sources> {
  #project: Project | undefined;

  /** Of several locations, later ones win. Throws if a directory is not there. */
  constructor(dir?: SpecLocation | readonly SpecLocation[], options: LoaderOptions = {}) {
    super(options, (given) => new FileCatalog(given));
    if (dir !== undefined) this.loadSpecs(dir);
  }

  override loadSpecs(dir: SpecLocation | readonly SpecLocation[]): void {
    this.#project = undefined;
    super.loadSpecs(dir);
  }

  /** As `load`, but bad data gives issues, and each value can tell its origin. */
  tryLoad<Name extends NameIn<Specs>>(name: Name, sources: Sources = {}): LoadResult<Specs[Name]> {
    return load(new Project(this[CATALOG], disk), name, sources, this.limits, process.env) as LoadResult<Specs[Name]>;
  }

  /** A copy of a value that is safe to log: it has `***` where `specdir show` has. */
  redact(name: NameIn<Specs>, value: unknown): Record<string, unknown> {
    return redact(this[CATALOG].root(name, "deep"), value) as Record<string, unknown>;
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
        limits: this.limits,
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

  protected addDirectory(location: unknown): void {
    if (typeof location !== "string" && Object.prototype.toString.call(location) !== "[object URL]")
      throw new TypeError("specs must be given as a path, a file: URL, or an object of specs by name");
    (this[CATALOG] as FileCatalog).addDirectory(disk.pathOf(location as string | URL));
  }
}
