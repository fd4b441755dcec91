import { basename } from "node:path";
import { didYouMean } from "../base/nearest.js";
import type { Input } from "../config/file-layer.js";
import type { SpecChooser } from "../node/spec-chooser.js";
import type { Catalog } from "../spec/catalog.js";
import { Failure } from "./failure.js";
import { STDIN } from "./inputs.js";

/** The spec of the first of these files that has one. */
export function specOfAny(chooser: SpecChooser, inputs: readonly Input[]): string | undefined {
  for (const { name } of inputs) {
    const spec = name === STDIN ? undefined : chooser.specOf(name);
    if (spec !== undefined) return spec;
  }
  return undefined;
}

/** The failure for a file that has no spec. */
export function noSpecFor(catalog: Catalog, file: string): Failure {
  const name = basename(file);
  const guess = didYouMean(name, catalog.names) ?? didYouMean(name.replace(/\.[^.]*$/, ""), catalog.names);
  const remedy = file === STDIN ? "name one with --spec" : `name one with --spec, or list the file in a spec's "files"`;
  return new Failure(`there is no spec for ${file}: ${remedy}${guess === undefined ? "" : ` (${guess})`}`);
}
