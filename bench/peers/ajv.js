import Ajv from "ajv";

/** Ajv with `allErrors` and `useDefaults`. It builds its messages as it checks. */
export default function ajv({ schema }) {
  const compiler = new Ajv({ allErrors: true, useDefaults: true, strict: false });
  const validate = compiler.compile(schema);
  return {
    check: (value) => validate(value),
    fill: (value) => validate(value) && value,
    explain: (value) => (validate(value) ? undefined : validate.errors[0].message),
  };
}
