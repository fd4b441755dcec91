import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Issue } from "../../base/issue.js";
import { type Explain, explainer } from "../../docs/explain.js";
import type { Catalog, CatalogOptions } from "../../link/catalog.js";
import { lint } from "../../loader/lint.js";
import { disk } from "../../node/disk.js";
import { FileCatalog } from "../../node/file-catalog.js";
import { findSpecFiles, specNameOf } from "../../node/find-spec-files.js";
import { addSpecModule, type Registered, registeredBy, type SpecModule } from "../../node/spec-module.js";
import { type Buffers, openSpecsIn, stampOf } from "./buffers.js";

/** Where a set of specs comes from. */
interface SpecOrigin {
  /** The folder from which files are named to the user. */
  home: string;
  registered: Registered;
  /** The files that the specs are made of now. */
  listFiles(): string[];
  /** The stamp of each file that its catalogs have read, such as a defaults file, or have found absent. */
  consulted?: ReadonlyMap<string, string>;
  open(onUnregistered: CatalogOptions["onUnregistered"]): Catalog;
}

/** Some specs, as the buffers and the disk had them when it was made. */
export class SpecSet {
  readonly catalog: Catalog;
  /** The types and checks that no plugin gave, in words, as far as the specs have been linked. They pass all values. */
  readonly unregistered = new Set<string>();
  /** By file. */
  readonly stamps: ReadonlyMap<string, string>;
  private explaining: Explain | undefined;
  private linted: { issues: Issue[]; passedOver: Issue[] } | undefined;

  constructor(
    readonly origin: SpecOrigin,
    private readonly buffers: Buffers,
  ) {
    this.stamps = new Map(origin.listFiles().map((file) => [file, stampOf(file, buffers)]));
    this.catalog = origin.open((what, name) => this.unregistered.add(`the ${what} ${JSON.stringify(name)}`));
  }

  /** No spec has changed, come or gone. */
  get isCurrent(): boolean {
    const files = new Set(this.origin.listFiles());
    const isSame = (file: string) => this.stamps.get(file) === stampOf(file, this.buffers);
    const consulted = [...(this.origin.consulted ?? [])];
    const isUntouched = consulted.every(([file, stamp]) => stamp === stampOf(file, this.buffers));
    return isUntouched && files.size === this.stamps.size && [...files].every(isSame);
  }

  get explain(): Explain {
    return (this.explaining ??= explainer(this.catalog));
  }

  /** What `lint` finds, and apart from that, what it would find only for lack of a plugin. */
  lint(): { issues: Issue[]; passedOver: Issue[] } {
    if (this.linted) return this.linted;
    const { names } = this.catalog;
    const issues = lint(this.catalog, names, "error");
    const strict = this.unregistered.size > 0 ? lint(this.origin.open(undefined), names, "error") : [];
    const known = new Set(issues.map((issue) => JSON.stringify(issue)));
    const passedOver = strict.filter((issue) => !known.has(JSON.stringify(issue)));
    return (this.linted = { issues, passedOver });
  }
}

/** The origin of the specs in some directories and modules. A spec file may have `maxBytes`. */
export function originOfLocations(
  locations: readonly (string | SpecModule)[],
  { home, plugins, buffers, maxBytes }: { home: string; plugins: Registered; buffers: Buffers; maxBytes: number },
): SpecOrigin {
  const modules = locations.filter((location) => typeof location !== "string");
  const registered = registeredBy(modules, plugins);
  const texts = new Map<string, Buffer | string>();
  const consulted = new Map<string, string>();

  function readFile(path: string): Buffer | string {
    if (!consulted.has(path)) consulted.set(path, stampOf(path, buffers));
    const text = texts.get(path) ?? buffers.get(path) ?? readFileSync(path);
    if (text.length > maxBytes) throw new Error(`it is larger than the "size" limit of ${maxBytes} bytes`);
    texts.set(path, text);
    return text;
  }

  function filesOf(location: string | SpecModule): string[] {
    if (typeof location !== "string") return location.files;
    const saved = disk.sortOf(location) ? [...findSpecFiles(location).values()].flat() : [];
    return [...saved.map((path) => join(location, path)), ...openSpecsIn(buffers, location)];
  }

  function addDirectory(catalog: FileCatalog, directory: string): void {
    if (disk.sortOf(directory)) catalog.addDirectory(directory);
    for (const path of openSpecsIn(buffers, directory).filter((file) => !disk.sortOf(file)))
      catalog.addFile(specNameOf(basename(path)), { name: path, path, home: dirname(directory), namesakes: [] });
  }

  return {
    home,
    registered,
    consulted,
    listFiles: () => locations.flatMap(filesOf),
    open(onUnregistered) {
      const catalog = new FileCatalog({ ...registered, onUnregistered, readFile, tolerant: true });
      for (const location of locations) {
        if (typeof location === "string") addDirectory(catalog, location);
        else addSpecModule(catalog, location, home);
      }
      return catalog;
    },
  };
}
