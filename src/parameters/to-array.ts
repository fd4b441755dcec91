import { SpecError } from "../base/errors.js";
import { formatPath } from "../base/path.js";
import type { Finding } from "../base/finding.js";
import { copy } from "../rules/copy.js";
import { gridOf, tooMany } from "./grid.js";
import { type Label, type Labels, type LabelValue, formatValue } from "./labels.js";
import type { Model, Parameter } from "./parameter.js";
import { issueOf } from "./report.js";
import type { Entry } from "./value-table.js";

/** A parameter's values as nested lists, one level for each label that it has. Throws if a value is missing. */
export function toArray(model: Model, parameter: Parameter): unknown {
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
  const excess = tooMany(
    axes.reduce((count, { values }) => count * values.length, 1),
    model.limits,
  );
  if (excess) throw refuse(excess, `the array of ${formatPath([name])}`);

  const build = (labels: Labels, depth: number): unknown => {
    const axis = axes[depth];
    if (axis) return axis.values.map((value) => build(labels.with(axis.position, value), depth + 1));
    const entry = mostSpecific(table.overlapping(labels));
    if (entry) return copy(entry.value);
    const hint = `an array needs every combination of labels: add this one${model.extension ? "" : ", or use the option extend"}`;
    throw refuse({ code: "missing", message: "has no value", hint }, formatValue(name, model.labels, labels));
  };
  return build(
    model.labels.map(() => undefined),
    0,
  );
}

/** The values of a label that a parameter has, sorted the same way in every locale. */
function usedValues({ table }: Parameter, { position }: Label): LabelValue[] {
  const values = new Set(Array.from(table.entries, ({ labels }) => labels[position]));
  return [...values].filter((value) => value !== undefined).sort((a, b) => (a < b ? -1 : 1));
}

/** Of the entries that hold for the same labels, the one that names most of them, or else the last. */
function mostSpecific(entries: Entry[]): Entry | undefined {
  const count = ({ labels }: Entry) => labels.filter((value) => value !== undefined).length;
  return entries.sort((a, b) => count(a) - count(b)).at(-1);
}
