import type { Finding } from "../base/finding.js";
import type { Severity } from "../base/issue.js";
import { plural } from "../base/text.js";
import { describe } from "../rules/describe.js";
import { breaks, formatSide } from "../rules/keys/range.js";
import { Refusal, type StepContext } from "../rules/step.js";
import type { ParameterReference, ParameterValidator, RangeBound, WhenCondition } from "./parameter.js";
import type { StoredValue } from "./value-table.js";

/** A validator that a value fails. */
export interface FailedCheck {
  validator: ParameterValidator;
  finding: Finding;
  severity: Severity;
  /** The values of the bounds and conditions that had a part in it, innermost first. */
  causes: StoredValue[];
}

/** The other values that a value is checked among. */
export interface OtherValues {
  /** The values of a reference that hold for the labels of the checked value. */
  find(reference: ParameterReference): StoredValue[];
  format(reference: ParameterReference, entry: StoredValue): string;
}

/** For a value that has no place among the others, so that only its fixed limits apply. */
export const ALONE: OtherValues = { find: () => [], format: () => "" };

/** One element of a value, or an empty list in it. */
interface Leaf {
  part: unknown;
  at: number[];
  /** The lengths of the lists that lead to it. */
  lengths: number[];
  dims: number;
}

/** Runs validators on a value that is nested in `dims` lists, element by element. */
export function checkValue(
  validators: ParameterValidator[],
  value: unknown,
  dims: number,
  others: OtherValues,
): FailedCheck[] {
  if (value === undefined || value === null || validators.length === 0) return [];
  if (dims === 0) return checkLeaf(validators, { part: value, at: [], lengths: [], dims }, others);
  const visit = (part: unknown, at: number[], lengths: number[]): FailedCheck[] => {
    if (at.length === dims) return checkLeaf(validators, { part, at, lengths, dims }, others);
    const items = part as unknown[];
    const further = [...lengths, items.length];
    if (items.length === 0) return checkLeaf(validators, { part, at, lengths: further, dims }, others);
    return items.flatMap((item, index) => visit(item, [...at, index], further));
  };
  return visit(value, [], []);
}

function checkLeaf(validators: ParameterValidator[], leaf: Leaf, others: OtherValues): FailedCheck[] {
  const found: FailedCheck[] = [];
  for (const validator of validators) {
    if (validator.kind === "broken")
      found.push({ validator, finding: validator.finding, severity: "error", causes: [] });
    else if (validator.kind === "choice") {
      // The step of a list of allowed values does not use its context.
      const { step, severity } = validator;
      const outcome = leaf.at.length === leaf.dims && step.run(leaf.part, {} as StepContext, leaf.part);
      for (const finding of outcome instanceof Refusal ? outcome.findings : [])
        found.push({ validator, finding: { ...finding, path: leaf.at }, severity, causes: [] });
    } else if (validator.reference === undefined) checkBound(validator as RangeBound, leaf, undefined, others, found);
    else {
      for (const other of others.find(validator.reference)) {
        if (other.value === undefined || other.value === null) continue;
        if (validator.kind === "bound") checkBound(validator, leaf, other, others, found);
        else checkCondition(validator, leaf, other, others, found);
      }
    }
  }
  return found;
}

function checkBound(
  bound: RangeBound,
  leaf: Leaf,
  other: StoredValue | undefined,
  others: OtherValues,
  found: FailedCheck[],
): void {
  const { side, severity, hint, reference } = bound;
  const whole = other ? other.value : bound.value;
  if (typeof whole === "number" && typeof leaf.part === "number" && !breaks(side, leaf.part, whole)) return;
  const name = () => other && others.format(reference as ParameterReference, other);
  const limits = counterparts(leaf, whole);
  if (limits === undefined) {
    found.push(otherShape(bound, name() ?? `its ${side}`, whole, other));
    return;
  }
  const limit = limits.find((one) => breaks(side, rank(leaf.part), rank(one)));
  if (limit === undefined) return;
  const message = `must be ${formatSide(side, typeof limit === "string")} ${other ? `${name()} (${limit})` : limit}`;
  const finding: Finding = { code: "range", message, found: leaf.part, path: leaf.at, hint };
  found.push({ validator: bound, finding, severity, causes: other ? [other] : [] });
}

function checkCondition(
  condition: WhenCondition,
  leaf: Leaf,
  other: StoredValue,
  others: OtherValues,
  found: FailedCheck[],
): void {
  const name = () => others.format(condition.reference, other);
  const isList = Array.isArray(other.value);
  const parts = isList && leaf.dims === 0 ? undefined : counterparts(leaf, other.value);
  if (parts === undefined) {
    found.push(otherShape(condition, name(), other.value, other));
    return;
  }
  for (const part of parts) {
    const holds = condition.holds(part);
    for (const inner of checkLeaf(holds ? condition.then : condition.otherwise, leaf, others)) {
      const where = isList ? " at that position" : "";
      const message = `${inner.finding.message} when ${name()}${where} is ${holds ? "" : "not "}${condition.words}`;
      found.push({ ...inner, finding: { ...inner.finding, message }, causes: [...inner.causes, other] });
    }
  }
}

/**
 * The elements of another value that stand against a leaf; `undefined` if the shapes differ. A flatter value is laid
 * against each of the innermost lists.
 */
function counterparts({ at, lengths, dims }: Leaf, other: unknown): unknown[] | undefined {
  if (!Array.isArray(other)) return [other];
  let depth = 0;
  for (let part: unknown = other; Array.isArray(part); part = part[0]) depth++;
  let part: unknown = other;
  for (let level = Math.max(0, dims - depth); level < lengths.length; level++) {
    if (!Array.isArray(part) || part.length !== lengths[level]) return undefined;
    part = level < at.length ? part[at[level] as number] : [];
  }
  return [part].flat(Infinity as 1);
}

function otherShape(
  validator: ParameterValidator,
  name: string,
  value: unknown,
  other: StoredValue | undefined,
): FailedCheck {
  const first = (value as unknown[])[0];
  const shape = describe(value) + (Array.isArray(first) ? `, the first of ${plural(first.length, "item")}` : "");
  const finding: Finding = { code: "length", message: `must have the shape of ${name} (${shape})` };
  return { validator, finding, severity: "error", causes: other ? [other] : [] };
}

/** A value as `breaks` can compare it: `false` comes before `true`. */
export function rank(value: unknown): unknown {
  return typeof value === "boolean" ? Number(value) : value;
}
