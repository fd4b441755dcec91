import type { Issue } from "../base/issue.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import type { Rule } from "../rules/rule.js";
import { Catalog } from "../spec/catalog.js";
import { SpecSource, type ValidateSpec } from "../spec/spec-source.js";
import { toIssue } from "../validate/to-issue.js";
import { Validator } from "../validate/validator.js";
import { LANGUAGE } from "./language.js";

const LIMITS = { ...DEFAULT_LIMITS, depth: 512 };
const validator = new Validator();
let root: Rule | undefined;

/** Checks a spec against `specs/specker.spec`. */
export const validateSpec: ValidateSpec = (spec, place) => {
  const issues: Issue[] = [];
  validator.validate((root ??= linkLanguage()), spec, {
    limits: LIMITS,
    onFinding: (finding) => issues.length < LIMITS.issues && issues.push(place(toIssue(finding), finding)),
  });
  return issues;
};

function linkLanguage(): Rule {
  // Checking the description of specs against itself is left to `lint`.
  const catalog = new Catalog({ validateSpec: () => [] });
  for (const [name, spec] of Object.entries(LANGUAGE)) catalog.add(name, new SpecSource(name, spec));
  return catalog.root("specker", "shallow");
}
