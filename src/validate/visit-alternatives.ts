import { type Dict, getKey } from "../base/dict.js";
import type { Finding } from "../base/finding.js";
import { isError } from "../base/issue.js";
import { formatPath } from "../base/path.js";
import { oncePer } from "../base/remembering.js";
import { joinWords, visible } from "../base/text.js";
import { type Choice, choiceFor, meantAmong, requiredOf } from "../rules/alternatives.js";
import { addOtherKinds, closestFindings, FITS_NONE } from "../rules/best-match.js";
import type { Field } from "../rules/block.js";
import { literal } from "../rules/describe.js";
import { formatValues, suggestValue } from "../rules/keys/values.js";
import { DICT, kindOf, LIST } from "../rules/kind.js";
import type { Rule } from "../rules/rule.js";
import { isInSecret } from "../rules/secrets.js";
import { formatKeys } from "../rules/unknown-key.js";
import { graft } from "../rules/deep-values.js";
import { formatAlternative } from "../rules/format-alternative.js";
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

/** Words the alternatives of a rule that a choice has ruled out by their kind. */
const formatOthers = oncePer(({ candidates }: Choice, rule: Rule) =>
  formatAlternatives(rule, rule.alternatives?.filter((one) => !candidates.includes(one)) ?? []),
);

/** What a rule's alternatives ask of a value, and the values that they list. */
const demandOf = oncePer((rule: Rule) => {
  const alternatives = rule.alternatives ?? [];
  const allowed = alternatives.flatMap(({ values }) => values ?? []);
  return { demand: `be ${formatAlternatives(rule, alternatives)}`, allowed };
});

/** What a tag must be, given the tags before it: `be "a" or "b" when kind is "file"`. */
const tagDemandOf = oncePer((choice: Choice, rule: Rule) => {
  const reasons: string[] = [];
  for (let { from } = choice; from; from = from.choice.from) {
    const key = from.choice.tag as string;
    if (from.value !== undefined && !isInSecret(rule, [key]))
      reasons.unshift(`${formatPath([key])} is ${visible(literal(from.value))}`);
  }
  return `be ${formatValues(choice.allowed)}${reasons.length === 0 ? "" : ` when ${joinWords(reasons, "and")}`}`;
});

/** The hint for a missing tag, if all candidates require it. It is empty if not. */
const missingHintOf = oncePer(({ tag, candidates, allowed }: Choice) =>
  candidates.every((one) => requiredOf(one).some(({ key }) => key === tag)) ? `expected ${formatValues(allowed)}` : "",
);

function formatAlternatives(rule: Rule, alternatives: readonly Rule[]): string {
  const names = alternatives.map((alternative) => visible(formatAlternative(rule, alternative)));
  return joinWords([...new Set(rule.nullable ? [...names, "null"] : names)], "or");
}

/** The finding that lists what a value may be. */
function noneFits(rule: Rule, found: unknown): Finding {
  const { demand, allowed } = demandOf(rule);
  const hint = () => suggestValue(found, allowed);
  return { code: "any_of", message: `must ${demand}`, demand, redacted: FITS_NONE, found, hint, allowed };
}

/** The finding for a tag whose value none of the candidates of a choice has. */
export function wrongTag(rule: Rule, choice: Choice, dict: Dict): Finding {
  const { tag = "", allowed } = choice;
  const found = getKey(dict, tag);
  const demand = tagDemandOf(choice, rule);
  const hint = () => suggestValue(found, allowed);
  return { code: "values", path: [tag], message: `must ${demand}`, demand, redacted: FITS_NONE, found, hint, allowed };
}

/** The finding for a dict that lacks a tag which all its candidates require. */
function missingTag({ fills }: Walk, last: Choice, dict: Dict): Finding | undefined {
  let finding: Finding | undefined;
  for (let { from } = last; from && fills; from = from.choice.from) {
    const { tag = "" } = from.choice;
    const hint = getKey(dict, tag) === undefined ? missingHintOf(from.choice) : "";
    if (hint !== "") finding = { code: "missing", path: [tag], message: "is required but missing", hint };
  }
  return finding;
}

/** Reports what the alternatives found that were meant equally well. */
function reportClosest(walk: Walk, rule: Rule, outcomes: WalkFinding[][], value: unknown, depth: number): void {
  const isScalar = typeof value !== "object" || value === null;
  const isPlain = (findings: WalkFinding[]) => findings.every(({ code }) => code !== "json_schema" && code !== "check");
  if (outcomes.length > 1 && isScalar && outcomes.every(isPlain)) return walk.fail(noneFits(rule, value), depth, rule);

  const { findings, needs } = closestFindings(outcomes, depth);
  if (isScalar) addOtherKinds(findings, formatOthers(choiceFor(rule, value), rule));
  for (const finding of findings) walk.add(finding);
  if (needs === undefined) return;
  const sets = needs.map((keys) => formatKeys(keys));
  const demand = `have ${joinWords(sets, "or")}`;
  walk.fail({ code: "any_of", message: `must ${demand}`, demand, redacted: FITS_NONE }, depth, rule);
}
