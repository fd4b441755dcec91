import { type Dict, getKey } from "../base/dict.js";
import { isError } from "../base/issue.js";
import { type Choice, choiceFor, meantAmong, requiredOf } from "../rules/alternatives.js";
import type { Field } from "../rules/block.js";
import { DICT, kindOf, LIST } from "../rules/kind.js";
import type { Rule } from "../rules/rule.js";
import { graft } from "./graft.js";
import { missingTag, noneFits, reportClosest, wrongTag } from "./none-holds.js";
import { probe } from "./probe.js";
import type { Walk, WalkFinding } from "./walk.js";

/** `any_of`: the first alternative that holds gives the value. If none does, the one that was meant is reported. */
export function visitAlternatives(walk: Walk, rule: Rule, value: unknown, depth: number): unknown {
  const choice = choiceFor(rule, value);
  const { candidates } = choice;
  if (candidates.length === 0) {
    visitUnmatched(walk, rule, choice, value, depth);
    return value;
  }
  const kind = kindOf(value);
  const isDict = kind === DICT;
  // What is said of a scalar names the other alternatives too, so its findings are held back.
  const isDecided = isDict ? rule.tag === undefined || getKey(value as Dict, rule.tag) !== undefined : kind === LIST;
  if (candidates.length === 1 && isDecided) return walk.visitRule(candidates[0] as Rule, value, depth);
  const possible = isDict ? candidates.filter((one) => hasRequiredKeys(walk, one, value as Dict)) : candidates;
  // Only its required keys show that an alternative was meant.
  if (isDict && possible.length === 1 && requiredOf(possible[0] as Rule).length > 0)
    return walk.visitRule(possible[0] as Rule, value, depth);

  let failed: Map<Rule, WalkFinding[]> | undefined;
  for (const candidate of possible) {
    const [result, findings] = attempt(walk, candidate, value, depth);
    if (findings.some(isError)) (failed ??= new Map()).set(candidate, findings);
    else {
      for (const warning of findings) walk.add(warning);
      return walk.copies ? result : graft(value, result);
    }
  }

  const meant = isDict ? meantAmong(rule, candidates, value as Dict) : candidates;
  const missing = isDict && (meant.length > 1 || rule.tag !== undefined) && missingTag(walk, choice, value as Dict);
  if (missing) walk.fail(missing, depth, rule);
  else {
    // An alternative that could not be checked says more than one that does not hold.
    const undecided = [...(failed?.values() ?? [])].find((findings) => findings.filter(isError).every(isUndecided));
    const outcomes = undecided
      ? [undecided]
      : meant.map((one) => failed?.get(one) ?? attempt(walk, one, value, depth)[1]);
    reportClosest(walk, rule, outcomes, value, depth);
  }
  return value;
}

function visitUnmatched(walk: Walk, rule: Rule, choice: Choice, value: unknown, depth: number): void {
  const last = choice.from?.choice;
  if (last === undefined) return walk.fail(noneFits(rule, value), depth, rule);
  const verdict = rule.tag === undefined || last.tag === rule.tag ? rule.otherTags : "error";
  if (verdict !== "allow") walk.fail(wrongTag(rule, last, value as Dict), depth, rule, verdict);
  if (verdict !== "error") probe(walk, value, depth);
}

/** Checks a value without reporting or changing anything. */
function attempt(walk: Walk, candidate: Rule, value: unknown, depth: number): [unknown, WalkFinding[]] {
  const { excused, copies } = walk;
  walk.copies = true;
  const outcome = walk.hold(() => walk.visitRule(candidate, value, depth));
  walk.copies = copies;
  if (outcome[1].some(isError)) walk.excused = excused;
  return outcome;
}

function isGiven({ key, earlierNames }: Field, dict: Dict): boolean {
  return getKey(dict, key) !== undefined || earlierNames.some((name) => getKey(dict, name) !== undefined);
}

function hasRequiredKeys({ fills, options }: Walk, alternative: Rule, dict: Dict): boolean {
  for (const field of fills ? requiredOf(alternative) : []) {
    if (!isGiven(field, dict) && !(options.excuseEnv && field.rule.env.length > 0)) return false;
  }
  return true;
}

function isUndecided({ code }: WalkFinding): boolean {
  return code === "limit" || code === "spec";
}
