export { ConfigError, SpecError } from "./base/errors.js";
export { infer } from "./infer/infer.js";
export { shape } from "./infer/shape.js";
export { defineSpec } from "./node/define-spec.js";
export { SpecLoader } from "./node/spec-loader.js";

export type { Issue, IssueCode } from "./base/issue.js";
export type { Limits } from "./base/limits.js";
export type { Infer } from "./loader/define-spec.js";
export type { CheckFileOptions, LoaderOptions, ValidateOptions } from "./loader/options.js";
export type { DefinedSpec } from "./node/define-spec.js";
export type { Spec } from "./rules/spec.js";
export type { Origin } from "./config/merge/trace.js";
export type { LoadResult, Sources } from "./config/load-values.js";
export type { Result } from "./validate/validator.js";
