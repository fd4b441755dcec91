import { basename, dirname, resolve, sep } from "node:path";
import type { Host } from "../config/host.js";
import { disk } from "../node/disk.js";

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
