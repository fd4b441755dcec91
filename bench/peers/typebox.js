import Type from "typebox";
import { Compile } from "typebox/compile";

/** TypeBox, compiled. Its check fills no defaults. */
export default function typebox({ schema, isRaw }) {
  const validator = Compile(isRaw ? schema : build(schema));
  return {
    check: (value) => validator.Check(value),
    fill: (value) => validator.Check(validator.Default(value)) && value,
    explain: (value) => (validator.Check(value) ? undefined : validator.Errors(value)[0].message),
  };
}

// It fills defaults only in types that its own builders made.
function build({ type, properties, required, items, ...options }) {
  if (type === "array") return Type.Array(build(items), options);
  if (type !== "object") return Type[type[0].toUpperCase() + type.slice(1)](options);
  const member = ([key, schema]) => [key, required.includes(key) ? build(schema) : Type.Optional(build(schema))];
  return Type.Object(Object.fromEntries(Object.entries(properties).map(member)), options);
}
