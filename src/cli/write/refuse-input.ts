import { statSync } from "node:fs";
import type { Catalog } from "../../spec/catalog.js";
import { Failure } from "../failure.js";

/** The files of a catalog's specs. */
export function specFilesOf(catalog: Catalog): string[] {
  return catalog.names.flatMap((name) => catalog.source(name).file?.path ?? []);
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
