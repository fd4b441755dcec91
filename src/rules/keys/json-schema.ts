import type { ErrorObject } from "ajv";
import { getOwn } from "../../base/dict.js";
import type { Path } from "../../base/path.js";
import { causeOf } from "../../base/system-error.js";
import { quote, visible } from "../../base/text.js";
import { compileSchema, type SchemaTest } from "../compile-schema.js";
import type { Finding, RuleKey } from "../constraint.js";
import { ANY } from "../kind.js";
import { wordValues } from "./values.js";

const SUMS_UP = ["anyOf", "oneOf", "contains", "propertyNames"];

const isInside = (error: ErrorObject, outer: ErrorObject) =>
  `${error.instancePath}/`.startsWith(`${outer.instancePath}/`);

/** Ajv lists the failure of each branch before the keyword that sums them up, and one mistake is to be one issue. */
function essential(errors: readonly ErrorObject[]): ErrorObject[] {
  const kept: ErrorObject[] = [];
  for (const error of errors) {
    if (SUMS_UP.includes(error.keyword))
      while (kept.length > 0 && isInside(kept.at(-1) as ErrorObject, error)) kept.pop();
    if (error.keyword !== "if" || kept.length === 0) kept.push(error);
  }
  return kept;
}

function findingOf({ instancePath, keyword, message, params }: ErrorObject, value: unknown): Finding {
  const at: Path = [];
  let found = value;
  for (const escaped of instancePath.split("/").slice(1)) {
    const step = escaped.replaceAll("~1", "/").replaceAll("~0", "~");
    at.push(Array.isArray(found) ? Number(step) : step);
    found = getOwn(found as object, step);
  }
  const base = { code: "json_schema", discreet: `must pass "${keyword}" of its JSON Schema`, at } as const;
  const extra: unknown = params.additionalProperty ?? params.unevaluatedProperty;
  if (typeof extra === "string")
    return { ...base, says: "is not a key that its JSON Schema allows", at: [...at, extra] };
  if (keyword === "required") return { ...base, says: `must have the key ${quote(String(params.missingProperty))}` };
  const allowed = keyword === "const" ? [params.allowedValue] : (params.allowedValues as unknown[] | undefined);
  const says = allowed ? `must be ${wordValues(allowed)}` : keyword === "false schema" ? "is not allowed" : message;
  return {
    ...base,
    says: visible(says ?? base.discreet),
    ...((typeof found !== "object" || keyword === "type") && { found }),
  };
}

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
    check(value, surroundings) {
      const errors = (test ??= compileSchema(schema))(value, surroundings);
      if (!Array.isArray(errors)) return errors;
      const findings = essential(errors).map((error) => findingOf(error, value));
      return [...new Map(findings.map((finding) => [JSON.stringify([finding.at, finding.says]), finding])).values()];
    },
    words: () => ["also checked by a JSON Schema"],
    jsonSchema: () => (typeof schema === "boolean" ? (schema ? {} : { not: {} }) : schema),
  };
};
