import type { Limits } from "../base/limits.js";
import type { Path } from "../base/path.js";
import { type Rule, settingsOf } from "../rules/rule.js";
import { protect } from "../secrets/loaded-secrets.js";
import type { Result } from "../validate/validator.js";
import { layerOf } from "./layers/layer.js";
import { withoutUnset } from "./layers/unset-values.js";
import { LayeredValue } from "./layered-value.js";
import { type Origin, originOf } from "./merge/origin.js";
import { replaceParts } from "./merge/replace-parts.js";
import { hasPlaceholder } from "./variables/placeholder.js";
import { checkSources, type ValueSources } from "./sources.js";
import { variableLayer } from "./layers/variable-layer.js";

/** What `tryLoad` gives. */
export type LoadResult<Value = unknown> = Result<Value> & {
  /** Where the value at a path came from; `undefined` if there is none. The path may be a text such as `db.hosts[0]`. */
  origin(path: Readonly<Path> | string): Origin | undefined;
};

/** Loads a configuration from variables and overrides alone, where there are no files. */
export function loadValues(root: Rule, sources: ValueSources, limits: Readonly<Limits>): LoadResult {
  checkSources(sources, ["env", "overrides"]);
  const readFile = () => {
    throw new Error("specdir/core reads no files");
  };
  const layers = [variableLayer(root, sources.env ?? {}, { readFile })];
  if (sources.overrides !== undefined) layers.push(layerOf("overrides", withoutUnset(root, sources.overrides)));
  const loaded = new LayeredValue(root, layers, { limits });
  loaded.validate(false);
  if (settingsOf(root).expand) reportUnfilled(loaded);
  return resultOf(loaded);
}

/** A placeholder in a default must not be taken for the value. */
function reportUnfilled(loaded: LayeredValue): void {
  replaceParts(loaded.value, (part, path) => {
    const isUnfilled = typeof part === "string" && hasPlaceholder(part) && "default" in (originOf(loaded, path) ?? {});
    const message = "has a default with a placeholder, and specdir/core fills none";
    if (isUnfilled) loaded.report({ code: "spec", path, message, hint: 'set the key, or import "specdir" instead' });
    return part;
  });
}

/** The result of `tryLoad`. */
export function resultOf(loaded: LayeredValue): LoadResult {
  const { root, issues, secrets } = loaded;
  const value = protect(root, loaded.value, secrets);
  return { ok: issues.errors === 0, value, issues: issues.toArray(), origin: (path) => originOf(loaded, path) };
}
