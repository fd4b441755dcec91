import type { Issue } from "../base/issue.js";
import { rulesAt, sameValueRules } from "../rules/graph.js";
import { holdsSecret } from "../rules/secrets.js";
import type { WalkFinding } from "../validate/walk.js";
import type { Cause, LayeredValue } from "../config/layered-value.js";
import { addMissing } from "./add-missing.js";
import { guessKey, renameKey } from "./mend-key.js";
import { mendValue } from "./mend-value.js";
import { type Cure, type Remedy, subjectOf } from "./remedy.js";

/** What would mend an issue in the file that holds the mistake, if its finding says enough. */
export function findRemedy(loaded: LayeredValue, issue: Issue): Remedy | undefined {
  const cause = loaded.causes.get(issue);
  const file = cause?.source?.layer.file;
  const cure = cause && file && cureOf(loaded, issue, cause);
  return cure && file && { ...cure, issue, file };
}

function cureOf({ root, secrets }: LayeredValue, issue: Issue, { finding, source }: Cause): Cure | undefined {
  const {
    code,
    severity,
    path = [],
    renamedTo,
    allowed,
    rule,
    isDefault,
  } = finding as Partial<WalkFinding> & typeof finding;
  const file = source?.layer.file;
  if (source === undefined || file === undefined || isDefault) return undefined;
  if (renamedTo) return renameKey(root, source, path, renamedTo);
  if (code === "unknown") return allowed && guessKey(source, allowed, issue.path);
  if (code === "missing") return severity === "warning" ? undefined : addMissing(root, file, path, rule);
  const isAboutValue = code === "type" || code === "any_of" || allowed !== undefined;
  if (finding.isAboutKey || !isAboutValue || source.path.length !== path.length) return undefined;
  // The rule that was broken, with the other alternatives of its union; none for a part of a `json_schema`.
  const here = code === "json_schema" ? [] : rulesAt(root, path);
  const unions = here.filter((one) => rule === undefined || sameValueRules([one]).includes(rule));
  const rules = sameValueRules(rule && code !== "json_schema" ? [rule, ...unions] : unions);
  const text = String(source.value);
  const isSecret =
    secrets.depthOf(path) !== undefined ||
    rules.some(holdsSecret) ||
    secrets.reveals(text) ||
    secrets.hide(text) !== text;
  return mendValue(finding, rules, source, isSecret ? undefined : subjectOf(issue.path));
}
