// A parameter file as it is written, once the specs in specs/parameters*.spec have passed it.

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
