import type { Severity } from "../base/issue.js";
import type { Finding } from "../base/finding.js";
import type { Step } from "../rules/step.js";
import type { Parameter } from "./parameter.js";

/** Another parameter after the adjustment, or `"default"`: the parameter itself before it. */
export type Reference = Parameter | "default";

/** One side of a `range`. It has either a value or a reference. */
export interface Bound {
  kind: "bound";
  side: "min" | "max";
  value?: unknown;
  reference?: Reference;
  severity: Severity;
  hint: string | undefined;
}

/** `when`. */
export interface Condition {
  kind: "when";
  reference: Reference;
  holds(value: unknown): boolean;
  /** Follows "is": `less than 100`. */
  words: string;
  then: ParameterValidator[];
  otherwise: ParameterValidator[];
}

/** One thing that a value must keep to. A `broken` one cannot be checked, so no value passes it. */
export type ParameterValidator =
  | Bound
  | Condition
  | { kind: "choice"; step: Step; choices: unknown[]; severity: Severity }
  | { kind: "broken"; finding: Finding };
