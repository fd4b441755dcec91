import type { Dict } from "../../base/dict.js";
import { SpecError } from "../../base/errors.js";
import { causeOf } from "../../base/system-error.js";
import { compileSchema } from "../../node/json-schema/compile-schema.js";
import { Bundle } from "../../rules/json-schema/bundle.js";
import { DRAFTS } from "../../rules/json-schema/draft.js";
import { allSchemas, IGNORED } from "../../rules/json-schema/keywords.js";
import { Names } from "../../rules/json-schema/names.js";
import type { Spec } from "../../rules/spec.js";
import type { Document, Documents } from "./documents.js";
import { fragmentOf } from "./fragment.js";
import { SHARED_RULES, Translator } from "./translator.js";
import { refusal, vetSchema } from "./vet-schema.js";

/** The specs of one schema. */
export interface Imported {
  specs: Record<string, Spec>;
  /** The keyword for which the schema was kept whole, if it was. */
  keptWholeFor: string | undefined;
}

/** How to import a document. */
export interface ImportOptions {
  name: string;
  /** The names of the specs that these will stand beside. */
  neighbours?: readonly string[];
  /** The rules see a value with its defaults. */
  defaultsCount?: boolean;
}

const DYNAMIC = ["$dynamicRef", "$recursiveRef"];
const NEEDS_WHOLE = [...DYNAMIC, "unevaluatedProperties", "unevaluatedItems", "$id", "$anchor", "$dynamicAnchor"];

// `check` would take a spec `app.json` to be the one for the file of that name.
const EXTENSIONS = ["json", "jsonc", "jsonl", "ndjson", "yaml", "yml", "toml", "ini", "cfg", "env", "csv", "tsv"];

/** Turns a document, and those that it leads to, into specs. Throws a `SpecError` that says why it cannot. */
export function importDocument(documents: Documents, first: Document, options: ImportOptions): Imported {
  const { name, neighbours = [], defaultsCount = false } = options;
  try {
    const reached = documents.reachedFrom(first);
    const draft = reached.every((document) => document.draft === "07") ? "07" : "2020";
    const names = new Names([SHARED_RULES, ...EXTENSIONS]);
    const bundle = new Bundle(draft, names);
    const root = bundle.take(first.schema, documents.references);
    // A pointer can lead where the meta-schema did not look.
    for (const schema of bundle.definitions.values()) vetSchema(schema, first.label, draft);
    const $schema = draft === "07" || (first.schema as Dict).$schema ? DRAFTS[draft].uri : undefined;

    const keptWholeFor = NEEDS_WHOLE.find((keyword) => reached.some((document) => uses(document, keyword)));
    let whole: Dict | undefined;
    if (keptWholeFor !== undefined) {
      if (reached.length > 1 && DYNAMIC.includes(keptWholeFor))
        throw new Error(`${keptWholeFor} is not supported in a schema of several files`);
      const isAsWritten = reached.length === 1;
      whole = isAsWritten
        ? { ...($schema && { $schema }), ...(first.schema as Dict) }
        : fragmentOf(bundle, [root as Dict], $schema);
      compileSchema(whole);
    }
    const hasNamesakes = neighbours.some((other) => other.startsWith(name) && other.includes("_", name.length));
    const translator = new Translator(bundle, { name, names, $schema, whole, defaultsCount, hasNamesakes });
    return { specs: translator.translate(root), keptWholeFor };
  } catch (error) {
    if (error instanceof SpecError) throw error;
    const cause = error instanceof RangeError ? "it is nested too deeply, or leads back to itself" : causeOf(error);
    throw refusal(first.label, `cannot be imported: ${cause}`);
  }
}

function uses({ schema, draft }: Document, keyword: string): boolean {
  const counts = (inner: Dict) => inner[keyword] !== undefined && (keyword !== "$id" || inner !== schema);
  return !IGNORED[draft].includes(keyword) && allSchemas(schema).some(([inner]) => counts(inner));
}
