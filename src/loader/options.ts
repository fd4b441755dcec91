import { DEFAULT_LIMITS, type Limits } from "../base/limits.js";
import { refuseUnknown } from "../base/nearest.js";
import type { Format } from "../formats/document.js";
import type { Check } from "../rules/rule-key.js";
import type { Spec } from "../rules/spec.js";
import type { RegisteredType } from "../rules/types/registered.js";

/** Where specs are: a directory, as a path or a `file:` URL, or an object of specs by name. */
export type SpecLocation = string | URL | Readonly<Record<string, Spec>>;

/** Where a `SpecLoader` reports. */
export interface Logger {
  error(message: string): void;
  warn(message: string): void;
}

/** The options of a `SpecLoader`. */
export interface LoaderOptions {
  /** Where `compare` reports and `load` warns. `console` if left out. */
  logger?: Logger;
  /** For the names that `type` may use besides the built-in ones: a test, or a `parse` that gives the loaded value. */
  types?: Readonly<Record<string, RegisteredType>>;
  /** Functions for the names that `check` may use. */
  checks?: Readonly<Record<string, Check>>;
  limits?: Partial<Limits>;
}

/** The options of `compare` and `validate`. */
export interface ValidateOptions {
  /** Chain a plain `dict` rule to the spec `PARENT_KEY`. If left out, `validate` does and `compare` does not. */
  deep?: boolean;
  /** No `missing` issues and no defaults. */
  partial?: boolean;
  /** Read texts by their rules' types, as for a `.env` file. */
  coerce?: boolean;
}

/** The options of `checkFile`, which are the flags of `specdir check`. */
export interface CheckFileOptions {
  /** If left out, each spec that claims the file, or the one named as the file or as its stem. */
  spec?: string;
  format?: Format;
  /** What stands between the cells of a CSV file; detected if left out. */
  delimiter?: string;
  /** The decimal mark of a CSV file; a comma in a `;` file and otherwise a point, if left out. */
  decimal?: "." | ",";
  /** How to read `03/04/2031` in a CSV file. */
  dates?: "dmy" | "mdy";
  /** The file is a list, and the spec is for each item. */
  each?: boolean;
  partial?: boolean;
  /** Warnings fail too. */
  strict?: boolean;
  /** `false`: `:exist` types do not look on disk. */
  exist?: boolean;
  /** The environment is a layer too: `process.env`, or these variables. */
  env?: boolean | Readonly<Record<string, string | undefined>>;
  /** The encoding of a file without a BOM: the spec's `encoding` if left out, or else UTF-8. */
  encoding?: string;
  yaml?: "1.1" | "1.2";
}

export const CHECK_FILE_OPTIONS = [
  "spec",
  "format",
  "delimiter",
  "decimal",
  "dates",
  "each",
  "partial",
  "strict",
  "exist",
  "env",
  "encoding",
  "yaml",
] satisfies (keyof CheckFileOptions)[];

/** The limits, with those that the user set. Throws for one that is not known or is no positive number. */
export function limitsOf(given: Partial<Limits> = {}): Limits {
  const limits = { ...DEFAULT_LIMITS };
  refuseUnknown("limit", given, Object.keys(limits));
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined) continue;
    if (typeof value !== "number" || !(value >= 1))
      throw new TypeError(`the limit ${name} must be a number of at least 1`);
    limits[name as keyof Limits] = value;
  }
  return limits;
}
