import { formatPath } from "../base/path.js";
import { joinWords } from "../base/text.js";
import { tooMany } from "./grid.js";
import { type Labels, formatValue } from "./labels.js";
import type { Change, Model, Parameter } from "./parameter.js";
import { issueOf, type Report } from "./report.js";
import { type Entry, ValueTable } from "./value-table.js";

/** The values that a parameter would have after an adjustment. */
export interface Draft {
  table: ValueTable;
  changes: Change[];
  /** For each entry that the adjustment sets, the change that gave it its value. */
  origins: Map<Entry, Change>;
  /** The changes that could not be applied. */
  refused: Set<Change>;
}

/** Applies changes, in order, to a copy of a parameter's values. */
export function draftOf(model: Model, parameter: Parameter, changes: Change[], report: Report): Draft {
  const { extension } = model;
  const table = new ValueTable(Array.from(parameter.table.entries, ({ labels, value }) => ({ labels, value })));
  const origins = new Map<Entry, Change>();
  const refused = new Set<Change>();
  const starts = new Map<Entry, Change>();
  for (const change of changes) {
    const { labels, value } = change;
    if (labels === undefined || !variesByAll(model, parameter, table, labels, change, report)) {
      refused.add(change);
      continue;
    }
    const namesStep = extension !== undefined && labels[extension.label.position] !== undefined;
    const matches = table.matching(labels);
    if (matches.length === 0 && value !== null) table.add((matches[0] = { labels, value }));
    for (const entry of matches) {
      // Under extension, `null` leaves a gap in its series, which is then filled from the step before.
      if (value === null && !namesStep) table.delete(entry);
      entry.value = value;
      origins.set(entry, change);
      if (namesStep) starts.set(entry, change);
    }
  }
  if (extension === undefined) return { table, changes, origins, refused };

  const series = extension.split(table.entries);
  const excess = tooMany(extension.sizeOf(series), model.limits);
  if (excess) report(issueOf(excess, [parameter.name]));
  const filled = excess ? table : new ValueTable(extension.fill(parameter, series, starts, origins));
  return { table: filled, changes, origins, refused };
}

/** To ignore a label that the parameter lacks would change values that the user did not name. */
function variesByAll(
  model: Model,
  { name }: Parameter,
  table: ValueTable,
  labels: Labels,
  { path }: Change,
  report: Report,
): boolean {
  if (table.isEmpty) return true;
  const unused = model.labels.filter(({ position }) => labels[position] !== undefined && !table.variesBy(position));
  for (const label of unused) {
    const used = model.labels.filter(({ position }) => table.variesBy(position)).map((one) => formatPath([one.name]));
    const hint = used.length === 0 ? "it has no labels: give one bare value" : `it varies by ${joinWords(used, "and")}`;
    const message = `has the label ${formatPath([label.name])}, which this parameter does not vary by`;
    report(issueOf({ code: "unknown", message, hint }, [...path, label.name], formatValue(name, model.labels, labels)));
  }
  return unused.length === 0;
}
