import { type Dict, dictOf, isDict, orderedEntries } from "../../base/dict.js";
import { SpecError } from "../../base/errors.js";
import { formatPath } from "../../base/path.js";
import { causeOf } from "../../base/system-error.js";
import { quote, visible } from "../../base/text.js";
import { schemaFault } from "../../node/json-schema/compile-schema.js";
import { describe } from "../../rules/describe.js";
import { type Draft, draftAt, type Schema } from "../../rules/json-schema/draft.js";
import { allSchemas } from "../../rules/json-schema/keywords.js";
import { compilePattern } from "../../rules/pattern/compile-pattern.js";
import { withoutFlags } from "../../rules/pattern/without-flags.js";

/** The error for a schema that cannot be imported. `says` follows its name. */
export function refusal(label: string, says: string): SpecError {
  return new SpecError(visible(`${label} ${says}`));
}

/**
 * Throws if a schema is not valid, mends its patterns in place, and gives its draft. One that names no draft has the
 * usual one, unless it is valid only in draft-07.
 */
export function vetSchema(schema: Schema, label: string, usual: Draft): Draft {
  if (typeof schema === "boolean") return usual;
  respellPatterns(schema, label);
  const named = draftAt(schema.$schema);
  if (schema.$schema !== undefined && named === undefined) {
    const says = `has an unsupported draft: its $schema is ${describe(schema.$schema)}`;
    throw refusal(label, `${says}, and specdir reads draft-07 and 2020-12`);
  }
  const fault = schemaFault(schema, named ?? usual);
  if (fault === undefined) return named ?? usual;
  if (named === undefined && schemaFault(schema, "07") === undefined) return "07";
  throw refusal(label, `is not a valid JSON Schema: ${fault}`);
}

/** Many schemas have needless escapes, such as `\_`, which JavaScript refuses when it reads by code point. */
function respellPatterns(document: Schema, label: string): void {
  for (const [schema, path] of allSchemas(document)) {
    const respell = (source: string, keyword: string) => {
      try {
        return isValidPattern(source)
          ? source
          : (withoutFlags(compilePattern(source)) ?? new RegExp(source, "u").source);
      } catch (error) {
        const place = formatPath([...path, keyword]);
        throw refusal(
          label,
          `is not a valid JSON Schema: ${place} has a bad pattern, ${quote(source)}: ${causeOf(error)}`,
        );
      }
    };
    if (typeof schema.pattern === "string") schema.pattern = respell(schema.pattern, "pattern");
    if (!isDict(schema.patternProperties)) continue;
    const entries = orderedEntries(schema.patternProperties as Dict);
    schema.patternProperties = dictOf(entries.map(([source, inner]) => [respell(source, "patternProperties"), inner]));
  }
}

function isValidPattern(source: string): boolean {
  try {
    return Boolean(new RegExp(source, "u"));
  } catch {
    return false;
  }
}
