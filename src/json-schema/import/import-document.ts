import { type Dict, dictOf, isDict, orderedKeys } from "../../base/dict.js";
import { SpecError } from "../../base/errors.js";
import { causeOf } from "../../base/system-error.js";
import { copy } from "../../rules/copy.js";
import { Bundle } from "../model/bundle.js";
import { type Located, pointerTo, SchemaFault } from "../model/document.js";
import type { Schema } from "../model/draft.js";
import { Names } from "../model/names.js";
import { addressOfSpec } from "../model/rule-schemas.js";
import { SETTINGS, type Spec } from "../../rules/spec.js";
import { Clauses } from "./clauses.js";
import { Defaults } from "./defaults.js";
import { type Documents, refusal } from "./documents.js";
import { detachFragments } from "./fragments.js";
import { rulesIn } from "./rules-in.js";
import { SharedDemands } from "./shared-demands.js";
import { Translator } from "./translator.js";

/** How to import a schema. */
export interface ImportOptions {
  name: string;
  /** The names of the specs that these will stand beside. */
  neighbours?: readonly string[];
  /** The rules see a value with its defaults. */
  defaultsCount?: boolean;
}

const LIBRARY = "definitions";
const HEADING = { title: "Shared rules", comment: "Other specs take these with `use`." };

/** Turns a schema, and all that it leads to, into specs by their names. Throws a `SpecError` that says why it cannot. */
export function importDocument(documents: Documents, start: Located, options: ImportOptions): Record<string, Spec> {
  try {
    return translate(documents, start, options);
  } catch (error) {
    if (error instanceof SpecError) throw error;
    if (error instanceof SchemaFault)
      throw refusal(error.document.label, `is not a valid JSON Schema: ${error.message}`);
    const cause = error instanceof RangeError ? "it is nested too deeply, or leads back to itself" : causeOf(error);
    throw refusal(start.resource.document.label, `cannot be imported: ${cause}`);
  }
}

function translate(documents: Documents, start: Located, options: ImportOptions): Record<string, Spec> {
  const { name, neighbours = [], defaultsCount = false } = options;
  const names = new Names([LIBRARY]);
  const bundle = new Bundle(documents.load, names);
  const clauses = new Clauses(bundle);
  const root = bundle.take(start);
  const kept = clauses.allowAll([root]) ? keepDefinitions(documents, bundle, start) : [];
  const shared = new SharedDemands(clauses, names, root);
  const defaults = new Defaults(clauses, defaultsCount);
  const library = `${name}.${LIBRARY}`;
  const hasNamesakes = neighbours.some((other) => other.startsWith(name) && other.includes("_", name.length));

  // A rule that turns out to need a spec of its own has already been written in place, so that takes another round.
  for (;;) {
    const { changes } = shared;
    const translator = new Translator(clauses, shared, defaults, { name, library, defaultsCount, hasNamesakes });
    const specs = translator.translate(root, kept);
    if (shared.changes > changes) continue;
    const $defs = detachFragments(
      bundle,
      rulesIn([...specs.values(), dictOf(translator.used)]),
      addressOfSpec(library),
    );
    const self = Object.keys($defs).length > 0 && { self: { json_schema: { $defs } } };
    if (self || translator.used.size > 0)
      specs.set(library, dictOf<unknown>([[SETTINGS, { ...HEADING, ...self }], ...translator.used]));
    return copy(dictOf(specs));
  }
}

/** A schema that asks nothing itself is there for its definitions. */
function keepDefinitions({ sources: { warn } }: Documents, bundle: Bundle, start: Located): Schema[] {
  const { label } = start.resource.document;
  const pointers = ["$defs", "definitions"].flatMap((keyword) => {
    const definitions = (start.schema as Dict)[keyword];
    return isDict(definitions) ? orderedKeys(definitions).map((key) => pointerTo([...start.path, keyword, key])) : [];
  });
  const advice =
    pointers.length > 0 ? `: it has only definitions, so name one of them, as in ${label}${pointers[0]}` : "";
  warn?.(`${label} accepts any value${advice}`);
  return pointers.flatMap(($ref): Schema[] => {
    try {
      return [bundle.take({ ...start, schema: { $ref }, resource: start.resource.document.top })];
    } catch (error) {
      warn?.(`${label}${$ref} is left out: ${causeOf(error)}`);
      return [];
    }
  });
}
