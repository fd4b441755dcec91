import { SpecError } from "../base/errors.js";
import type { Rule } from "../rules/rule.js";
import type { Catalog } from "../link/catalog.js";

/** The rule of every spec, by its name. */
export function allRoots(catalog: Catalog): Map<string, Rule> {
  // A fault in a spec that is not asked for must not stop a command, and what can be read of that spec still counts.
  const rootOf = (name: string) => catalog.link(catalog.source(name), "describe").root;
  return new Map(catalog.names.map((name) => [name, rootOf(name)]));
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
