import * as z from "zod";

/** Zod: plain, or with `z.compile` and `z.validate`, which are its fastest. */
export default function zod({ schema, compiled }) {
  const root = compiled ? z.compile(build(schema), { strict: true }) : build(schema);
  return {
    check: compiled ? (value) => z.validate(root, value) : (value) => root.safeParse(value).success,
    fill: (value) => root.safeParse(value).data,
    explain: (value) => root.safeParse(value).error?.issues[0].message,
  };
}

function build(schema) {
  if (schema.enum) return z.enum(schema.enum);
  if (schema.type === "array") return z.array(build(schema.items));
  if (schema.type === "object") {
    const member = ([key, one]) => {
      if ("default" in one) return [key, build(one).default(one.default)];
      return [key, schema.required.includes(key) ? build(one) : build(one).optional()];
    };
    return z.strictObject(Object.fromEntries(Object.entries(schema.properties).map(member)));
  }
  let scalar = z[schema.type === "integer" ? "int" : schema.type]();
  if ("pattern" in schema) scalar = scalar.regex(new RegExp(schema.pattern));
  if ("minimum" in schema) scalar = scalar.min(schema.minimum);
  if ("maximum" in schema) scalar = scalar.max(schema.maximum);
  return scalar;
}
