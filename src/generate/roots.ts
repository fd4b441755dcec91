import { SpecError } from "../base/errors.js";
import type { Rule } from "../rules/rule.js";
import type { Catalog } from "../link/catalog.js";

/** The rule of every spec, by its name. */
export function allRoots(catalog: Catalog): Map<string, Rule> {
  return new Map(catalog.names.map((name) => [name, rootInSpiteOfFaults(catalog, name)]));
}

/** The rule of a spec, fit to check values unless it needs a plugin that is not there. Throws if the spec is broken. */
export function bestRoot(catalog: Catalog, name: string): Rule {
  const described = catalog.root(name, "describe");
  try {
    return catalog.root(name, "deep");
  } catch (error) {
    if (error instanceof SpecError) return described;
    throw error;
  }
}

/** A fault in a spec that the page leaves out must not stop it, and what can be read of that spec still counts. */
function rootInSpiteOfFaults(catalog: Catalog, name: string) {
  return catalog.link(catalog.source(name), "describe").root;
}
