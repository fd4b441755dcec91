import { SpecSecrets } from "../../secrets/spec-secrets.js";
import type { Format } from "../../formats/formats.js";
import { allRoots } from "../../generate/roots.js";
import type { Catalog } from "../../link/catalog.js";
import type { Block } from "../../rules/block.js";
import type { Rule } from "../../rules/rule.js";
import type { Inline } from "../markdown/inline.js";
import type { Reach } from "../model/forms.js";
import { fileFormatOf } from "../model/variables.js";

/** What the words for a value depend on, beside its rules. */
export interface DocsContext extends Pick<Reach, "isHidden"> {
  /** All specs by their names, also those that the page leaves out. */
  specs: ReadonlyMap<string, Rule>;
  specSecrets: SpecSecrets;
  /** The format of a spec's files, or else of the file that it has its defaults from. */
  formatOf(root: Rule): Format | undefined;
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
  const formatOf = (root: Rule) =>
    fileFormatOf(root) ?? (catalog.has(root.at.spec) ? catalog.source(root.at.spec).defaults?.format : undefined);
  return { specs, specSecrets, formatOf, isHidden: (rule) => specSecrets.covers(rule) };
}
