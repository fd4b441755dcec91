import type { Limits } from "../base/limits.js";
import type { Path } from "../base/path.js";
import type { Extension } from "./extension.js";
import type { Label, Labels } from "./labels.js";
import type { Typing } from "./read-typed.js";
import type { ParameterValidator } from "./validator.js";
import type { ValueTable } from "./value-table.js";
import type { WrittenParameter } from "./written.js";

/** One parameter and the values that it has now. */
export interface Parameter extends Typing {
  name: string;
  written: Pick<WrittenParameter, "title" | "description" | "notes" | "indexed">;
  validators: ParameterValidator[];
  /** The parameters whose validators name this one. */
  dependents: Set<Parameter>;
  table: ValueTable;
}

/** All that a parameter file says. */
export interface Model {
  labels: Label[];
  parameters: Map<string, Parameter>;
  extension: Extension | undefined;
  /** The file says that its indexed parameters grow. */
  expectsRates: boolean;
  limits: Readonly<Limits>;
}

/** One value object of a parameter file or an adjustment, once it is read. */
export interface Change {
  /** `undefined` if one of them is wrong. */
  labels: Labels | undefined;
  /** `undefined` if it is not of the parameter's type. */
  value: unknown;
  /** Where the value object is written, and where its value is. They are one place for a bare value. */
  path: Path;
  valuePath: Path;
}
