const TYPES = { str: "string", int: "integer", float: "number", bool: "boolean", list: "array", dict: "object" };
const FORMATS = { url: "uri", email: "email", date: "date", uuid: "uuid" };

/** A workload's spec as JSON Schema, from which every peer builds its own. It owes nothing to specdir's exporter. */
export function schemaOf(spec) {
  const { __spec__: settings, ...keys } = spec;
  return {
    type: "object",
    properties: Object.fromEntries(Object.entries(keys).map(([key, rule]) => [key, schemaOfRule(rule)])),
    required: Object.keys(keys).filter((key) => keys[key].required),
    ...(settings?.unknown !== "allow" && { additionalProperties: false }),
    ...conditions(keys),
  };
}

function schemaOfRule(rule) {
  // The only chains in the workloads lead back to the root.
  if (rule.spec_chain) return { $ref: "#" };
  const type = FORMATS[rule.type] ? "string" : TYPES[rule.type];
  const schema = {
    ...(rule.keys && schemaOf(rule.keys)),
    type: rule.nullable ? [type, "null"] : type,
    format: FORMATS[rule.type],
    enum: rule.values,
    pattern: rule.format,
    minimum: rule.min,
    maximum: rule.max,
    minLength: rule.min_length,
    maxLength: rule.max_length,
    uniqueItems: rule.unique,
    default: rule.default,
    anyOf: rule.any_of?.map(schemaOfRule),
    ...(rule.items && { [type === "array" ? "items" : "additionalProperties"]: schemaOfRule(rule.items) }),
  };
  return JSON.parse(JSON.stringify(schema));
}

function conditions(keys) {
  const allOf = Object.entries(keys).flatMap(([key, rule]) =>
    Object.entries(rule.required_if ?? {}).map(([sibling, value]) => ({
      if: { properties: { [sibling]: { const: value } }, required: [sibling] },
      then: { required: [key] },
    })),
  );
  return allOf.length > 0 && { allOf };
}
