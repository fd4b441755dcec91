import { getOwn, isDict, orderedEntries } from "../base/dict.js";
import type { Finding } from "../base/finding.js";
import type { Issue } from "../base/issue.js";
import { tooMany } from "./labels.js";
import { loadSchema, type ModelOptions, typingOf } from "./load-schema.js";
import type { ParameterModel } from "./model.js";
import type { Parameter, WrittenParameter, WrittenType } from "./parameter.js";
import { readChanges } from "./read-changes.js";
import { readTyped, typeNamed } from "./read-typed.js";
import { readValidators } from "./read-validators.js";
import { issueOf, type ParameterSource, readOrThrow, type ReportIssue, validateParameters } from "./source.js";
import { ValueTable } from "./value-table.js";

/** Loads a parameter file. It checks types and labels, but does not hold the defaults to their validators. */
export function loadModel(defaults: ParameterSource, options: ModelOptions): ParameterModel {
  const { model, members, lacksRates } = loadSchema(defaults, options);
  const { limits } = options;
  const isEarly = options.schema !== undefined;
  readOrThrow(defaults, limits, (report) => {
    const own = isEarly && isDict(defaults.value) ? getOwn(defaults.value, "schema") : undefined;
    if (isDict(own) && !Object.hasOwn(own, "value")) return report(issueOf(TWO_SCHEMAS, ["schema"]));
    const names = members.map(([name]) => name);
    validateParameters(defaults.value, isEarly, names, limits, (issue) => report(withFormatHint(issue)));
  });

  const all = orderedEntries(defaults.value as Record<string, WrittenParameter>).filter(
    ([name, written]) => written && (isEarly || name !== "schema"),
  );
  readOrThrow(defaults, limits, (report) => {
    if (lacksRates && all.some(([, { indexed }]) => indexed)) report(issueOf(NO_RATES, USES_RATES));
    for (const [name, written] of all) {
      checkMembers(name, written, members, options, report);
      addParameter(model, name, written, options, report);
    }
  });
  readOrThrow(defaults, limits, (report) => {
    for (const [name, written] of all) linkValidators(model, model.parameters.get(name) as Parameter, written, report);
    extendAll(model, report);
  });
  return model;
}

const TWO_SCHEMAS: Finding = {
  code: "conflict",
  message: "is in this file, and a separate one is given too",
  hint: "only the early format needs --schema, or in code the option schema",
};

const USES_RATES = ["schema", "operators", "uses_extend_func"];
const NO_RATES: Finding = {
  code: "spec",
  message: "says that indexed parameters grow, but no rates are given",
  hint: "in code, give the option rates; to carry no value forward, give --no-extend or the option extend: null",
};

function withFormatHint(issue: Issue): Issue {
  const isEarlyKey = issue.code === "unknown" && /^out_of_range_(?:minmsg|maxmsg|action)$/.test(String(issue.path[1]));
  const hint =
    "it belongs to the early format: name that file's schema with --schema, or in code with the option schema";
  return isEarlyKey ? { ...issue, hint } : issue;
}

function checkMembers(
  name: string,
  written: object,
  members: [string, WrittenType][],
  options: ModelOptions,
  report: ReportIssue,
): void {
  for (const [key, member] of members) {
    const type = typeNamed(member.type, options.types);
    const value = getOwn(written, key);
    if (type === undefined || value === undefined || value === null) continue;
    const findings: Finding[] = [];
    readTyped({ type, dims: member.number_dims ?? 0 }, value, options.limits, findings);
    for (const finding of findings) report(issueOf(finding, [name, key]));
  }
}

function addParameter(
  model: ParameterModel,
  name: string,
  written: WrittenParameter,
  options: ModelOptions,
  report: ReportIssue,
): void {
  const typing = typingOf(written, [name], options, report);
  if (typing === undefined) return;
  const { title, description, notes, indexed } = written;
  const parameter: Parameter = {
    ...typing,
    name,
    written: { title, description, notes, indexed },
    validators: [],
    dependents: new Set(),
    table: new ValueTable(),
  };
  const changes = readChanges(model, parameter, written.value, [name, "value"], report);
  parameter.table = new ValueTable(changes.map(({ labels = [], value }) => ({ labels, value })));
  model.parameters.set(name, parameter);
}

function linkValidators(
  { parameters, limits }: ParameterModel,
  parameter: Parameter,
  written: WrittenParameter,
  report: ReportIssue,
): void {
  const refer = (name: string) => {
    if (name === "default") return name;
    parameters.get(name)?.dependents.add(parameter);
    return parameters.get(name);
  };
  const owner = { typing: parameter, early: written, refer, parameters, limits, report };
  parameter.validators = readValidators(written.validators, [parameter.name, "validators"], owner);
}

function extendAll({ extension, parameters, limits }: ParameterModel, report: ReportIssue): void {
  if (extension === undefined) return;
  const all = [...parameters.values()].map((parameter) => ({
    parameter,
    series: extension.split(parameter.table.entries),
  }));
  const size = all.reduce((count, { series }) => count + extension.sizeOf(series), 0);
  const excess = tooMany(size, limits);
  if (excess) return report(issueOf(excess, [], "once extended, the parameters"));
  for (const { parameter, series } of all) parameter.table = new ValueTable(extension.fill(parameter, series));
}
