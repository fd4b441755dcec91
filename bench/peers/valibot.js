import * as v from "valibot";

/** Valibot, which generates no code. */
export default function valibot({ schema }) {
  const root = build(schema);
  return {
    check: (value) => v.is(root, value),
    fill: (value) => v.safeParse(root, value).output,
    explain: (value) => v.safeParse(root, value).issues?.[0].message,
  };
}

function build(schema) {
  if (schema.enum) return v.picklist(schema.enum);
  if (schema.type === "array") return v.array(build(schema.items));
  if (schema.type === "object") {
    const member = ([key, one]) => [
      key,
      schema.required.includes(key) ? build(one) : v.optional(build(one), one.default),
    ];
    return v.strictObject(Object.fromEntries(Object.entries(schema.properties).map(member)));
  }
  const scalar = v[schema.type === "integer" ? "number" : schema.type]();
  const actions = [
    schema.type === "integer" && v.integer(),
    "pattern" in schema && v.regex(new RegExp(schema.pattern)),
    "minimum" in schema && v.minValue(schema.minimum),
    "maximum" in schema && v.maxValue(schema.maximum),
  ].filter(Boolean);
  return actions.length > 0 ? v.pipe(scalar, ...actions) : scalar;
}
