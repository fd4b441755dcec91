import { loadValues, type ValueSources } from "../config/load-values.js";
import { Catalog } from "../link/catalog.js";
import type { Spec } from "../rules/spec.js";
import type { CheckedSpec } from "./checked-spec.js";
import { type DefinedWith, type DefineOptions, defineSpecIn } from "./define-spec.js";
import { Loader, NO_FILES, type Runtime } from "./loader.js";
import type { LoaderOptions } from "./options.js";
import type { Given, Loaded } from "./value-of-spec.js";

type SpecsByName = Readonly<Record<string, Spec>>;

const WITHOUT_FILES: Runtime<ValueSources> = {
  newCatalog: (options) => new Catalog(options),
  load(catalog, name, sources, limits) {
    const root = catalog.root(name, "deep");
    const needed = root.block?.settings.layers?.find((layer) => !layer.endsWith("?"));
    if (needed !== undefined) throw new TypeError(`${NO_FILES} make the layer optional, as "${needed}?"`);
    if (Object(sources).files !== undefined) throw new TypeError(`${NO_FILES} give their values as overrides`);
    return loadValues(root, sources, limits);
  },
};

/** Checks and loads configuration by specs that are given as objects. `Specs` is the map that `specdir types` writes. */
export class SpecLoader<Specs = Record<string, Record<string, unknown>>> extends Loader<
  Specs,
  SpecsByName,
  ValueSources
> {
  /** Of several objects of specs, later ones win. */
  constructor(specs?: SpecsByName | readonly SpecsByName[], options: LoaderOptions = {}) {
    super(WITHOUT_FILES, options);
    if (specs !== undefined) this.loadSpecs(specs);
  }
}

/** What `defineSpec` gives. `Given` is what it takes as overrides. */
export type DefinedSpec<Value = Record<string, unknown>, Given = unknown> = DefinedWith<ValueSources, Value, Given>;

/** Makes a spec that is written in code load and check its values, and infers their type. */
export function defineSpec<
  const Written extends CheckedSpec<Written, Names>,
  Names extends string = never,
  Types = unknown,
>(spec: Written, options?: DefineOptions<Names, Types>): DefinedSpec<Loaded<Written, Types>, Given<Written, Types>> {
  return defineSpecIn(WITHOUT_FILES, spec, options);
}
