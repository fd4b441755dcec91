import { type Dict, getOwn, isDict } from "../base/dict.js";
import { isError, type Issue } from "../base/issue.js";
import { didYouMean } from "../base/nearest.js";
import { formatPath } from "../base/path.js";
import { joinWords, visible } from "../base/text.js";
import { allowedAt, candidatesOf, tagsOf, wordAlternative } from "../rules/alternatives.js";
import type { Finding } from "../rules/constraint.js";
import { describe } from "../rules/describe.js";
import type { Rule } from "../rules/rule.js";
import { holdsSecret } from "../rules/secrets.js";
import { graft } from "./graft.js";
import { visitRule } from "./visit-rule.js";
import type { Walk } from "./walk.js";

const LONGEST_HINT = 300;

/** `any_of`: the first alternative that holds gives the value its defaults. */
export function visitAlternatives(walk: Walk, rule: Rule, value: unknown, depth: number): unknown {
  const candidates = candidatesOf(rule, value);
  if (candidates.length === 1) return visitRule(walk, candidates[0] as Rule, value, depth);

  // Trying an alternative words its issues, so that is put off for those that cannot hold.
  let failed: Map<Rule, Issue[]> | undefined;
  for (let turn = 0; turn < candidates.length * 2; turn++) {
    const candidate = candidates[turn % candidates.length] as Rule;
    if (turn < candidates.length ? lacksKey(walk, candidate, value) : failed?.has(candidate)) continue;
    const { trial, errors, excused, copies } = walk;
    const issues: Issue[] = [];
    walk.trial = issues;
    walk.copies = true;
    const result = visitRule(walk, candidate, value, depth);
    const holds = walk.errors === errors;
    walk.trial = trial;
    walk.errors = errors;
    walk.copies = copies;
    if (holds) {
      for (const warning of issues) walk.add(warning);
      return copies ? result : graft(value, result);
    }
    walk.excused = excused;
    (failed ??= new Map()).set(candidate, issues.filter(isError));
  }
  let closest: Issue[] | undefined;
  for (const candidate of candidates) {
    const failures = failed?.get(candidate) as Issue[];
    if (failures.length < (closest?.length ?? Infinity) || isUndecided(failures)) closest = failures;
  }
  if (closest && isUndecided(closest)) for (const issue of closest) walk.add(issue);
  else walk.fail(noneHolds(rule, value, closest), depth, rule);
  return value;
}

function lacksKey(walk: Walk, { onDict }: Rule, value: unknown): boolean {
  if (onDict === undefined || !walk.fills || typeof value !== "object" || value === null || Array.isArray(value))
    return false;
  for (const { key, rule, earlierNames } of onDict.fields) {
    if (rule.required && !(key in value) && earlierNames.length === 0 && rule.written.env === undefined) return true;
  }
  return false;
}

/** The alternative could not be checked, which says more than that it does not hold. */
function isUndecided(failures: Issue[]): boolean {
  return failures.every(({ code }) => code === "limit" || code === "spec");
}

function noneHolds(rule: Rule, value: unknown, closest: Issue[] | undefined): Finding {
  const alternatives = rule.alternatives ?? [];
  const words = new Set(alternatives.map((alternative) => visible(wordAlternative(rule, alternative))));
  const says = `must be ${joinWords([...words], "or")}`;
  const finding: Finding = { code: "any_of", says, discreet: "fits none of its alternatives", found: value };
  if (typeof value === "string") {
    const texts = alternatives.flatMap(({ written }) => written.values ?? []).filter((one) => typeof one === "string");
    return { ...finding, hint: didYouMean(value, texts) };
  }
  if (closest && typeof value === "object")
    return { ...finding, hint: `closest: ${closest[0]?.message.slice(0, LONGEST_HINT)}` };
  return isDict(value) ? { ...finding, hint: wrongTag(rule, value) } : finding;
}

function wrongTag(rule: Rule, dict: Dict): string | undefined {
  const alternatives = rule.alternatives ?? [];
  const key = tagsOf(rule).find((one) => getOwn(dict, one) !== undefined);
  const rules = alternatives.map(({ onDict }) => onDict?.named.get(key ?? "")?.rule);
  if (key === undefined || rules.some((one) => one && holdsSecret(one))) return undefined;
  const texts = alternatives.flatMap((one) => allowedAt(one, key) ?? []).filter((one) => typeof one === "string");
  const guess = typeof dict[key] === "string" && !texts.includes(dict[key]) ? didYouMean(dict[key], texts) : undefined;
  return `its ${formatPath([key])} is ${describe(dict[key])}${guess === undefined ? "" : `: ${guess}`}`;
}
