import type { Sources } from "../config/sources.js";
import { Catalog } from "../link/catalog.js";
import { type DefinedSpec, defineSpecIn } from "../loader/define-spec.js";
import type { Runtime } from "../loader/loader.js";
import type { LoaderOptions } from "../loader/options.js";
import type { Spec } from "../rules/spec.js";
import { NODE } from "./file-catalog.js";
import { loadFromDisk } from "./use-files.js";

// It does without `SpecLoader`, which would keep streams and the search for spec files in a program's bundle.
const WITH_FILES: Runtime<Sources> = {
  newCatalog: (options) => new Catalog({ ...options, platform: NODE }),
  load: loadFromDisk,
};

/** Makes a spec that is written in code load and check its values, and infers their type. */
export function defineSpec(spec: Spec, options?: LoaderOptions): DefinedSpec<Record<string, unknown>, Sources> {
  return defineSpecIn(WITH_FILES, spec, options);
}
