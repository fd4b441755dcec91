import { isDict } from "../base/dict.js";
import type { Severity } from "../base/issue.js";
import type { Limits } from "../base/limits.js";
import { didYouMean } from "../base/nearest.js";
import type { Path } from "../base/path.js";
import { quote } from "../base/text.js";
import { describe } from "../rules/describe.js";
import { breaks, formatSide } from "../rules/keys/range.js";
import { oneOf } from "../rules/keys/values.js";
import { Rule } from "../rules/rule.js";
import { findType } from "../rules/types/find-type.js";
import type { ValueType } from "../rules/types/value-type.js";
import { rank } from "./check-value.js";
import type {
  Parameter,
  ParameterReference,
  ParameterValidator,
  RangeBound,
  WrittenParameter,
  WrittenValidators,
} from "./parameter.js";
import { readScalar, readTyped, type Typing } from "./read-typed.js";
import { issueOf, type ReportIssue } from "./source.js";

/** Whose validators are read, and among what. */
export interface ValidatorOwner {
  typing: Typing;
  /** The early format's action and messages. */
  early?: WrittenParameter;
  /** Finds what a name refers to. A label's validators can refer to nothing. */
  refer?: (name: string) => ParameterReference | undefined;
  parameters: ReadonlyMap<string, Parameter>;
  limits: Readonly<Limits>;
  report: ReportIssue;
}

/** Makes the validators of a parameter or a label ready to check values. */
export function readValidators(
  written: WrittenValidators | undefined,
  path: Path,
  owner: ValidatorOwner,
): ParameterValidator[] {
  const { choice, when } = written ?? {};
  const validators: ParameterValidator[] = [];
  for (const key of ["range", "date_range"] as const) {
    for (const side of ["min", "max"] as const) {
      const given = written?.[key]?.[side];
      if (given === undefined || given === null) continue;
      const hint = owner.early?.[`out_of_range_${side}msg`]?.trim() || undefined;
      const bound: RangeBound = { kind: "bound", side, severity: severityOf(written?.[key]?.level, owner), hint };
      validators.push(...readBound(bound, given, [...path, key, side], owner));
    }
  }
  if (choice) {
    const choices = choice.choices.map((one) => readScalar(owner.typing.type, one) ?? one);
    const step = oneOf(choices, new Rule({}, { spec: "", path }));
    validators.push({ kind: "choice", step, choices, severity: severityOf(choice.level, owner) });
  }
  if (when) validators.push(...readCondition(when, [...path, "when"], owner));
  return validators;
}

function severityOf(level: string | undefined, { early }: ValidatorOwner): Severity {
  return (level ?? early?.out_of_range_action) === "warn" ? "warning" : "error";
}

/** What values of a type are compared as: a bound of an `int` may be a fraction. */
function scaleOf(type: ValueType): ValueType {
  return type.name === "int" && !type.registered ? (findType("float") as ValueType) : type;
}

function readBound(bound: RangeBound, given: unknown, path: Path, owner: ValidatorOwner): ParameterValidator[] {
  const { typing, limits, refer } = owner;
  const type = scaleOf(typing.type);
  const reference = typeof given === "string" ? refer?.(given) : undefined;
  const other = typeof reference === "object" ? scaleOf(reference.type) : type;
  if (type.name === "str" || (other.name !== type.name && [type.name, other.name].some(isText))) {
    const message = `must not bound ${typing.type.noun}${type.name === "str" ? "" : ` by ${other.noun}`}`;
    const hint = "a range compares numbers with numbers, or dates with dates";
    owner.report(issueOf({ code: "spec", message, hint }, path));
    return [];
  }
  if (reference !== undefined) return [{ ...bound, reference }];

  const value =
    typeof given === "number" && !isText(type.name)
      ? given
      : readTyped({ type, dims: Array.isArray(given) ? typing.dims : 0 }, given, limits, []);
  if (value !== undefined) return [{ ...bound, value }];
  if (typeof given === "string" && refer) {
    // ParamTools loads such a file, so the other parameters stay usable.
    const message = `cannot be checked: its ${bound.side} is ${quote(given)}, which is not a parameter or ${type.noun}`;
    return [{ kind: "broken", finding: { code: "spec", message, hint: didYouMean(given, owner.parameters.keys()) } }];
  }
  owner.report(issueOf({ code: "type", message: `must be ${type.noun}`, found: given }, path));
  return [];
}

function isText(typeName: string): boolean {
  return typeName === "str" || typeName === "date";
}

function readCondition(
  when: NonNullable<WrittenValidators["when"]>,
  path: Path,
  owner: ValidatorOwner,
): ParameterValidator[] {
  const then = readValidators(when.then, [...path, "then"], owner);
  const otherwise = readValidators(when.otherwise, [...path, "otherwise"], owner);
  const reference = owner.refer?.(when.param);
  if (reference === undefined) {
    const hint = didYouMean(when.param, owner.parameters.keys());
    const message = "must name a parameter";
    owner.report(issueOf({ code: "spec", message, found: when.param, hint }, [...path, "param"]));
    return [];
  }
  const type = scaleOf((reference === "default" ? owner.typing : reference).type);
  const [comparison, given] = isDict(when.is) ? (Object.entries(when.is)[0] ?? []) : ["equal_to", when.is];
  const operand = readScalar(type, given);
  if (operand === undefined) {
    const message = `must be ${type.noun}, to be compared with ${quote(when.param)}`;
    owner.report(issueOf({ code: "type", message, found: given }, [...path, "is"]));
    return [];
  }
  const branches = { kind: "when", reference, then, otherwise } as const;
  if (comparison === "equal_to")
    return [{ ...branches, holds: (value) => value === operand, words: describe(operand) }];
  // Being less than a value is what breaks it as a minimum.
  const isLess = comparison === "less_than";
  const words = `${formatSide(isLess ? "exclusive_max" : "exclusive_min", typeof operand === "string")} ${operand}`;
  return [{ ...branches, holds: (value) => breaks(isLess ? "min" : "max", rank(value), rank(operand)), words }];
}
