import { isDict, orderedEntries } from "../base/dict.js";
import type { Finding } from "../base/finding.js";
import { IssueList } from "../base/issue-list.js";
import type { Issue } from "../base/issue.js";
import { didYouMean } from "../base/nearest.js";
import { causeOf } from "../base/system-error.js";
import type { ParameterModel } from "./model.js";
import type { Parameter, ValueChange } from "./parameter.js";
import { applyChanges, checkPending, type PendingValues } from "./pending-values.js";
import { readChanges } from "./read-changes.js";
import { issueOf, type ReportIssue } from "./source.js";

/** The result of an adjustment. */
export interface AdjustResult {
  /** No issue is an error, and the adjustment has been applied. */
  ok: boolean;
  issues: Issue[];
}

/** Applies an adjustment to a model, wholly or, if it has an error, not at all. */
export function adjust(model: ParameterModel, adjustment: unknown): AdjustResult {
  const issues = new IssueList(model.limits.issues);
  const report: ReportIssue = (issue) => issues.add(issue);
  const changes = new Map<Parameter, ValueChange[]>();
  try {
    readAdjustment(model, adjustment, changes, issues);
  } catch (error) {
    report(issueOf({ code: "type", message: `cannot be read: ${causeOf(error)}` }, [], "the adjustment"));
  }
  const pending = new Map<Parameter, PendingValues>();
  for (const [parameter, own] of changes) pending.set(parameter, applyChanges(model, parameter, own, report));
  checkPending(model, pending, report);
  const ok = issues.errors === 0;
  if (ok) for (const [parameter, { table }] of pending) parameter.table = table;
  return { ok, issues: issues.toArray() };
}

function readAdjustment(
  model: ParameterModel,
  adjustment: unknown,
  changes: Map<Parameter, ValueChange[]>,
  issues: IssueList,
): void {
  const report: ReportIssue = (issue) => issues.add(issue);
  if (!isDict(adjustment)) {
    const message = "must be a dict of parameter names and their new values";
    return report(issueOf({ code: "type", message, found: adjustment }, [], "the adjustment"));
  }
  for (const [name, given] of orderedEntries(adjustment)) {
    if (given === undefined) continue;
    const parameter = model.parameters.get(name);
    if (parameter === undefined) {
      const hint = issues.onlyCounts ? undefined : didYouMean(name, model.parameters.keys());
      report(issueOf({ code: "unknown", message: "is not a known parameter", hint }, [name]));
    } else if (Array.isArray(given) && given.length === 0) {
      if (parameter.dims > 0) report(issueOf(NO_VALUE_OBJECTS, [name], undefined, "warning"));
    } else changes.set(parameter, readChanges(model, parameter, given, [name], report));
  }
}

const NO_VALUE_OBJECTS: Finding = {
  code: "length",
  message: "stays as it is, since [] is a list of no value objects",
  hint: 'to make it an empty list, write [{ "value": [] }]',
};
