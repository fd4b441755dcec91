import { type Dict, getOwn, isDict } from "../base/dict.js";
import type { Finding } from "../base/finding.js";
import type { Severity } from "../base/issue.js";
import { formatPath, type Path } from "../base/path.js";
import { oncePer } from "../base/remembering.js";
import { kindOf } from "../rules/kind.js";
import { ALONE, checkValue } from "./check-value.js";
import { formatLabelled, labelHint, readLabel } from "./labels.js";
import type { ParameterModel } from "./model.js";
import type { Label, Parameter, ValueChange } from "./parameter.js";
import { readTyped } from "./read-typed.js";
import { issueOf, type ReportIssue } from "./source.js";
import type { Labels, LabelValue } from "./value-table.js";

/** Reads what a file or an adjustment gives for one parameter: value objects or a bare value. It checks types and labels. */
export function readChanges(
  model: ParameterModel,
  parameter: Parameter,
  given: unknown,
  path: Path,
  report: ReportIssue,
): ValueChange[] {
  const readValue = (value: unknown, labels: Labels, valuePath: Path) => {
    const { dims, type } = parameter;
    // Most values are plain numbers, which need no copy.
    if (dims === 0 && typeof value === "number" && type.takesAll && type.takes & kindOf(value)) return value;
    const findings: Finding[] = [];
    const read = value === null ? null : readTyped(parameter, value, model.limits, findings);
    for (const finding of findings) {
      const hint = valuePath === path && isDict(value) ? 'value objects go in a list: [{ "value": … }]' : finding.hint;
      report(issueOf({ ...finding, hint }, valuePath, formatLabelled(parameter.name, model.labels, labels)));
    }
    return read;
  };

  if (!Array.isArray(given) || (given.length > 0 && !isDict(given[0]))) {
    const labels = model.labels.map(() => undefined);
    return [{ labels, value: readValue(given, labels, path), path, valuePath: path }];
  }
  const changes: ValueChange[] = [];
  given.forEach((object: unknown, index) => {
    const objectPath = path.concat(index);
    if (!isDict(object)) {
      const message = 'must be a value object, { "value": … }, as the first item is';
      return report(issueOf({ code: "type", message, found: object }, objectPath));
    }
    const { labels, isValid } = readLabels(model, parameter, object, objectPath, report);
    const valuePath = objectPath.concat("value");
    const written = getOwn(object, "value");
    if (written === undefined) {
      const subject = formatLabelled(parameter.name, model.labels, labels);
      report(issueOf({ code: "missing", message: 'must have the key "value"' }, valuePath, subject));
    }
    const value = written === undefined ? undefined : readValue(written, labels, valuePath);
    changes.push({ labels: isValid ? labels : undefined, value, path: objectPath, valuePath });
  });
  return changes;
}

/** The values of a label that have passed. A file has the same few years in thousands of value objects. */
const validValues = oncePer<Label, [], Set<unknown>>(() => new Set());

function readLabels(model: ParameterModel, parameter: Parameter, object: Dict, path: Path, report: ReportIssue) {
  const labels: (LabelValue | undefined)[] = model.labels.map(() => undefined);
  const problems: [key: string, Finding, Severity][] = [];
  const refuse = (key: string, finding: Finding) => problems.push([key, finding, "error"]);
  for (const key of Object.keys(object)) {
    const given = object[key];
    if (key === "value" || given === undefined) continue;
    const label = model.labels.find(({ name }) => name === key);
    if (label === undefined) {
      refuse(key, { code: "unknown", message: "is not a known label", hint: labelHint(key, model.labels) });
      continue;
    }
    if (validValues(label).has(given)) {
      labels[label.position] = given as LabelValue;
      continue;
    }
    const value = readLabel(label, given);
    if (value === undefined) {
      refuse(key, { code: "type", message: `must be ${label.type.noun}`, found: given });
      continue;
    }
    labels[label.position] = value;
    const failures = checkValue(label.validators, value, 0, ALONE);
    for (const { finding, severity } of failures) problems.push([key, finding, severity]);
    const isOffGrid = label === model.extension?.label && !model.extension.has(value);
    if (!isOffGrid && failures.length === 0) validValues(label).add(value);
    if (isOffGrid && failures.every(({ severity }) => severity === "warning"))
      refuse(key, { code: "values", message: "must be one of the steps that values are extended over", found: value });
  }
  for (const [key, finding, severity] of problems) {
    const subject = `${formatLabelled(parameter.name, model.labels, labels)}: ${formatPath([key])}`;
    report(issueOf(finding, [...path, key], subject, severity));
  }
  return { labels, isValid: problems.every(([, , severity]) => severity === "warning") };
}
