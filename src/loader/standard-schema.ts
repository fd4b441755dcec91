import { isError } from "../base/issue.js";
import type { Result } from "../validate/validator.js";

/** A validator in the form that https://standardschema.dev defines, version 1. */
export interface StandardSchema<Output, Input = unknown> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "specdir";
    readonly validate: (
      value: unknown,
    ) =>
      | { readonly value: Output; readonly issues?: undefined }
      | { readonly issues: readonly { readonly message: string; readonly path: readonly (string | number)[] }[] };
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

/** Gives a function that validates the form of a Standard Schema, which knows no warnings. */
export function standardSchema<Output>(validate: (value: unknown) => Result<Output>): StandardSchema<Output> {
  return {
    "~standard": {
      version: 1,
      vendor: "specdir",
      validate(value) {
        const result = validate(value);
        return result.ok ? { value: result.value } : { issues: result.issues.filter(isError) };
      },
    },
  };
}
