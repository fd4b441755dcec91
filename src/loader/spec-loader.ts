import { type LoadResult, loadValues } from "../config/load-values.js";
import type { ValueSources } from "../config/sources.js";
import type { Spec } from "../rules/spec.js";
import { CATALOG, Catalog } from "../link/catalog.js";
import { Loader, type NameIn } from "./loader.js";
import type { LoaderOptions } from "./options.js";
import { Language } from "./language.js";
import { LANGUAGE } from "./bare-language.js";

type SpecsByName = Readonly<Record<string, Spec>>;

const { validateSpec } = new Language((name) => LANGUAGE[name]);
const NO_FILES = 'specdir/core reads no files: import "specdir" instead, or';

/** Checks and loads configuration by specs that are given as objects. `Specs` is the map that `specdir types` writes. */
export class SpecLoader<Specs = Record<string, Record<string, unknown>>> extends Loader<
  Specs,
  SpecsByName,
  ValueSources
> {
  /** Of several objects of specs, later ones win. */
  constructor(specs?: SpecsByName | readonly SpecsByName[], options: LoaderOptions = {}) {
    super(options, (given) => new Catalog({ ...given, validateSpec }));
    if (specs !== undefined) this.loadSpecs(specs);
  }

  /** As `load`, but bad data gives issues, and each value can tell its origin. */
  tryLoad<Name extends NameIn<Specs>>(name: Name, sources: ValueSources = {}): LoadResult<Specs[Name]> {
    const root = this[CATALOG].root(name, "deep");
    if (root.block?.settings.layers?.length) throw new TypeError(`${NO_FILES} take "layers" out of the spec`);
    if (Object(sources).files !== undefined) throw new TypeError(`${NO_FILES} give their values as overrides`);
    return loadValues(root, sources, this.limits) as LoadResult<Specs[Name]>;
  }

  protected addDirectory(): void {
    throw new TypeError(`${NO_FILES} give an object of specs by name, as \`specdir types --embed\` writes it`);
  }
}
