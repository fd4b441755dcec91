import Ajv from "ajv";
import { createRequire } from "node:module";

/** Ajv with `allErrors` and `useDefaults`. It builds its messages as it checks. */
export default function ajv({ schema, formats }) {
  const compiler = new Ajv({ allErrors: true, useDefaults: true, strict: false });
  if (formats) createRequire(import.meta.url)("ajv-formats")(compiler, { mode: "fast" });
  const validate = compiler.compile(schema);
  return {
    check: (value) => validate(value),
    fill: (value) => validate(value) && value,
    explain: (value) => (validate(value) ? undefined : validate.errors[0].message),
  };
}
