import { causeOf } from "../../base/system-error.js";
import { visible } from "../../base/text.js";
import { compileSchema, type SchemaTest } from "../../node/json-schema/compile-schema.js";
import type { RuleKey } from "../constraint.js";
import { ANY } from "../kind.js";

/** `json_schema`: a JSON Schema that must hold too. */
export const jsonSchema: RuleKey<"json_schema"> = (schema, { describeOnly, fault }) => {
  let test: SchemaTest | undefined;
  try {
    if (!describeOnly) test = compileSchema(schema);
  } catch (error) {
    fault(`is not a valid JSON Schema: ${visible(causeOf(error))}`);
  }
  return {
    key: "json_schema",
    kinds: ANY,
    check: (value, surroundings) => (test ??= compileSchema(schema))(value, surroundings),
    words: () => ["also checked by a JSON Schema"],
    jsonSchema: () => (typeof schema === "boolean" ? (schema ? {} : { not: {} }) : schema),
  };
};
