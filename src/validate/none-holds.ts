import { type Dict, getKey } from "../base/dict.js";
import type { Finding } from "../base/finding.js";
import { formatPath } from "../base/path.js";
import { oncePer } from "../base/remembering.js";
import { joinWords, visible } from "../base/text.js";
import { type Choice, choiceFor, requiredOf } from "../rules/alternatives.js";
import { addOtherKinds, closestFindings, FITS_NONE } from "../rules/best-match.js";
import { literal } from "../rules/describe.js";
import { formatValues, suggestValue } from "../rules/keys/values.js";
import type { Rule } from "../rules/rule.js";
import { secretDepth } from "../rules/secrets.js";
import { formatKeys } from "../rules/unknown-key.js";
import { formatAlternative } from "../rules/word-alternative.js";
import type { Walk, WalkFinding } from "./walk.js";

/** Words the alternatives of a rule that a choice has ruled out by their kind. */
const formatOthers = oncePer(({ candidates }: Choice, rule: Rule) =>
  formatAlternatives(rule, rule.alternatives?.filter((one) => !candidates.includes(one)) ?? []),
);

const wishesOf = oncePer((rule: Rule) => {
  const alternatives = rule.alternatives ?? [];
  const allowed = alternatives.flatMap(({ values }) => values ?? []);
  return { demand: `be ${formatAlternatives(rule, alternatives)}`, allowed };
});

const tagDemandOf = oncePer((choice: Choice, rule: Rule) => {
  const reasons: string[] = [];
  for (let { from } = choice; from; from = from.choice.from) {
    const key = from.choice.tag as string;
    if (from.value !== undefined && secretDepth(rule, [key]) === undefined)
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
export function noneFits(rule: Rule, found: unknown): Finding {
  const { demand, allowed } = wishesOf(rule);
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
export function missingTag({ fills }: Walk, last: Choice, dict: Dict): Finding | undefined {
  let finding: Finding | undefined;
  for (let { from } = last; from && fills; from = from.choice.from) {
    const { tag = "" } = from.choice;
    const hint = getKey(dict, tag) === undefined ? missingHintOf(from.choice) : "";
    if (hint !== "") finding = { code: "missing", path: [tag], message: "is required but missing", hint };
  }
  return finding;
}

/** Reports what the alternatives found that were meant equally well. */
export function reportClosest(walk: Walk, rule: Rule, outcomes: WalkFinding[][], value: unknown, depth: number): void {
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
