import { dictOf, isDict } from "../base/dict.js";
import { SpecError } from "../base/errors.js";
import { didYouMean } from "../base/nearest.js";
import { quote } from "../base/text.js";
import { copy } from "../rules/copy.js";
import { describe } from "../rules/describe.js";
import { type LabelValue, namedLabels } from "./labels.js";
import type { Model, Parameter } from "./parameter.js";
import { labelHint, readLabel } from "./read-changes.js";

/** A value with its labels, such as `{ year: 2025, value: 0.1 }`. */
export interface ValueObject {
  value: unknown;
  [label: string]: unknown;
}

/** Finds a parameter. Throws, with the nearest name, if there is none. */
export function parameterNamed({ parameters }: Model, name: string): Parameter {
  const parameter = parameters.get(name);
  if (parameter) return parameter;
  if (typeof name !== "string") throw new TypeError(`a parameter's name must be a string, found ${describe(name)}`);
  const hint = didYouMean(name, parameters.keys());
  throw new SpecError(`there is no parameter named ${quote(name)}${hint === undefined ? "" : ` (${hint})`}`);
}

/** Copies of the value objects that hold for these labels. */
export function select(model: Model, { table }: Parameter, wanted: unknown = {}): ValueObject[] {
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
  return table
    .overlapping(labels)
    .map(
      (entry) =>
        dictOf<unknown>([...namedLabels(model.labels, entry.labels), ["value", copy(entry.value)]]) as ValueObject,
    );
}
