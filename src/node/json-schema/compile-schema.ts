import { loadPackage } from "#host";
import type { Ajv, Options } from "ajv";
import type { Dict } from "../../base/dict.js";
import type { Finding, Surroundings } from "../../rules/constraint.js";
import { type Draft, draftAt, draftOf, type Schema } from "../../rules/json-schema/draft.js";
import { compilePattern } from "../../rules/pattern/compile-pattern.js";
import { meansTheSame } from "../../rules/pattern/means-the-same.js";
import { wordErrors } from "./word-errors.js";

/** Gives the mistakes in a value, with paths that start at it, or nothing for a valid value. */
export type SchemaTest = (value: unknown, context: Pick<Surroundings, "search">) => Finding[] | undefined;

// Compiling a meta-schema takes tens of milliseconds, so that is done once for each draft.
const metaCheckers: Partial<Record<Draft, Ajv>> = {};

function newAjv(draft: Draft, options: Options): Ajv {
  const Class = draft === "07" ? loadPackage("ajv").Ajv : loadPackage("ajv/dist/2020.js").Ajv2020;
  return new Class({ strict: false, ownProperties: true, logger: false, ...options });
}

/** Says what makes a document no JSON Schema of a draft, if anything does. */
export function schemaFault(schema: Dict, draft: Draft): string | undefined {
  const checker = (metaCheckers[draft] ??= newAjv(draft, {}));
  const { $schema, ...rest } = schema;
  if (checker.validateSchema(rest)) return undefined;
  const [first] = checker.errors ?? [];
  return `${first?.instancePath || "its top"} ${first?.message}`;
}

/** Compiles a whole JSON Schema document, 2020-12 unless it says draft-07. Throws if it is not valid. */
export function compileSchema(schema: Schema): SchemaTest {
  const { $schema, $async, ...document } = typeof schema === "boolean" ? ({ allOf: [schema] } as Dict) : schema;
  const draft = draftOf(schema);
  const fault = schemaFault(document, draft);
  if (fault !== undefined) throw new Error(fault);

  let current: Pick<Surroundings, "search">;
  let timeOut: Finding | undefined;
  const regExp = (source: string, flags: string) => {
    if (!meansTheSame(source)) return new RegExp(source, flags);
    const pattern = compilePattern(source);
    const test = (text: string) => {
      const outcome = current.search(pattern, text);
      if (typeof outcome !== "boolean") timeOut = outcome;
      return outcome === true;
    };
    // Ajv tells its patterns apart by their text.
    return { test, toString: () => `/${source}/${flags}` };
  };
  const code = { regExp: Object.assign(regExp, { code: "regExp" }) };
  const meta = draftAt(document.$id) === undefined && JSON.stringify(document).includes("//json-schema.org/");
  // Each document has its own Ajv, so that the `$id` of one is never seen by another.
  const ajv = newAjv(draft, { allErrors: true, validateSchema: false, meta, code });
  loadPackage("ajv-formats").default(ajv, { keywords: true });
  const validate = ajv.compile(document);
  return (value, surroundings) => {
    current = surroundings;
    timeOut = undefined;
    const valid = validate(value);
    return timeOut ? [timeOut] : valid ? undefined : wordErrors(validate.errors ?? [], value);
  };
}
