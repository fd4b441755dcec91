export { ConfigError, SpecError } from "./base/errors.js";
export { shape } from "./infer/shape.js";
export { defineSpec, SpecLoader } from "./loader/spec-loader.js";

export type { Issue, IssueCode } from "./base/issue.js";
export type { Limits } from "./base/limits.js";
export type { LoadResult } from "./config/load-values.js";
export type { Origin } from "./config/merge/trace.js";
export type { Infer } from "./loader/define-spec.js";
export type { LoaderOptions, ValidateOptions } from "./loader/options.js";
export type { DefinedSpec } from "./loader/spec-loader.js";
export type { Spec } from "./rules/spec.js";
export type { Result } from "./validate/validator.js";
