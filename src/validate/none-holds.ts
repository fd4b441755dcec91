import { type Dict, getKey } from "../base/dict.js";
import type { Finding } from "../base/finding.js";
import { formatPath } from "../base/path.js";
import { joinWords, visible } from "../base/text.js";
import { candidatesOf, type Choice, requiredOf } from "../rules/alternatives.js";
import { closestFindings, FITS_NONE, withOtherKinds } from "../rules/best-match.js";
import { literal } from "../rules/describe.js";
import { formatValues, suggestValue } from "../rules/keys/values.js";
import type { Rule } from "../rules/rule.js";
import { secretDepth } from "../rules/secrets.js";
import { formatAlternative } from "../rules/word-alternative.js";
import type { Walk, WalkFinding } from "./walk.js";

const demands = new WeakMap<Rule, { demand: string; allowed: unknown[] }>();

/** The finding that lists what a value may be. */
export function noneFits(rule: Rule, found: unknown): Finding {
  let known = demands.get(rule);
  if (known === undefined) {
    const alternatives = rule.alternatives ?? [];
    const allowed = alternatives.flatMap(({ values }) => values ?? []);
    known = { demand: `be ${joinWords(namesOfAlternatives(rule, alternatives), "or")}`, allowed };
    demands.set(rule, known);
  }
  const { demand, allowed } = known;
  const hint = () => suggestValue(found, allowed);
  return { code: "any_of", message: `must ${demand}`, demand, redacted: FITS_NONE, found, hint, allowed };
}

function namesOfAlternatives(rule: Rule, alternatives: readonly Rule[]): string[] {
  const names = alternatives.map((alternative) => visible(formatAlternative(rule, alternative)));
  return [...new Set(rule.nullable ? [...names, "null"] : names)];
}

/** The finding for a tag whose value none of the candidates of a choice has. */
export function wrongTag(rule: Rule, choice: Choice, dict: Dict): Finding {
  const { allowed } = choice;
  const tag = choice.tag as string;
  const found = getKey(dict, tag);
  const reasons: string[] = [];
  for (let { from } = choice; from; from = from.choice.from) {
    const key = from.choice.tag as string;
    if (from.value !== undefined && secretDepth(rule, [key]) === undefined)
      reasons.unshift(`${formatPath([key])} is ${visible(literal(from.value))}`);
  }
  const demand = `be ${formatValues(allowed)}${reasons.length === 0 ? "" : ` when ${joinWords(reasons, "and")}`}`;
  return {
    code: "values",
    path: [tag],
    message: `must ${demand}`,
    demand,
    redacted: FITS_NONE,
    found,
    hint: () => suggestValue(found, allowed),
    allowed,
  };
}

/** The finding for a dict that lacks a tag which all its candidates require. */
export function missingTag({ fills }: Walk, last: Choice, dict: Dict): Finding | undefined {
  let finding: Finding | undefined;
  for (let { from } = last; from && fills; from = from.choice.from) {
    const { tag = "", candidates, allowed } = from.choice;
    if (getKey(dict, tag) === undefined && candidates.every((one) => requiredOf(one).some(({ key }) => key === tag)))
      finding = {
        code: "missing",
        path: [tag],
        message: "is required but missing",
        hint: `expected ${formatValues(allowed)}`,
      };
  }
  return finding;
}

/** Reports what the alternatives found that were meant equally well. */
export function reportClosest(walk: Walk, rule: Rule, outcomes: WalkFinding[][], value: unknown, depth: number): void {
  const isScalar = typeof value !== "object" || value === null;
  const isPlain = (findings: WalkFinding[]) => findings.every(({ code }) => code !== "json_schema" && code !== "check");
  if (outcomes.length > 1 && isScalar && outcomes.every(isPlain)) return walk.fail(noneFits(rule, value), depth, rule);

  const { findings, needs } = closestFindings(outcomes, depth);
  const others = isScalar ? rule.alternatives?.filter((one) => !candidatesOf(rule, value).includes(one)) : undefined;
  for (const finding of withOtherKinds(findings, others ? namesOfAlternatives(rule, others) : [])) walk.add(finding);
  if (needs === undefined) return;
  const sets = needs.map((keys) =>
    joinWords(
      keys.map((key) => formatPath([key])),
      "and",
    ),
  );
  const demand = `have ${joinWords(sets, "or")}`;
  walk.fail({ code: "any_of", message: `must ${demand}`, demand, redacted: FITS_NONE }, depth, rule);
}
