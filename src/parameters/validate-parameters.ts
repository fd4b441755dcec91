import { readBuiltInSpec } from "../assets.js";
import type { Limits } from "../base/limits.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import { readJson } from "../formats/json/read-json.js";
import { escapeKey } from "../rules/spec.js";
import { Catalog } from "../link/catalog.js";
import { toIssue } from "../validate/to-issue.js";
import { Validator } from "../validate/validator.js";
import type { Report } from "./report.js";

const PARTS = ["schema", "parameter", "validators", "range", "early-schema", "early-parameter"];

let catalog: Catalog | undefined;

function formatSpecs(): Catalog {
  if (catalog) return catalog;
  // Checking these specs themselves is left to `lint`.
  const specs = new Catalog({ validateSpec: () => [] });
  for (const name of ["parameters", ...PARTS.map((part) => `parameters.${part}`)]) {
    const file = `specs/${name}.spec`;
    specs.addSpec(name, readJson(readBuiltInSpec(`${name}.spec`), true, { file, limits: DEFAULT_LIMITS }).value);
  }
  return (catalog = specs);
}

function validateBy(spec: object, value: unknown, limits: Readonly<Limits>, report: Report): void {
  new Validator().validate(formatSpecs().rootOf(spec, "shallow"), value, {
    limits,
    onFinding: (finding) => report(toIssue(finding)),
  });
}

/** Checks the early format's schema file, or the `schema` key of a file in the current format. */
export function validateSchema(document: unknown, isEarly: boolean, limits: Readonly<Limits>, report: Report): void {
  const current = { __spec__: { unknown: "allow", null: "remove" }, schema: { use: "parameters#schema" } };
  validateBy(
    isEarly ? { __spec__: { extends: "parameters.early-schema", null: "remove" } } : current,
    document,
    limits,
    report,
  );
}

/** Checks the parameters of a file, which may have these additional members. */
export function validateParameters(
  document: unknown,
  isEarly: boolean,
  members: string[],
  limits: Readonly<Limits>,
  report: Report,
): void {
  const base = isEarly ? "parameters.early-parameter" : "parameters.parameter";
  const { named } = formatSpecs().root(base, "shallow").block ?? {};
  const added = members.filter((name) => !named?.has(name)).map((name) => [escapeKey(name), { type: "any" }]);
  const parameter = { type: "dict", keys: { __spec__: { extends: base }, ...Object.fromEntries(added) } };
  const spec = { __spec__: { null: "remove" }, ...(!isEarly && { schema: { type: "any" } }), __any_item__: parameter };
  validateBy(spec, document, limits, report);
}
