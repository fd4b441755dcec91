import type { RuleKey } from "./constraint.js";
import { check } from "./keys/check.js";
import { format } from "./keys/format.js";
import { jsonSchema } from "./keys/json-schema.js";
import { length } from "./keys/length.js";
import { range } from "./keys/range.js";
import { unique } from "./keys/unique.js";
import { values } from "./keys/values.js";
import type { WrittenRule } from "./spec.js";

/** The rule keys that constrain a value, in the order in which they are checked and worded. */
export const RULE_KEYS: { [Key in keyof WrittenRule]: RuleKey<Key> } = {
  values,
  min: range("min"),
  exclusive_min: range("exclusive_min"),
  max: range("max"),
  exclusive_max: range("exclusive_max"),
  min_length: length("min_length"),
  max_length: length("max_length"),
  format,
  json_schema: jsonSchema,
  unique,
  check,
};
