import { statSync } from "node:fs";
import type { Catalog } from "../../link/catalog.js";
import { Failure } from "../command.js";

const otherFiles = new WeakMap<Catalog, string[]>();

/** Records the files that a catalog's specs were made from in memory. */
export function recordSourceFiles(catalog: Catalog, files: string[]): void {
  otherFiles.set(catalog, files);
}

/** The files of a catalog's specs, with those that they have their defaults from. */
export function specFilesOf(catalog: Catalog): string[] {
  const sources = catalog.names.map((name) => catalog.source(name));
  const paths = sources.flatMap(({ file, defaults }) => [file?.path, defaults?.path]);
  return [...paths.filter((path) => path !== undefined), ...(otherFiles.get(catalog) ?? [])];
}

/** Throws if a file that is to be written is one of the command's inputs, under whatever name. */
export function refuseInput(target: string, inputs: Iterable<string>): void {
  const wanted = identityOf(target);
  if (wanted === undefined) return;
  for (const input of inputs) {
    if (identityOf(input) === wanted)
      throw new Failure(`${target} is one of this command's inputs: choose another file to write`);
  }
}

function identityOf(path: string): string | undefined {
  try {
    const entry = statSync(path, { bigint: true });
    return entry.isFile() ? `${entry.dev}:${entry.ino}` : undefined;
  } catch {
    return undefined;
  }
}
