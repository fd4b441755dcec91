import { check } from "./keys/check.js";
import { conflicts } from "./keys/conflicts.js";
import { format } from "./keys/format.js";
import { jsonSchema } from "./keys/json-schema.js";
import { length } from "./keys/length.js";
import { multipleOf } from "./keys/multiple-of.js";
import { range } from "./keys/range.js";
import { requiredIf } from "./keys/required-if.js";
import { unique } from "./keys/unique.js";
import { values } from "./keys/values.js";
import type { RuleKey } from "./rule-key.js";

/** The rule keys that make steps, in the order in which they are checked and worded. */
export const RULE_KEYS: readonly RuleKey[] = [
  requiredIf,
  conflicts,
  values,
  range("min"),
  range("exclusive_min"),
  range("max"),
  range("exclusive_max"),
  multipleOf,
  length("min_length"),
  length("max_length"),
  format,
  jsonSchema,
  unique,
  check,
];
