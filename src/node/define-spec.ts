import type { Sources } from "../config/load-values.js";
import { Catalog } from "../link/catalog.js";
import type { CheckedSpec } from "../loader/checked-spec.js";
import { definedCatalogs, type DefinedWith, type DefineOptions, defineSpecIn } from "../loader/define-spec.js";
import type { Runtime } from "../loader/loader.js";
import type { Given, Loaded } from "../loader/value-of-spec.js";
import { defaultsReader, NODE } from "./file-catalog.js";
import { loadFromDisk } from "./use-files.js";

// It does without `SpecLoader`, which would keep streams and the search for spec files in a program's bundle.
const WITH_FILES: Runtime<Sources> = {
  newCatalog: (options) => new Catalog({ ...options, platform: NODE, followDefaults: defaultsReader() }),
  load: (catalog, name, sources, limits) => loadFromDisk(catalog, name, sources, limits, definedCatalogs),
};

/** What `defineSpec` gives. `Given` is what it takes as overrides. */
export type DefinedSpec<Value = Record<string, unknown>, Given = unknown> = DefinedWith<Sources, Value, Given>;

/** Makes a spec that is written in code load and check its values, and infers their type. */
export function defineSpec<
  const Written extends CheckedSpec<Written, Names>,
  Names extends string = never,
  Types = unknown,
>(spec: Written, options?: DefineOptions<Names, Types>): DefinedSpec<Loaded<Written, Types>, Given<Written, Types>> {
  return defineSpecIn(WITH_FILES, spec, options);
}
