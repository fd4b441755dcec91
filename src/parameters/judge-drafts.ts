import { formatPath } from "../base/path.js";
import { describe } from "../rules/describe.js";
import type { Draft } from "./draft.js";
import { ALONE, type Context, judgeValue, type Violation } from "./judge-value.js";
import { keyOf, type Labels, formatValue } from "./labels.js";
import type { Change, Model, Parameter } from "./parameter.js";
import { issueOf, type Report } from "./report.js";
import type { Entry } from "./value-table.js";

/** Judges the state that an adjustment would leave: each value that it sets, and each that one of those is a limit of. */
export function judgeDrafts(model: Model, drafts: ReadonlyMap<Parameter, Draft>, report: Report): void {
  const judge = new Judge(model, drafts, report);
  for (const [parameter, draft] of drafts) judge.ownValues(parameter, draft);
  const dependents = new Set([...drafts.keys()].flatMap((parameter) => [...parameter.dependents]));
  for (const parameter of dependents) judge.untouchedValues(parameter);
}

class Judge {
  private readonly origins = new Map<Entry, Change>();
  private readonly said = new Map<Change, Map<unknown, Set<string>>>();
  /** For each value with an issue, the values that it was found at odds with, and whether that is an error. */
  private readonly clashes = new Map<Entry, Map<Entry, boolean>>();

  constructor(
    private readonly model: Model,
    private readonly drafts: ReadonlyMap<Parameter, Draft>,
    private readonly report: Report,
  ) {
    for (const { origins } of drafts.values()) for (const [entry, change] of origins) this.origins.set(entry, change);
  }

  ownValues(parameter: Parameter, { table, changes, origins, refused }: Draft): void {
    const overridden = new Set(changes);
    for (const entry of table.entries) {
      const change = origins.get(entry);
      if (change === undefined) continue;
      overridden.delete(change);
      for (const violation of this.violations(parameter, entry))
        this.reportViolation(change, parameter, entry, violation);
    }
    // A value that would not last is still a mistake in the adjustment.
    for (const change of overridden) {
      const entry = { labels: change.labels ?? [], value: change.value };
      const violations = this.violations(parameter, entry, refused.has(change) ? ALONE : undefined);
      for (const violation of violations) this.reportViolation(change, parameter, entry, violation);
    }
  }

  untouchedValues(parameter: Parameter): void {
    for (const entry of (this.drafts.get(parameter) ?? parameter).table.entries) {
      if (this.origins.has(entry)) continue;
      let earlier: Set<string> | undefined;
      for (const violation of this.violations(parameter, entry)) {
        const cause = violation.causes.find((one) => this.origins.has(one));
        if (cause === undefined) continue;
        // Two parameters that name each other make one mistake.
        const wasError = this.clashes.get(cause)?.get(entry);
        if (wasError || (wasError === false && violation.severity === "warning")) continue;
        // What was wrong in just this way before is not the adjustment's doing.
        earlier ??= new Set(this.violations(parameter, entry, this.context(parameter, entry, new Map())).map(identify));
        if (earlier.has(identify(violation))) continue;
        this.reportViolation(this.origins.get(cause) as Change, parameter, entry, violation);
      }
    }
  }

  private violations(parameter: Parameter, entry: Entry, context = this.context(parameter, entry, this.drafts)) {
    return judgeValue(parameter.validators, entry.value, parameter.dims, context);
  }

  private context(parameter: Parameter, { labels }: Entry, drafts: ReadonlyMap<Parameter, Draft>): Context {
    return {
      find: (other) => (other === "default" ? parameter : (drafts.get(other) ?? other)).table.overlapping(labels),
      word: (other, entry) => {
        if (other === "default") return "its present value";
        const further = entry.labels.map((value, position) => (labels[position] === undefined ? value : undefined));
        return formatValue(other.name, this.model.labels, further);
      },
    };
  }

  /** Reports a violation at the change that led to it. One that recurs along the extended label is reported once. */
  private reportViolation(change: Change, parameter: Parameter, entry: Entry, violation: Violation): void {
    const { validator, finding, severity, causes } = violation;
    for (const cause of causes) {
      const clashes = this.clashes.get(entry) ?? new Map<Entry, boolean>();
      this.clashes.set(entry, clashes.set(cause, severity === "error" || clashes.get(cause) === true));
    }
    const series = causes.length === 0 ? [] : [entry, ...causes].map(({ labels }) => this.seriesKey(labels));
    const key = JSON.stringify([finding.path, series]);
    const byValidator = this.said.get(change) ?? new Map<unknown, Set<string>>();
    const keys = byValidator.get(validator) ?? new Set<string>();
    if (keys.has(key)) return;
    this.said.set(change, byValidator.set(validator, keys.add(key)));

    const isOwn = this.origins.get(entry) === change || !causes.some((cause) => this.origins.get(cause) === change);
    const isAsWritten = isOwn && causes.length === 0 && entry.value === change.value;
    const subject = formatValue(parameter.name, this.model.labels, isAsWritten ? (change.labels ?? []) : entry.labels);
    const hint = finding.hint ?? this.carriedHint(change, entry);
    const issue = issueOf({ ...finding, hint }, change.valuePath, subject, severity);
    if (isOwn && change.value !== null) return this.report(issue);
    const message = `with this change to ${formatPath(change.path.slice(0, 1))}, ${issue.message}`;
    this.report({ ...issue, path: change.valuePath, message });
  }

  private seriesKey(labels: Labels): string {
    return this.model.extension?.seriesKey(labels) ?? keyOf(labels, [...labels.keys()]);
  }

  private carriedHint(change: Change, entry: Entry): string | undefined {
    const label = this.model.extension?.label;
    const [from, to] = label ? [change.labels?.[label.position], entry.labels[label.position]] : [];
    if (label === undefined || from === undefined || to === undefined || from === to) return undefined;
    return `the change for ${formatPath([label.name])}=${describe(from)} carries over to ${describe(to)}`;
  }
}

function identify({ finding }: Violation): string {
  return JSON.stringify([finding.path, finding.message]);
}
