import { type Dict, getOwn, isDict } from "../base/dict.js";
import type { Severity } from "../base/issue.js";
import { didYouMean } from "../base/nearest.js";
import { formatPath, type Path } from "../base/path.js";
import { joinWords } from "../base/text.js";
import type { Finding } from "../base/finding.js";
import { ALONE, judgeValue } from "./judge-value.js";
import { kindOf } from "../rules/kind.js";
import { type Label, type Labels, type LabelValue, formatValue } from "./labels.js";
import type { Change, Model, Parameter } from "./parameter.js";
import { readScalar, readTyped } from "./read-typed.js";
import { issueOf, type Report } from "./report.js";

/** Reads what a file or an adjustment gives for one parameter: value objects or a bare value. It checks types and labels. */
export function readChanges(model: Model, parameter: Parameter, given: unknown, path: Path, report: Report): Change[] {
  const readValue = (value: unknown, labels: Labels, valuePath: Path) => {
    if (
      parameter.dims === 0 &&
      typeof value === "number" &&
      parameter.type.takesAll &&
      parameter.type.takes & kindOf(value)
    )
      return value;
    const findings: Finding[] = [];
    const read = value === null ? null : readTyped(parameter, value, model.limits, findings);
    for (const finding of findings) {
      const hint = valuePath === path && isDict(value) ? 'value objects go in a list: [{ "value": … }]' : finding.hint;
      report(issueOf({ ...finding, hint }, valuePath, formatValue(parameter.name, model.labels, labels)));
    }
    return read;
  };

  if (!Array.isArray(given) || (given.length > 0 && !isDict(given[0]))) {
    const labels = model.labels.map(() => undefined);
    return [{ labels, value: readValue(given, labels, path), path, valuePath: path }];
  }
  const changes: Change[] = [];
  given.forEach((object: unknown, index) => {
    const objectPath = path.concat(index);
    if (!isDict(object)) {
      const message = 'must be a value object, { "value": … }, as the first item is';
      return report(issueOf({ code: "type", message, found: object }, objectPath));
    }
    const { labels, isSound } = readLabels(model, parameter, object, objectPath, report);
    const valuePath = objectPath.concat("value");
    const written = getOwn(object, "value");
    if (written === undefined) {
      const subject = formatValue(parameter.name, model.labels, labels);
      report(issueOf({ code: "missing", message: 'must have the key "value"' }, valuePath, subject));
    }
    const value = written === undefined ? undefined : readValue(written, labels, valuePath);
    changes.push({ labels: isSound ? labels : undefined, value, path: objectPath, valuePath });
  });
  return changes;
}

/** Reads a label's value; `undefined` if it is not of its type. Forms and spreadsheets give a year as text. */
export function readLabel({ type }: Label, given: unknown): LabelValue | undefined {
  const value =
    readScalar(type, given) ?? (typeof given === "string" && !type.registered ? type.fromText(given) : undefined);
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean" ? value : undefined;
}

/** The hint for a name that is no label. */
export function labelHint(name: string, labels: readonly Label[]): string {
  const names = labels.map((label) => label.name);
  const listed = joinWords(
    names.map((one) => formatPath([one])),
    "and",
  );
  return didYouMean(name, [...names, "value"]) ?? `the schema declares ${listed || "no labels"}`;
}

const sound = new WeakMap<Label, Set<unknown>>();

/** The values of a label that have passed. A file has the same few years in thousands of value objects. */
function soundValues(label: Label): Set<unknown> {
  let values = sound.get(label);
  if (values === undefined) sound.set(label, (values = new Set()));
  return values;
}

function readLabels(model: Model, parameter: Parameter, object: Dict, path: Path, report: Report) {
  const labels: (LabelValue | undefined)[] = model.labels.map(() => undefined);
  const faults: [key: string, Finding, Severity][] = [];
  for (const key of Object.keys(object)) {
    const given = object[key];
    if (key === "value" || given === undefined) continue;
    const label = model.labels.find(({ name }) => name === key);
    if (label && soundValues(label).has(given)) {
      labels[label.position] = given as LabelValue;
      continue;
    }
    const value = label && readLabel(label, given);
    if (label === undefined) {
      faults.push([
        key,
        { code: "unknown", message: "is not a known label", hint: labelHint(key, model.labels) },
        "error",
      ]);
    } else if (value === undefined) {
      faults.push([key, { code: "type", message: `must be ${label.type.noun}`, found: given }, "error"]);
    } else {
      labels[label.position] = value;
      const violations = judgeValue(label.validators, value, 0, ALONE);
      for (const { finding, severity } of violations) faults.push([key, finding, severity]);
      const isOffGrid = label === model.extension?.label && !model.extension.has(value);
      if (!isOffGrid && violations.length === 0) soundValues(label).add(value);
      if (isOffGrid && violations.every(({ severity }) => severity === "warning")) {
        faults.push([
          key,
          { code: "values", message: "must be one of the steps that values are extended over", found: value },
          "error",
        ]);
      }
    }
  }
  for (const [key, finding, severity] of faults) {
    const subject = `${formatValue(parameter.name, model.labels, labels)}: ${formatPath([key])}`;
    report(issueOf(finding, [...path, key], subject, severity));
  }
  return { labels, isSound: faults.every(([, , severity]) => severity === "warning") };
}
