import { ANY_ITEM, SETTINGS, type Spec, type WrittenRule } from "../rules/spec.js";
import { Inference, type InferOptions } from "./samples/inference.js";
import { Remarks } from "./samples/remarks.js";

/** Makes a spec that all the samples pass. */
export function infer(samples: readonly unknown[], options: InferOptions = {}): Spec {
  if (!Array.isArray(samples) || samples.length === 0)
    throw new TypeError("infer needs a list of one or more samples, such as [config]");
  if (![undefined, "error", "warning", "allow"].includes(options.unknown))
    throw new TypeError('the option unknown of infer must be "error", "warning" or "allow"');
  return specOf(new Inference(samples, options, new Remarks()).rule);
}

/** The spec of a whole file that has a rule. */
export function specOf({ keys, items, ...self }: WrittenRule): Spec {
  if (self.type === "dict" && items === undefined) return keys ?? {};
  if (keys) return { [SETTINGS]: { self: { ...self, keys, ...(items && { items }) } } };
  return { [SETTINGS]: { self }, ...(items && { [ANY_ITEM]: items }) };
}
