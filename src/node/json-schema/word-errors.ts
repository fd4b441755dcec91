import type { ErrorObject } from "ajv";
import { getOwn } from "../../base/dict.js";
import type { Path } from "../../base/path.js";
import { quote, visible } from "../../base/text.js";
import type { Finding } from "../../rules/constraint.js";
import { wordValues } from "../../rules/keys/values.js";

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

/** Ajv's errors as findings, one for each mistake. */
export function wordErrors(errors: readonly ErrorObject[], value: unknown): Finding[] {
  const findings = essential(errors).map((error) => findingOf(error, value));
  return [...new Map(findings.map((finding) => [JSON.stringify([finding.at, finding.says]), finding])).values()];
}
