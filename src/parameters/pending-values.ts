import { formatPath } from "../base/path.js";
import { joinWords } from "../base/text.js";
import { describe } from "../rules/describe.js";
import { ALONE, checkValue, type FailedCheck, type OtherValues } from "./check-value.js";
import { formatLabelled, tooMany } from "./labels.js";
import type { ParameterModel } from "./model.js";
import type { Parameter, ValueChange } from "./parameter.js";
import { issueOf, type ReportIssue } from "./source.js";
import { keyOf, type Labels, type StoredValue, ValueTable } from "./value-table.js";

/** The values that a parameter would have after an adjustment. */
export interface PendingValues {
  table: ValueTable;
  changes: ValueChange[];
  /** For each entry that the adjustment sets, the change that gave it its value. */
  origins: Map<StoredValue, ValueChange>;
  /** The changes that could not be applied. */
  refused: Set<ValueChange>;
}

/** Applies changes, in order, to a copy of a parameter's values. */
export function applyChanges(
  model: ParameterModel,
  parameter: Parameter,
  changes: ValueChange[],
  report: ReportIssue,
): PendingValues {
  const { extension } = model;
  const table = new ValueTable(Array.from(parameter.table.entries, ({ labels, value }) => ({ labels, value })));
  const origins = new Map<StoredValue, ValueChange>();
  const refused = new Set<ValueChange>();
  const starts = new Map<StoredValue, ValueChange>();
  for (const change of changes) {
    const { labels, value } = change;
    if (labels === undefined || !variesByAll(model, parameter, table, labels, change, report)) {
      refused.add(change);
      continue;
    }
    const namesStep = extension !== undefined && labels[extension.label.position] !== undefined;
    const matches = table.matching(labels);
    if (matches.length === 0 && value !== null) {
      const added = { labels, value };
      matches.push(added);
      table.add(added);
    }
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
  model: ParameterModel,
  { name }: Parameter,
  table: ValueTable,
  labels: Labels,
  { path }: ValueChange,
  report: ReportIssue,
): boolean {
  if (table.isEmpty) return true;
  const unused = model.labels.filter(({ position }) => labels[position] !== undefined && !table.variesBy(position));
  for (const label of unused) {
    const used = model.labels.filter(({ position }) => table.variesBy(position)).map((one) => formatPath([one.name]));
    const hint = used.length === 0 ? "it has no labels: give one bare value" : `it varies by ${joinWords(used, "and")}`;
    const message = `has the label ${formatPath([label.name])}, which this parameter does not vary by`;
    const subject = formatLabelled(name, model.labels, labels);
    report(issueOf({ code: "unknown", message, hint }, [...path, label.name], subject));
  }
  return unused.length === 0;
}

/** Checks the state that an adjustment would leave: each value that it sets, and each that one of those is a limit of. */
export function checkPending(
  model: ParameterModel,
  pending: ReadonlyMap<Parameter, PendingValues>,
  report: ReportIssue,
): void {
  const check = new PendingCheck(model, pending, report);
  for (const [parameter, values] of pending) check.ownValues(parameter, values);
  const dependents = new Set([...pending.keys()].flatMap((parameter) => [...parameter.dependents]));
  for (const parameter of dependents) check.untouchedValues(parameter);
}

class PendingCheck {
  private readonly origins = new Map<StoredValue, ValueChange>();
  private readonly reported = new Map<ValueChange, Map<unknown, Set<string>>>();
  /** For each value with an issue, the values that it was found at odds with, and whether that is an error. */
  private readonly clashes = new Map<StoredValue, Map<StoredValue, boolean>>();

  constructor(
    private readonly model: ParameterModel,
    private readonly pending: ReadonlyMap<Parameter, PendingValues>,
    private readonly report: ReportIssue,
  ) {
    for (const { origins } of pending.values()) for (const [entry, change] of origins) this.origins.set(entry, change);
  }

  ownValues(parameter: Parameter, { table, changes, origins, refused }: PendingValues): void {
    const overridden = new Set(changes);
    for (const entry of table.entries) {
      const change = origins.get(entry);
      if (change === undefined) continue;
      overridden.delete(change);
      for (const failure of this.failures(parameter, entry)) this.reportFailure(change, parameter, entry, failure);
    }
    // A value that would not last is still an error in the adjustment.
    for (const change of overridden) {
      const entry = { labels: change.labels ?? [], value: change.value };
      const failures = this.failures(parameter, entry, refused.has(change) ? ALONE : undefined);
      for (const failure of failures) this.reportFailure(change, parameter, entry, failure);
    }
  }

  untouchedValues(parameter: Parameter): void {
    for (const entry of (this.pending.get(parameter) ?? parameter).table.entries) {
      if (this.origins.has(entry)) continue;
      let earlier: Set<string> | undefined;
      for (const failure of this.failures(parameter, entry)) {
        const cause = failure.causes.find((one) => this.origins.has(one));
        if (cause === undefined) continue;
        // Two parameters that name each other make one error.
        const wasError = this.clashes.get(cause)?.get(entry);
        if (wasError || (wasError === false && failure.severity === "warning")) continue;
        // What was wrong in just this way before is not the adjustment's doing.
        earlier ??= this.failuresBefore(parameter, entry);
        if (earlier.has(identify(failure))) continue;
        this.reportFailure(this.origins.get(cause) as ValueChange, parameter, entry, failure);
      }
    }
  }

  private failures(parameter: Parameter, entry: StoredValue, others = this.othersOf(parameter, entry, this.pending)) {
    return checkValue(parameter.validators, entry.value, parameter.dims, others);
  }

  private failuresBefore(parameter: Parameter, entry: StoredValue): Set<string> {
    const unchanged = this.othersOf(parameter, entry, new Map());
    return new Set(this.failures(parameter, entry, unchanged).map(identify));
  }

  private othersOf(
    parameter: Parameter,
    { labels }: StoredValue,
    pending: ReadonlyMap<Parameter, PendingValues>,
  ): OtherValues {
    return {
      find: (other) => (other === "default" ? parameter : (pending.get(other) ?? other)).table.overlapping(labels),
      format: (other, entry) => {
        if (other === "default") return "its present value";
        const further = entry.labels.map((value, position) => (labels[position] === undefined ? value : undefined));
        return formatLabelled(other.name, this.model.labels, further);
      },
    };
  }

  /** Reports a failure at the change that led to it. One that recurs along the extended label is reported once. */
  private reportFailure(change: ValueChange, parameter: Parameter, entry: StoredValue, failure: FailedCheck): void {
    const { validator, finding, severity, causes } = failure;
    for (const cause of causes) {
      const clashes = this.clashes.get(entry) ?? new Map<StoredValue, boolean>();
      this.clashes.set(entry, clashes.set(cause, severity === "error" || clashes.get(cause) === true));
    }
    const series = causes.length === 0 ? [] : [entry, ...causes].map(({ labels }) => this.seriesKey(labels));
    const key = JSON.stringify([finding.path, series]);
    const byValidator = this.reported.get(change) ?? new Map<unknown, Set<string>>();
    const keys = byValidator.get(validator) ?? new Set<string>();
    if (keys.has(key)) return;
    this.reported.set(change, byValidator.set(validator, keys.add(key)));

    const isOwn = this.origins.get(entry) === change || !causes.some((cause) => this.origins.get(cause) === change);
    const isAsWritten = isOwn && causes.length === 0 && entry.value === change.value;
    const labels = isAsWritten ? (change.labels ?? []) : entry.labels;
    const subject = formatLabelled(parameter.name, this.model.labels, labels);
    const hint = finding.hint ?? this.carriedHint(change, entry);
    const issue = issueOf({ ...finding, hint }, change.valuePath, subject, severity);
    if (isOwn && change.value !== null) return this.report(issue);
    const message = `with this change to ${formatPath(change.path.slice(0, 1))}, ${issue.message}`;
    this.report({ ...issue, path: change.valuePath, message });
  }

  private seriesKey(labels: Labels): string {
    return this.model.extension?.seriesKey(labels) ?? keyOf(labels, [...labels.keys()]);
  }

  private carriedHint(change: ValueChange, entry: StoredValue): string | undefined {
    const label = this.model.extension?.label;
    const [from, to] = label ? [change.labels?.[label.position], entry.labels[label.position]] : [];
    if (label === undefined || from === undefined || to === undefined || from === to) return undefined;
    return `the change for ${formatPath([label.name])}=${describe(from)} carries over to ${describe(to)}`;
  }
}

function identify({ finding }: FailedCheck): string {
  return JSON.stringify([finding.path, finding.message]);
}
