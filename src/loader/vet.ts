import { readAsset } from "#host";
import { SpecError } from "../base/errors.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import { readJson } from "../formats/json/read-json.js";
import { Catalog } from "../spec/catalog.js";
import type { Vet } from "../spec/spec-source.js";
import { Validator } from "../validate/validator.js";

const NAMES = ["specker", "specker.settings", "specker.rule"];

// Checking the description of specs against itself is left to `lint`.
const language = new Catalog({ vet: () => [] });
const validator = new Validator();
const options = { limits: { ...DEFAULT_LIMITS, depth: 512 } };

/** Checks a spec against `specs/specker.spec`. */
export const vet: Vet = (spec) => {
  for (const name of NAMES) {
    if (language.has(name)) continue;
    const file = `specs/${name}.spec`;
    const { value, issues } = readJson(readAsset(file), true, { file, limits: DEFAULT_LIMITS });
    if (issues.length > 0) throw new SpecError(issues);
    language.addSpec(name, value);
  }
  return validator.validate(language.root("specker", "shallow"), spec, options).issues;
};
