const TYPES = { str: "string", int: "integer", float: "number", bool: "boolean", list: "array", dict: "object" };

/** A workload's spec as JSON Schema, from which every peer builds its own. It owes nothing to specdir's exporter. */
export function schemaOf(spec) {
  return {
    type: "object",
    properties: Object.fromEntries(Object.entries(spec).map(([key, rule]) => [key, schemaOfRule(rule)])),
    required: Object.keys(spec).filter((key) => spec[key].required),
    additionalProperties: false,
  };
}

function schemaOfRule(rule) {
  const schema = {
    ...(rule.keys && schemaOf(rule.keys)),
    type: TYPES[rule.type],
    enum: rule.values,
    pattern: rule.format,
    minimum: rule.min,
    maximum: rule.max,
    default: rule.default,
    items: rule.items && schemaOfRule(rule.items),
  };
  return JSON.parse(JSON.stringify(schema));
}
