import Ajv from "ajv";

/** Ajv with `allErrors` and `useDefaults`. It builds its messages as it checks. */
export default function ajv({ schema, formats }) {
  const validate = new Ajv({ allErrors: true, useDefaults: true, formats }).compile(schema);
  return {
    check: (value) => validate(value),
    fill: (value) => validate(value) && value,
    explain: (value) => (validate(value) ? undefined : validate.errors[0].message),
  };
}
