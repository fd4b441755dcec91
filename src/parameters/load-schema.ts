import { getOwn, orderedEntries } from "../base/dict.js";
import { SpecError } from "../base/errors.js";
import type { Finding } from "../base/finding.js";
import type { Limits } from "../base/limits.js";
import { didYouMean } from "../base/nearest.js";
import { formatPath, type Path } from "../base/path.js";
import { joinWords, quote } from "../base/text.js";
import type { RegisteredType } from "../rules/types/registered.js";
import { Extension, type Rates } from "./extension.js";
import { gridOf, labelHint } from "./labels.js";
import type { ParameterModel } from "./model.js";
import type { Label, WrittenSchema, WrittenType } from "./parameter.js";
import { BUILT_IN_TYPES, typeNamed, type Typing } from "./read-typed.js";
import { readValidators } from "./read-validators.js";
import { issueOf, type ParameterSource, readOrThrow, type ReportIssue, validateSchema } from "./source.js";

/** How to load a parameter file. */
export interface ModelOptions {
  /** The early format's separate schema. */
  schema?: ParameterSource | undefined;
  types: Readonly<Record<string, RegisteredType>>;
  /** Wins over the file's `label_to_extend`; `null` switches that off. */
  extend?: string | null | undefined;
  rates?: Rates | undefined;
  limits: Readonly<Limits>;
}

/** Reads the schema into a model that has no parameters yet, and gives the additional members. Throws if it is broken. */
export function loadSchema(
  defaults: ParameterSource,
  options: ModelOptions,
): { model: ParameterModel; members: [string, WrittenType][]; lacksRates: boolean } {
  const { limits, schema: separate } = options;
  const source = separate ?? defaults;
  readOrThrow(source, limits, (report) => validateSchema(source.value, separate !== undefined, limits, report));
  const schema = ((separate ? separate.value : getOwn(defaults.value as object, "schema")) ?? {}) as WrittenSchema;
  const labelsPath = separate ? ["dims"] : ["schema", "labels"];
  const labels = readOrThrow(source, limits, (report) =>
    readLabels(schema.labels ?? schema.dims ?? {}, labelsPath, options, report),
  );

  const extend = options.extend === undefined ? schema.operators?.label_to_extend : options.extend;
  const label = labels.find(({ name }) => name === extend);
  if (typeof extend === "string" && label === undefined) {
    throw new SpecError(`there is no label ${quote(extend)} to extend along (${labelHint(extend, labels)})`);
  }
  if (options.rates && label === undefined) {
    throw new TypeError("the option rates needs a label to grow along: name it with the option extend");
  }
  const extension =
    label &&
    readOrThrow(source, limits, (report) => {
      const grid = gridOf(label, limits) ?? NO_GRID;
      if (Array.isArray(grid)) return new Extension(label, labels, grid, options.rates);
      return void report(issueOf(grid, [...labelsPath, label.name], `the label ${formatPath([label.name])}`));
    });
  const lacksRates = extension !== undefined && Boolean(schema.operators?.uses_extend_func) && !options.rates;
  const members = orderedEntries(schema.additional_members ?? schema.optional ?? schema.optional_params ?? {});
  return {
    model: { labels, parameters: new Map(), extension, limits },
    lacksRates,
    members: members.filter(([, member]) => member),
  };
}

/** The type of a label or a parameter; `undefined`, with an issue, if there is none of that name. */
export function typingOf(
  written: WrittenType,
  path: Path,
  { types }: ModelOptions,
  report: ReportIssue,
): Typing | undefined {
  const type = typeNamed(written.type, types);
  if (type) return { type, dims: written.number_dims ?? 0 };
  const names = [...BUILT_IN_TYPES, ...Object.keys(types)];
  const hint =
    didYouMean(written.type, names) ??
    "a list is a type with number_dims; register any other with the option types or --plugin";
  const message = `must be ${joinWords(names.map(quote), "or")}`;
  return void report(issueOf({ code: "values", message, found: written.type, hint }, [...path, "type"]));
}

const RESERVED_NAME: Finding = {
  code: "spec",
  message: "cannot be a label: in a value object, that key holds the value",
};

const NO_GRID: Finding = {
  code: "spec",
  message: "cannot be extended along, since its values are not listed",
  hint: "give it a choice, or a range with both min and max",
};

function readLabels(
  written: Record<string, WrittenType>,
  path: Path,
  options: ModelOptions,
  report: ReportIssue,
): Label[] {
  const labels: Label[] = [];
  for (const [name, label] of orderedEntries(written)) {
    if (!label) continue;
    if (name === "value") report(issueOf(RESERVED_NAME, [...path, name]));
    const typing = typingOf(label, [...path, name], options, report);
    if (typing === undefined) continue;
    const owner = { typing, parameters: new Map(), limits: options.limits, report };
    const validators = readValidators(label.validators, [...path, name, "validators"], owner);
    const { range, date_range } = label.validators ?? {};
    const step = daysOrSteps((range ?? date_range)?.step ?? 1);
    labels.push({ ...typing, name, position: labels.length, validators, step });
  }
  return labels;
}

function daysOrSteps(step: number | { days?: number; weeks?: number }): number {
  return typeof step === "number" ? step : (step.days ?? 0) + 7 * (step.weeks ?? 0) || 1;
}
