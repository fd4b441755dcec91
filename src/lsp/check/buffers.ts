import { statSync } from "node:fs";
import { basename, dirname, resolve, sep } from "node:path";
import type { Host } from "../../config/host.js";
import { disk } from "../../node/disk.js";
import { isSpecFile } from "../../node/find-spec-files.js";

/** The texts of an editor's open files, by their absolute paths. A new file need not be on the disk yet. */
export type Buffers = ReadonlyMap<string, string>;

/** The open spec files below a folder. */
export function openSpecsIn(buffers: Buffers, folder: string): string[] {
  return [...buffers.keys()].filter((file) => isSpecFile(file) && file.startsWith(folder + sep));
}

/** The disk as it would be if every buffer were saved. `reads` collects the files that are read. */
export function bufferHost(buffers: Buffers, reads: Set<string>): Host {
  return {
    ...disk,
    read(path, maxBytes) {
      reads.add(resolve(path));
      return buffers.get(resolve(path)) ?? disk.read(path, maxBytes);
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

/** A text that changes whenever a file does. Not every editor reports what happens on the disk, so the server looks. */
export function stampOf(file: string, buffers?: Buffers): string {
  const text = buffers?.get(file);
  if (text !== undefined) return text;
  const stats = disk.sortOf(file) && statSync(file);
  return stats ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : "absent";
}
