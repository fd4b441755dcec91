import { type Dict, getKey } from "../base/dict.js";
import { type Finding, textOf } from "../base/finding.js";
import { formatPath } from "../base/path.js";
import { joinWords, visible } from "../base/text.js";
import { type Choice, requiredOf } from "../rules/alternatives.js";
import { literal } from "../rules/describe.js";
import { distinct } from "../rules/equal.js";
import { suggestValue, formatValues } from "../rules/keys/values.js";
import type { Rule } from "../rules/rule.js";
import { secretDepth } from "../rules/secrets.js";
import { formatAlternative } from "../rules/word-alternative.js";
import type { Walk, WalkFinding } from "./walk.js";

const FITS_NONE = "fits none of its alternatives";

/** The finding that lists what a value may be. */
export function noneFits(rule: Rule, found: unknown): Finding {
  const alternatives = rule.alternatives ?? [];
  const message = () => {
    const words = new Set(alternatives.map((alternative) => visible(formatAlternative(rule, alternative))));
    return `must be ${joinWords([...words], "or")}`;
  };
  const allowed = alternatives.flatMap(({ values }) => values ?? []);
  return { code: "any_of", message, redacted: FITS_NONE, found, hint: () => suggestValue(found, allowed), allowed };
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
  const message = `must be ${formatValues(allowed)}${reasons.length === 0 ? "" : ` when ${joinWords(reasons, "and")}`}`;
  return {
    code: "values",
    path: [tag],
    message,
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

/** Reports what the alternatives found that were meant equally well: all that they agree on, and the rest as one. */
export function reportClosest(walk: Walk, rule: Rule, outcomes: WalkFinding[][], value: unknown, depth: number): void {
  const isScalar = typeof value !== "object" || value === null;
  const isPlain = (findings: WalkFinding[]) => findings.every(({ code }) => code !== "json_schema" && code !== "check");
  if (outcomes.length > 1 && isScalar && outcomes.every(isPlain)) return walk.fail(noneFits(rule, value), depth, rule);

  const signed = outcomes.map(
    (findings) => new Map(findings.map((one) => [outcomes.length > 1 ? signatureOf(one) : one, one])),
  );
  const isShared = (signature: unknown) => signed.every((other) => other.has(signature as string));
  for (const [signature, finding] of signed[0] ?? []) if (isShared(signature)) walk.add(finding);
  const rests = signed.map((all) =>
    [...all].flatMap(([signature, one]) => (one.severity === "error" && !isShared(signature) ? one : [])),
  );
  const fewest = Math.min(...rests.map(({ length }) => length));
  if (fewest === 0) return;

  if (rests.flat().every(({ code, path }) => code === "missing" && path.length === depth + 1)) {
    const keys = rests.map((rest) =>
      joinWords(
        rest.map(({ path }) => formatPath(path.slice(-1))),
        "and",
      ),
    );
    const message = `must have ${joinWords([...new Set(keys)], "or")}`;
    return walk.fail({ code: "any_of", message, redacted: FITS_NONE }, depth, rule);
  }
  // The alternative that got furthest into the value is the likeliest.
  const reach = (rest: WalkFinding[]) =>
    Math.min(...rest.map(({ path, isAboutKey }) => path.length - (isAboutKey ? 0.5 : 0)));
  const closest = rests.filter(({ length }) => length === fewest).sort((a, b) => reach(b) - reach(a));
  for (const finding of closest[0] ?? []) walk.add(merged(finding, closest.flat()));
}

function signatureOf({ code, path, message }: WalkFinding): string {
  return JSON.stringify([code, path, textOf(message)]);
}

/** Where several alternatives want something else of one value, the finding says all that would do. */
function merged(finding: WalkFinding, all: readonly WalkFinding[]): WalkFinding {
  const place = formatPath(finding.path);
  const wants = (one: WalkFinding) => !one.isForeign && /^must /.test(textOf(one.message));
  const rivals = all.filter((one) => wants(one) && formatPath(one.path) === place);
  const demands = [...new Set(rivals.map(({ message }) => textOf(message).slice("must ".length)))];
  if (!wants(finding) || demands.length < 2) return finding;
  const allowed = distinct(rivals.flatMap((one) => one.allowed ?? []));
  const areListed = rivals.every(({ code }) => code === "values");
  return {
    ...finding,
    code: rivals.every(({ code }) => code === finding.code) ? finding.code : "any_of",
    message: areListed ? `must be ${formatValues(allowed)}` : `must ${demands.join(", or ")}`,
    redacted: FITS_NONE,
    hint: finding.rule?.hint ?? (() => suggestValue(finding.found, allowed)),
    allowed,
  };
}
