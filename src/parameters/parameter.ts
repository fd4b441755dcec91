import type { Finding } from "../base/finding.js";
import type { Severity } from "../base/issue.js";
import type { Path } from "../base/path.js";
import type { Step } from "../rules/step.js";
import type { Typing } from "./read-typed.js";
import type { Labels, ValueTable } from "./value-table.js";

/** One parameter and the values that it has now. */
export interface Parameter extends Typing {
  name: string;
  written: Pick<WrittenParameter, "title" | "description" | "notes" | "indexed">;
  validators: ParameterValidator[];
  /** The parameters whose validators name this one. */
  dependents: Set<Parameter>;
  table: ValueTable;
}

/** One value object of a parameter file or an adjustment, once it is read. */
export interface ValueChange {
  /** `undefined` if one of them is wrong. */
  labels: Labels | undefined;
  /** `undefined` if it is not of the parameter's type. */
  value: unknown;
  /** Where the value object is written, and where its value is. They are one place for a bare value. */
  path: Path;
  valuePath: Path;
}

/** Something that values vary by, such as the year. */
export interface Label extends Typing {
  name: string;
  /** Its place among the labels of the schema. */
  position: number;
  validators: ParameterValidator[];
  /** The distance between the values of its range, in days for a date. */
  step: number;
}

/** Another parameter after the adjustment, or `"default"`: the parameter itself before it. */
export type ParameterReference = Parameter | "default";

/** One side of a `range`. It has either a value or a reference. */
export interface RangeBound {
  kind: "bound";
  side: "min" | "max";
  value?: unknown;
  reference?: ParameterReference;
  severity: Severity;
  hint: string | undefined;
}

/** `when`. */
export interface WhenCondition {
  kind: "when";
  reference: ParameterReference;
  holds(value: unknown): boolean;
  /** Follows "is": `less than 100`. */
  words: string;
  then: ParameterValidator[];
  otherwise: ParameterValidator[];
}

/** One thing that a value must keep to. A `broken` one cannot be checked, so no value passes it. */
export type ParameterValidator =
  | RangeBound
  | WhenCondition
  | { kind: "choice"; step: Step; choices: unknown[]; severity: Severity }
  | { kind: "broken"; finding: Finding };

// The rest is a parameter file as it is written, once the specs in specs/parameters*.spec have passed it.

/** `range` or `date_range`. */
export interface WrittenRange {
  min?: unknown;
  max?: unknown;
  step?: number | { days?: number; weeks?: number };
  level?: "error" | "warn";
}

/** The `validators` of a parameter or a label. */
export interface WrittenValidators {
  range?: WrittenRange;
  date_range?: WrittenRange;
  choice?: { choices: unknown[]; level?: "error" | "warn" };
  when?: { param: string; is: unknown; then?: WrittenValidators; otherwise?: WrittenValidators };
}

/** What a label, an additional member and a parameter all say about their values. */
export interface WrittenType {
  type: string;
  number_dims?: number;
  validators?: WrittenValidators;
}

/** One parameter, in either format. */
export interface WrittenParameter extends WrittenType {
  title: string;
  description?: string;
  notes?: string;
  value: unknown;
  indexed?: boolean;
  out_of_range_minmsg?: string;
  out_of_range_maxmsg?: string;
  out_of_range_action?: "stop" | "warn";
}

/** The schema, in either format. */
export interface WrittenSchema {
  labels?: Record<string, WrittenType>;
  dims?: Record<string, WrittenType>;
  additional_members?: Record<string, WrittenType>;
  optional?: Record<string, WrittenType>;
  optional_params?: Record<string, WrittenType>;
  operators?: { label_to_extend?: string; uses_extend_func?: boolean };
}
