import { isDict } from "./base/dict.js";
import { SpecError } from "./base/errors.js";
import { formatIssue } from "./base/issue.js";
import type { Limits } from "./base/limits.js";
import { refuseUnknown } from "./base/nearest.js";
import { readInput, Unusable } from "./config/input.js";
import { limitsOf } from "./loader/options.js";
import { disk } from "./node/disk.js";
import { adjust, type AdjustResult } from "./parameters/adjust.js";
import { loadModel } from "./parameters/load-model.js";
import { type ParameterModel, parameterNamed, select, toArray, type ValueObject } from "./parameters/model.js";
import { fileSource, formatOfParameters, PARAMETER_READING, type ParameterSource } from "./parameters/source.js";
import type { LabelValue } from "./parameters/value-table.js";
import type { TypeTest } from "./rules/types/registered.js";

export type { AdjustResult, ValueObject };

/** The options of `Parameters`. */
export interface ParametersOptions {
  /** The early format's separate schema, or its path. */
  schema?: object | string | URL;
  /** Functions for the names that `type` may use besides the built-in ones. */
  types?: Readonly<Record<string, TypeTest>>;
  /** The label along which values carry forward. If left out, the file's `label_to_extend`; `null` for none. */
  extend?: string | null;
  /** The growth of an `indexed` parameter from this value of that label to the next: 0.02 is two per cent. */
  rates?(name: string, labelValue: LabelValue): number;
  limits?: Partial<Limits>;
}

/** Parameters whose values vary by labels, such as the year, and that users may adjust within their validators. */
export class Parameters {
  readonly #model: ParameterModel;

  /** `defaults` is a ParamTools document or its path. Throws `SpecError` if it is broken. */
  constructor(defaults: object | string | URL, options: ParametersOptions = {}) {
    refuseUnknown("option", options, ["schema", "types", "extend", "rates", "limits"]);
    const { types = {}, extend, rates } = options;
    if (!isDict(types) || Object.values(types).some((test) => typeof test !== "function")) {
      throw new TypeError("the option types must be an object of functions");
    }
    if (typeof (extend ?? "") !== "string") throw new TypeError("the option extend must be the name of a label");
    if (rates !== undefined && typeof rates !== "function") throw new TypeError("the option rates must be a function");
    const limits = limitsOf(options.limits);
    const schema = options.schema === undefined ? undefined : sourceOf(options.schema, limits);
    this.#model = loadModel(sourceOf(defaults, limits), { schema, types, extend, rates, limits });
  }

  /** Applies an adjustment wholly or, if any issue is an error, not at all. An issue's `path[0]` is the parameter's name. */
  adjust(adjustment: unknown): AdjustResult {
    return adjust(this.#model, adjustment);
  }

  /** Copies of the value objects that hold for these labels. One that lacks a label holds for all its values. */
  select(name: string, labels?: Readonly<Record<string, LabelValue | Date | undefined>>): ValueObject[] {
    return select(this.#model, parameterNamed(this.#model, name), labels);
  }

  /** The values as nested arrays, with one axis for each label, in the schema's order. Throws if one is missing. */
  toArray(name: string): unknown {
    return toArray(this.#model, parameterNamed(this.#model, name));
  }
}

function sourceOf(given: unknown, limits: Limits): ParameterSource {
  if (typeof given !== "string" && !(given instanceof URL)) return { value: given };
  const name = disk.pathOf(given);
  try {
    const read = readInput(disk, { name, format: formatOfParameters(name) }, { ...PARAMETER_READING, limits });
    return fileSource(name, read, (warning) => console.warn(formatIssue(warning)));
  } catch (error) {
    throw error instanceof Unusable ? new SpecError([error.issue]) : error;
  }
}
