import { shortenSpec } from "../link/short-forms.js";
import type { Spec } from "../rules/spec.js";
import { Inference, type InferOptions } from "./inference.js";
import { Remarks } from "./remarks.js";

/** Makes a spec that all the samples pass. */
export function infer(samples: readonly unknown[], options: InferOptions = {}): Spec {
  if (!Array.isArray(samples) || samples.length === 0)
    throw new TypeError("infer needs a list of one or more samples, such as [config]");
  if (![undefined, "error", "warning", "allow"].includes(options.unknown))
    throw new TypeError('the option unknown of infer must be "error", "warning" or "allow"');
  return shortenSpec(new Inference(samples, options, new Remarks()).spec);
}
