import { SpecSecrets } from "../../secrets/spec-secrets.js";
import { allRoots } from "../../generate/roots.js";
import type { Catalog } from "../../link/catalog.js";
import type { Block } from "../../rules/block.js";
import type { Rule } from "../../rules/rule.js";
import type { Inline } from "../markdown/inline.js";
import type { Reach } from "../model/forms.js";

/** What the words for a value depend on, beside its rules. */
export interface DocsContext extends Pick<Reach, "isHidden"> {
  /** All specs by their names, also those that the page leaves out. */
  specs: ReadonlyMap<string, Rule>;
  specSecrets: SpecSecrets;
  /** A link to the section of a chained spec; nothing if it has none. Left out where a key stands alone. */
  refer?(spec: Block): Inline[];
  /** The words are to hold at every path of a shared block, so they name none. */
  omitsPaths?: boolean;
  /** The keys of a map get no entry, so that the map's own must say what they are. */
  omitsNames?: boolean;
}

/** The context for the specs of a catalog, without links. */
export function docsContext(catalog: Catalog): DocsContext {
  const specs = allRoots(catalog);
  const specSecrets = new SpecSecrets(specs);
  return { specs, specSecrets, isHidden: (rule) => specSecrets.covers(rule) };
}
