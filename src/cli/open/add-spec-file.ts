import { basename, dirname, resolve } from "node:path";
import { SpecError } from "../../base/errors.js";
import type { FileCatalog } from "../../node/file-catalog.js";
import { specNameOf } from "../../node/find-spec-files.js";

/** Adds one spec file to a catalog, with the specs in its folder if it refers to any. Gives its name. */
export function addSpecFile(catalog: FileCatalog, path: string, directories: readonly string[] = []): string {
  const name = specNameOf(basename(path));
  const file = { name: path, path: resolve(path), home: resolve(path, "../.."), namesakes: [] };
  for (const directory of directories) catalog.addDirectory(directory);
  catalog.addFile(name, file);
  // The file may lie in a folder that is far too large to search without need.
  if (['"spec_chain"', '"extends"', '"use"'].some((word) => catalog.source(name).mentions([word]))) {
    try {
      catalog.addDirectory(dirname(path));
    } catch (error) {
      // Reading the file, or following its chains, reports what this leaves unknown.
      if (!(error instanceof SpecError)) throw error;
    }
    catalog.addFile(name, file);
  }
  return name;
}
