import type { Severity } from "../base/issue.js";
import { plural } from "../base/text.js";
import type { Finding } from "../base/finding.js";
import { Refusal, type StepContext } from "../rules/step.js";
import { describe } from "../rules/describe.js";
import { breaks, formatSide } from "../rules/keys/range.js";
import { rank } from "./read-validators.js";
import type { Bound, Condition, Reference, ParameterValidator } from "./validator.js";
import type { Entry } from "./value-table.js";

/** A validator that a value fails. */
export interface Violation {
  validator: ParameterValidator;
  finding: Finding;
  severity: Severity;
  /** The values of the bounds and conditions that had a part in it, innermost first. */
  causes: Entry[];
}

/** The other values that a value is judged among. */
export interface Context {
  /** The values of a reference that hold for the labels of the judged value. */
  find(reference: Reference): Entry[];
  word(reference: Reference, entry: Entry): string;
}

/** For a value that has no place among the others, so that only its fixed limits apply. */
export const ALONE: Context = { find: () => [], word: () => "" };

/** One element of a value, or an empty list in it. */
interface Leaf {
  part: unknown;
  at: number[];
  /** The lengths of the lists that lead to it. */
  lengths: number[];
  dims: number;
}

/** Runs validators on a value that is nested in `dims` lists, element by element. */
export function judgeValue(
  validators: ParameterValidator[],
  value: unknown,
  dims: number,
  context: Context,
): Violation[] {
  if (value === undefined || value === null || validators.length === 0) return [];
  if (dims === 0) return judgeLeaf(validators, { part: value, at: [], lengths: [], dims }, context);
  const visit = (part: unknown, at: number[], lengths: number[]): Violation[] => {
    if (at.length === dims) return judgeLeaf(validators, { part, at, lengths, dims }, context);
    const items = part as unknown[];
    const further = [...lengths, items.length];
    if (items.length === 0) return judgeLeaf(validators, { part, at, lengths: further, dims }, context);
    return items.flatMap((item, index) => visit(item, [...at, index], further));
  };
  return visit(value, [], []);
}

function judgeLeaf(validators: ParameterValidator[], leaf: Leaf, context: Context): Violation[] {
  const found: Violation[] = [];
  for (const validator of validators) {
    if (validator.kind === "broken")
      found.push({ validator, finding: validator.finding, severity: "error", causes: [] });
    else if (validator.kind === "choice") {
      // A list of allowed values asks nothing of its surroundings.
      const { step, severity } = validator;
      const outcome = leaf.at.length === leaf.dims && step.run(leaf.part, {} as StepContext, leaf.part);
      for (const finding of outcome instanceof Refusal ? outcome.findings : [])
        found.push({ validator, finding: { ...finding, path: leaf.at }, severity, causes: [] });
    } else if (validator.reference === undefined) judgeBound(validator as Bound, leaf, undefined, context, found);
    else {
      for (const other of context.find(validator.reference)) {
        if (other.value === undefined || other.value === null) continue;
        if (validator.kind === "bound") judgeBound(validator, leaf, other, context, found);
        else judgeCondition(validator, leaf, other, context, found);
      }
    }
  }
  return found;
}

function judgeBound(bound: Bound, leaf: Leaf, other: Entry | undefined, context: Context, found: Violation[]): void {
  const { side, severity, hint, reference } = bound;
  const whole = other ? other.value : bound.value;
  if (typeof whole === "number" && typeof leaf.part === "number" && !breaks(side, leaf.part, whole)) return;
  const name = () => other && context.word(reference as Reference, other);
  const limits = counterparts(leaf, whole);
  if (limits === undefined) return void found.push(otherShape(bound, name() ?? `its ${side}`, whole, other));
  const limit = limits.find((one) => breaks(side, rank(leaf.part), rank(one)));
  if (limit === undefined) return;
  const message = `must be ${formatSide(side, typeof limit === "string")} ${other ? `${name()} (${limit})` : limit}`;
  const finding: Finding = { code: "range", message, found: leaf.part, path: leaf.at, hint };
  found.push({ validator: bound, finding, severity, causes: other ? [other] : [] });
}

function judgeCondition(condition: Condition, leaf: Leaf, other: Entry, context: Context, found: Violation[]): void {
  const name = () => context.word(condition.reference, other);
  const isList = Array.isArray(other.value);
  const parts = isList && leaf.dims === 0 ? undefined : counterparts(leaf, other.value);
  if (parts === undefined) return void found.push(otherShape(condition, name(), other.value, other));
  for (const part of parts) {
    const holds = condition.holds(part);
    for (const inner of judgeLeaf(holds ? condition.then : condition.otherwise, leaf, context)) {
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

function otherShape(validator: ParameterValidator, name: string, value: unknown, other: Entry | undefined): Violation {
  const first = (value as unknown[])[0];
  const shape = describe(value) + (Array.isArray(first) ? `, the first of ${plural(first.length, "item")}` : "");
  const finding: Finding = { code: "length", message: `must have the shape of ${name} (${shape})` };
  return { validator, finding, severity: "error", causes: other ? [other] : [] };
}
