import { type } from "arktype";

/** ArkType. `allows` is its fastest check, and fills no defaults. */
export default function arktype({ schema }) {
  const Root = build(schema);
  return {
    check: (value) => Root.allows(value),
    fill: (value) => Root(value),
    explain(value) {
      const output = Root(value);
      return output instanceof type.errors ? output.summary : undefined;
    },
  };
}

function build(schema) {
  if (schema.enum) return type.enumerated(...schema.enum);
  if (schema.type === "array") return build(schema.items).array();
  if (schema.type === "object") {
    const member = ([key, one]) =>
      "default" in one
        ? [key, build(one).default(one.default)]
        : [schema.required.includes(key) ? key : `${key}?`, build(one)];
    return type({ "+": "reject", ...Object.fromEntries(Object.entries(schema.properties).map(member)) });
  }
  let scalar = type(schema.type === "integer" ? "number.integer" : schema.type);
  if ("pattern" in schema) scalar = scalar.matching(new RegExp(schema.pattern));
  if ("minimum" in schema) scalar = scalar.atLeast(schema.minimum);
  if ("maximum" in schema) scalar = scalar.atMost(schema.maximum);
  return scalar;
}
