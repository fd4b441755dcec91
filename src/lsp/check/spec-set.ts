import { readFileSync, statSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import type { Issue } from "../../base/issue.js";
import type { Host } from "../../config/host.js";
import { type Explain, explainer } from "../../docs/explain.js";
import type { CatalogOptions } from "../../link/catalog.js";
import { lint } from "../../loader/lint.js";
import { disk } from "../../node/disk.js";
import { FileCatalog } from "../../node/file-catalog.js";
import { findSpecFiles, specNameOf } from "../../node/find-spec-files.js";

/** The texts of an editor's open files, by their absolute paths. A new file need not be on the disk yet. */
export type Buffers = ReadonlyMap<string, string>;

/** Tells whether a path is that of a spec. */
export function isSpecFile(file: string): boolean {
  return /\.spec$/i.test(file);
}

/** The open `.spec` files below a folder. */
export function openSpecsIn(buffers: Buffers, folder: string): string[] {
  return [...buffers.keys()].filter((file) => isSpecFile(file) && file.startsWith(folder + sep));
}

/** The disk as it would be if every buffer were saved. `reads` collects the files that are read. */
export function bufferHost(buffers: Buffers, reads = new Set<string>()): Host {
  return {
    ...disk,
    read(path, most) {
      reads.add(resolve(path));
      return buffers.get(resolve(path)) ?? disk.read(path, most);
    },
    list(folder) {
      const entries = disk.list(folder);
      const open = [...buffers.keys()].filter((file) => dirname(file) === folder).map((file) => basename(file));
      const unsaved = open.filter((name) => !entries.some((entry) => entry.name === name));
      return [...entries, ...unsaved.map((name) => ({ name, isFolder: false }))];
    },
    sortOf: (path) => (buffers.has(resolve(path)) ? "file" : disk.sortOf(path)),
    holdsSpecs: (folder) => openSpecsIn(buffers, folder).length > 0 || disk.holdsSpecs(folder),
    nameOf: (absolute) => absolute,
  };
}

/** What the modules that the editor's settings name have exported. */
export type Plugins = Pick<CatalogOptions, "types" | "checks">;

/** The specs of some directories, as the buffers and the disk had them when it was made. */
export class SpecSet {
  readonly catalog: FileCatalog;
  /** The types and checks that no plugin gave, in words, as far as the specs have been linked. They pass all values. */
  readonly unregistered = new Set<string>();
  private readonly stamps: string[];
  private readonly texts = new Map<string, Buffer | string>();
  private explaining: Explain | undefined;
  private linted: { issues: Issue[]; passedOver: Issue[] } | undefined;

  constructor(
    readonly directories: readonly string[],
    private readonly buffers: Buffers,
    readonly plugins: Plugins,
    private readonly mostBytes: number,
  ) {
    this.stamps = this.stamp();
    this.catalog = this.open((what, name) => this.unregistered.add(`the ${what} ${JSON.stringify(name)}`));
  }

  /** No spec has changed, come or gone. Not every editor reports what happens on the disk, so it looks. */
  get isCurrent(): boolean {
    const now = this.stamp();
    return now.length === this.stamps.length && now.every((stamp, index) => stamp === this.stamps[index]);
  }

  get explain(): Explain {
    return (this.explaining ??= explainer(this.catalog));
  }

  /** What `lint` finds, and apart from that, what it would find only for lack of a plugin. */
  lint(): { issues: Issue[]; passedOver: Issue[] } {
    if (this.linted) return this.linted;
    const issues = lint(this.catalog, this.catalog.names, "error");
    const strict = this.unregistered.size > 0 ? lint(this.open(undefined), this.catalog.names, "error") : [];
    const known = new Set(issues.map(({ file, message }) => `${file}\n${message}`));
    return (this.linted = {
      issues,
      passedOver: strict.filter(({ file, message }) => !known.has(`${file}\n${message}`)),
    });
  }

  private open(onUnregistered: CatalogOptions["onUnregistered"]): FileCatalog {
    const catalog = new FileCatalog({
      ...this.plugins,
      onUnregistered,
      tolerant: true,
      readFile: (path) => this.read(path),
    });
    for (const directory of this.directories) {
      if (disk.sortOf(directory)) catalog.addDirectory(directory);
      for (const path of openSpecsIn(this.buffers, directory).filter((file) => !disk.sortOf(file)))
        catalog.addFile(specNameOf(basename(path)), { name: path, path, home: dirname(directory), namesakes: [] });
    }
    return catalog;
  }

  private read(path: string): Buffer | string {
    const text = this.texts.get(path) ?? this.buffers.get(path) ?? readFileSync(path);
    if (text.length > this.mostBytes) throw new Error(`it is larger than the "size" limit of ${this.mostBytes} bytes`);
    this.texts.set(path, text);
    return text;
  }

  /** The path of each spec, followed by its buffer's text or the state of its file. */
  private stamp(): string[] {
    const files = this.directories.flatMap((directory) => [
      ...(disk.sortOf(directory)
        ? [...findSpecFiles(directory).values()].flat().map((path) => join(directory, path))
        : []),
      ...openSpecsIn(this.buffers, directory),
    ]);
    return [...new Set(files)].flatMap((file) => {
      const stats = this.buffers.has(file) ? undefined : statSync(file, { throwIfNoEntry: false });
      return [file, this.buffers.get(file) ?? `${stats?.ino} ${stats?.size} ${stats?.ctimeMs}`];
    });
  }
}
