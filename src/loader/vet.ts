import { readAsset } from "#host";
import { SpecError } from "../base/errors.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import { readJson, tryParse } from "../formats/json/read-json.js";
import type { Spec } from "../rules/spec.js";
import { Catalog } from "../spec/catalog.js";
import type { Vet } from "../spec/spec-source.js";
import { Validator } from "../validate/validator.js";
import { looksClean } from "./looks-clean.js";

const NAMES = ["specker", "specker.settings", "specker.rule"];

let texts: string[] | undefined;
let written: Record<string, Spec> | undefined;
let language: Catalog | undefined;

/** Checks a spec against `specs/specker.spec`. */
export const vet: Vet = (spec) => {
  texts ??= NAMES.map((name) => readAsset(`specs/${name}.spec`));
  written ??= Object.fromEntries(NAMES.map((name, index) => [name, tryParse(texts?.[index] ?? "") as Spec]));
  if (looksClean(written, "specker", spec)) return [];
  const root = (language ??= catalogOf(texts)).root("specker", "shallow");
  return new Validator().validate(root, spec, { limits: { ...DEFAULT_LIMITS, depth: 512 } }).issues;
};

function catalogOf(files: string[]): Catalog {
  // Checking the description of specs against itself is left to `lint`.
  const catalog = new Catalog({ vet: () => [] });
  NAMES.forEach((name, index) => {
    const { value, issues } = readJson(files[index] as string, true, {
      file: `specs/${name}.spec`,
      limits: DEFAULT_LIMITS,
    });
    if (issues.length > 0) throw new SpecError(issues);
    catalog.addSpec(name, value);
  });
  return catalog;
}
