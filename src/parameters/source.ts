import { readBuiltInSpec } from "../assets.js";
import { SpecError } from "../base/errors.js";
import { type Finding, textOf } from "../base/finding.js";
import { IssueList } from "../base/issue-list.js";
import { isError, type Issue, type Severity } from "../base/issue.js";
import { DEFAULT_LIMITS, type Limits } from "../base/limits.js";
import { formatPath, type Path } from "../base/path.js";
import { once } from "../base/remembering.js";
import type { Document } from "../formats/document.js";
import { detectFormat, type Format, looksAlike } from "../formats/formats.js";
import { placeIssue } from "../formats/place-issue.js";
import { readDocument } from "../formats/read-document.js";
import { Catalog } from "../link/catalog.js";
import { describe } from "../rules/describe.js";
import { escapeKey } from "../rules/spec.js";
import { toIssue } from "../validate/to-issue.js";
import { Validator } from "../validate/validator.js";

/** Takes each issue as it is found. */
export type ReportIssue = (issue: Issue) => void;

/** Makes the issue of a finding about the value at `path`, which the message calls `subject`. */
export function issueOf(finding: Finding, path: Path, subject = formatPath(path), severity: Severity = "error"): Issue {
  const { code, path: at = [] } = finding;
  const [predicate, hint] = [textOf(finding.message), textOf(finding.hint)];
  const found = "found" in finding ? `, found ${describe(finding.found)}` : "";
  const message = `${subject}${formatPath(at)} ${predicate}${found}`;
  return { code, severity, path: [...path, ...at], message, ...(hint !== undefined && { hint }) };
}

/** A parameter file or a schema: its value, and the file that this was read from, if any. */
export interface ParameterSource {
  value: unknown;
  file?: { name: string; document: Document };
}

/** The format of a parameter file or an adjustment. ParamTools reads comments in JSON, so they are no issue here. */
export function formatOfParameters(name: string, format = detectFormat(name)): Format {
  return format === undefined || looksAlike(format, "json") ? "jsonc" : format;
}

/** How to read a parameter file or an adjustment. A bound that is rounded is close enough, but a value is not. */
export const PARAMETER_READING = {
  keepOrder: true,
  isHandedOn: (path: Readonly<Path>) => !path.includes("validators", 1),
};

/** The source of a file that has been read. Throws if the file is broken, and gives its warnings to `warn`. */
export function fileSource(name: string, read: { document: Document } | Issue, warn: ReportIssue): ParameterSource {
  if (!("document" in read)) throw new SpecError([read]);
  const { document } = read;
  if (document.issues.some(isError)) throw new SpecError(document.issues.filter(isError));
  document.issues.forEach((warning) => warn(warning));
  return { value: document.value, file: { name, document } };
}

/** Runs one stage of loading a source, and throws with the position of each error that it reports. */
export function readOrThrow<Result>(
  { file }: ParameterSource,
  limits: Readonly<Limits>,
  stage: (report: ReportIssue) => Result,
): Result {
  const issues = new IssueList(limits.issues);
  const result = stage((issue) => isError(issue) && issues.add(issue));
  if (issues.errors === 0) return result;
  const place = (issue: Issue) =>
    file ? { ...issue, file: file.name, ...placeIssue(issue, file.document).position } : issue;
  throw new SpecError(issues.toArray().map(place));
}

const PARTS = ["schema", "parameter", "validators", "range", "early-schema", "early-parameter"];

const formatSpecs = once(() => {
  // Checking these specs themselves is left to `lint`.
  const specs = new Catalog({});
  for (const name of ["parameters", ...PARTS.map((part) => `parameters.${part}`)]) {
    const file = `specs/${name}.spec`;
    specs.addSpec(name, readDocument(readBuiltInSpec(`${name}.spec`), "jsonc", { file, limits: DEFAULT_LIMITS }).value);
  }
  return specs;
});

function validateBy(spec: object, value: unknown, limits: Readonly<Limits>, report: ReportIssue): void {
  new Validator().validate(formatSpecs().rootOf(spec, "shallow"), value, {
    limits,
    onFinding: (finding) => report(toIssue(finding)),
  });
}

/** Checks the early format's schema file, or the `schema` key of a file in the current format. */
export function validateSchema(
  document: unknown,
  isEarly: boolean,
  limits: Readonly<Limits>,
  report: ReportIssue,
): void {
  const current = { __spec__: { unknown: "allow", null: "remove" }, schema: { use: "parameters#schema" } };
  const early = { __spec__: { extends: "parameters.early-schema", null: "remove" } };
  validateBy(isEarly ? early : current, document, limits, report);
}

/** Checks the parameters of a file, which may have these additional members. */
export function validateParameters(
  document: unknown,
  isEarly: boolean,
  members: string[],
  limits: Readonly<Limits>,
  report: ReportIssue,
): void {
  const base = isEarly ? "parameters.early-parameter" : "parameters.parameter";
  const { named } = formatSpecs().root(base, "shallow").block ?? {};
  const added = members.filter((name) => !named?.has(name)).map((name) => [escapeKey(name), { type: "any" }]);
  const parameter = { type: "dict", keys: { __spec__: { extends: base }, ...Object.fromEntries(added) } };
  const spec = { __spec__: { null: "remove" }, ...(!isEarly && { schema: { type: "any" } }), __any_item__: parameter };
  validateBy(spec, document, limits, report);
}
