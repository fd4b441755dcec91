import { dictOf, isDict } from "../base/dict.js";
import { SpecError } from "../base/errors.js";
import type { Finding } from "../base/finding.js";
import type { Limits } from "../base/limits.js";
import { didYouMean } from "../base/nearest.js";
import { formatPath } from "../base/path.js";
import { quote } from "../base/text.js";
import { copy } from "../rules/deep-values.js";
import { describe } from "../rules/describe.js";
import type { Extension } from "./extension.js";
import { formatLabelled, gridOf, labelHint, namedLabels, readLabel, tooMany } from "./labels.js";
import type { Label, Parameter } from "./parameter.js";
import { issueOf } from "./source.js";
import type { Labels, LabelValue, StoredValue } from "./value-table.js";

/** All that a parameter file says. */
export interface ParameterModel {
  labels: Label[];
  parameters: Map<string, Parameter>;
  extension: Extension | undefined;
  limits: Readonly<Limits>;
}

/** A value with its labels, such as `{ year: 2025, value: 0.1 }`. */
export interface ValueObject {
  value: unknown;
  [label: string]: unknown;
}

/** Finds a parameter. Throws, with the nearest name, if there is none. */
export function parameterNamed({ parameters }: ParameterModel, name: string): Parameter {
  const parameter = parameters.get(name);
  if (parameter) return parameter;
  if (typeof name !== "string") throw new TypeError(`a parameter's name must be a string, found ${describe(name)}`);
  const hint = didYouMean(name, parameters.keys());
  throw new SpecError(`there is no parameter named ${quote(name)}${hint === undefined ? "" : ` (${hint})`}`);
}

/** Copies of the value objects that hold for these labels. */
export function select(model: ParameterModel, { table }: Parameter, wanted: unknown = {}): ValueObject[] {
  if (!isDict(wanted)) throw new TypeError(`the labels must be a dict, found ${describe(wanted)}`);
  const labels: (LabelValue | undefined)[] = [];
  for (const [name, given] of Object.entries(wanted)) {
    const label = model.labels.find((one) => one.name === name);
    if (label === undefined)
      throw new SpecError(`there is no label named ${quote(name)} (${labelHint(name, model.labels)})`);
    labels[label.position] = readLabel(label, given);
    if (given !== undefined && labels[label.position] === undefined) {
      throw new TypeError(`the label ${quote(name)} must be ${label.type.noun}, found ${describe(given)}`);
    }
  }
  return table.overlapping(labels).map((entry) => {
    const named = namedLabels(model.labels, entry.labels);
    return dictOf<unknown>([...named, ["value", copy(entry.value)]]) as ValueObject;
  });
}

/** A parameter's values as nested lists, one level for each label that it has. Throws if a value is missing. */
export function toArray(model: ParameterModel, parameter: Parameter): unknown {
  const { name, table } = parameter;
  const refuse = (finding: Finding, subject?: string) => new SpecError([issueOf(finding, [name], subject)]);
  if (table.isEmpty) return [];
  const axes = model.labels
    .filter(({ position }) => table.variesBy(position))
    .map((label) => {
      const values = gridOf(label, model.limits) ?? usedValues(parameter, label);
      if (!Array.isArray(values)) throw refuse(values, `the axis ${formatPath([label.name])} of ${formatPath([name])}`);
      return { position: label.position, values };
    });
  const size = axes.reduce((count, { values }) => count * values.length, 1);
  const excess = tooMany(size, model.limits);
  if (excess) throw refuse(excess, `the array of ${formatPath([name])}`);

  const build = (labels: Labels, depth: number): unknown => {
    const axis = axes[depth];
    if (axis) return axis.values.map((value) => build(labels.with(axis.position, value), depth + 1));
    const entry = mostSpecific(table.overlapping(labels));
    if (entry) return copy(entry.value);
    const hint = `an array needs every combination of labels: add this one${model.extension ? "" : ", or use the option extend"}`;
    throw refuse({ code: "missing", message: "has no value", hint }, formatLabelled(name, model.labels, labels));
  };
  const noLabels = model.labels.map(() => undefined);
  return build(noLabels, 0);
}

/** The values of a label that a parameter has, sorted the same way in every locale. */
function usedValues({ table }: Parameter, { position }: Label): LabelValue[] {
  const values = new Set(Array.from(table.entries, ({ labels }) => labels[position]));
  return [...values].filter((value) => value !== undefined).sort((a, b) => (a < b ? -1 : 1));
}

/** Of the entries that hold for the same labels, the one that names most of them, or else the last. */
function mostSpecific(entries: StoredValue[]): StoredValue | undefined {
  const count = ({ labels }: StoredValue) => labels.filter((value) => value !== undefined).length;
  return entries.sort((a, b) => count(a) - count(b)).at(-1);
}
