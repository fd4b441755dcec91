import type { Issue } from "../base/issue.js";
import type { Sources } from "../config/load-values.js";
import type { Project } from "../config/project/project.js";
import { CATALOG } from "../link/catalog.js";
import { Loader, type NameIn, type Runtime } from "../loader/loader.js";
import type { CheckFileOptions, LoaderOptions, SpecLocation } from "../loader/options.js";
import { redact } from "../secrets/loaded-secrets.js";
import { disk } from "./disk.js";
import { FileCatalog } from "./file-catalog.js";
import { checkOneFile, loadFromDisk, projectOnDisk } from "./use-files.js";

const WITH_SPEC_FILES: Runtime<Sources> = { newCatalog: (options) => new FileCatalog(options), load: loadFromDisk };

/** Checks and loads configuration by a directory of `.spec` files. `Specs` is the map that `specdir types` writes. */
export class SpecLoader<Specs = Record<string, Record<string, unknown>>> extends Loader<Specs, SpecLocation, Sources> {
  #project: Project | undefined;

  /** Of several locations, later ones win. Throws if a directory is not there. */
  constructor(dir?: SpecLocation | readonly SpecLocation[], options: LoaderOptions = {}) {
    super(WITH_SPEC_FILES, options);
    if (dir !== undefined) this.loadSpecs(dir);
  }

  override loadSpecs(dir: SpecLocation | readonly SpecLocation[]): void {
    this.#project = undefined;
    super.loadSpecs(dir);
  }

  /** A copy of a value that is safe to log: it has `***` where `specdir show` has. */
  redact(name: NameIn<Specs>, value: unknown): Record<string, unknown> {
    return redact(this[CATALOG].root(name, "deep"), value) as Record<string, unknown>;
  }

  /** Does for one file what `specdir check` does. */
  async checkFile(path: string | URL, options: CheckFileOptions = {}): Promise<{ ok: boolean; issues: Issue[] }> {
    return checkOneFile((this.#project ??= projectOnDisk(this[CATALOG])), path, options, this.limits);
  }

  protected override addDirectory(location: unknown): void {
    if (typeof location !== "string" && Object.prototype.toString.call(location) !== "[object URL]")
      throw new TypeError("specs must be given as a path, a file: URL, or an object of specs by name");
    (this[CATALOG] as FileCatalog).addDirectory(disk.pathOf(location as string | URL));
  }
}
