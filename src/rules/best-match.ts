import type { Dict } from "../base/dict.js";
import { type Finding, textOf } from "../base/finding.js";
import { formatPath, type Path } from "../base/path.js";
import { distinct, equal } from "./deep-values.js";
import { formatValues, suggestValue } from "./keys/values.js";
import { hintAmongKeys } from "./unknown-key.js";

/** What one alternative of a union says about the keys of a dict. A rule has one, and so has a JSON Schema. */
export interface DictShape {
  requiredCount: number;
  requires(key: string): boolean;
  names(key: string): boolean;
  /** It has a rule for the keys that it does not name. */
  isMap: boolean;
  /** The values that it allows for a key, if it lists them. */
  valuesAt(key: string): readonly unknown[] | undefined;
}

/** How well a dict matches an alternative. */
interface Match {
  /** The tags that have one of its values. Each weighs more than all later ones. */
  tags: number;
  /** The required keys that are given. Having them all beats any number. */
  required: number;
  named: number;
  /** The keys that only its rule for all other keys takes. */
  mapped: number;
}

/** A finding that has been given its path. */
type Placed = Finding & { path: Path };

/** What is said in place of a union's demands, where they could give a secret away. */
export const FITS_NONE = "fits none of its alternatives";

/** The keys whose values tell some alternatives apart, those that most of them list first. */
export function tagsAmong(shapes: readonly DictShape[], keys: Iterable<string>): string[] {
  return [...keys]
    .map((key) => ({ key, lists: shapes.map((shape) => shape.valuesAt(key)).filter(Boolean) }))
    .filter(({ lists }) => lists.some((list) => !equal(list, lists[0])))
    .sort((a, b) => b.lists.length - a.lists.length)
    .map(({ key }) => key);
}

/**
 * The alternatives that a dict was meant as: by its tags, then by their required keys, then by the other keys that they
 * know. Where they tie, `closestFindings` decides.
 */
export function bestMatches<Alternative>(
  alternatives: readonly Alternative[],
  shapeOf: (alternative: Alternative) => DictShape,
  dict: Dict,
  tags: readonly string[],
): Alternative[] {
  let meant: Alternative[] = [];
  let best: Match | undefined;
  for (const alternative of alternatives) {
    const match = matchOf(shapeOf(alternative), dict, tags);
    const lead = best === undefined ? 1 : compareMatches(match, best);
    if (lead === 0) meant.push(alternative);
    if (lead <= 0) continue;
    meant = [alternative];
    best = match;
  }
  return meant;
}

function matchOf(shape: DictShape, dict: Dict, tags: readonly string[]): Match {
  const match: Match = { tags: 0, required: 0, named: 0, mapped: 0 };
  for (const key of Object.keys(dict)) {
    const tag = tags.indexOf(key);
    if (tag >= 0 && shape.valuesAt(key)?.some((one) => equal(one, dict[key]))) match.tags += 2 ** -tag;
    if (shape.requires(key) && dict[key] !== undefined) match.required++;
    if (shape.names(key)) match.named++;
    else if (shape.isMap) match.mapped++;
  }
  if (match.required > 0 && match.required >= shape.requiredCount) match.required = Number.MAX_SAFE_INTEGER;
  return match;
}

function compareMatches(a: Match, b: Match): number {
  return a.tags - b.tags || a.required - b.required || a.named - b.named || a.mapped - b.mapped;
}

/**
 * What to report of alternatives that match equally well, given the findings of each: all that they agree on, and the
 * rest of the one that came closest. If each only lacks keys, `needs` has those sets of keys instead. The value is at
 * `depth` in the findings' paths.
 */
export function closestFindings<Found extends Placed>(
  outcomes: readonly Found[][],
  depth: number,
): { findings: Found[]; needs?: string[][] } {
  if (outcomes.length < 2) return { findings: outcomes[0] ?? [] };
  const signed = outcomes.map((findings) => new Map(findings.map((one) => [findingSignature(one), one])));
  const isShared = (signature: string) => signed.every((other) => other.has(signature));
  const shared = [...(signed[0]?.keys() ?? [])]
    .filter(isShared)
    .map((signature) => withAllAllowed(signed.map((all) => all.get(signature) as Found)));

  const rests = signed.map((all) =>
    [...all].filter(([signature, one]) => one.severity !== "warning" && !isShared(signature)).map(([, one]) => one),
  );
  const fewest = Math.min(...rests.map(({ length }) => length));
  if (fewest === 0) return { findings: shared };
  if (rests.flat().every(({ code, path }) => code === "missing" && path.length === depth + 1)) {
    const needs = rests.map((rest) => rest.map(({ path }) => String(path[depth])));
    return { findings: shared, needs: distinct(needs) as string[][] };
  }
  const closest = rests.filter(({ length }) => length === fewest).sort((a, b) => reachOf(b) - reachOf(a));
  const rivalsOf = ({ path }: Found) => closest.flat().filter((one) => isJoinable(one) && equal(one.path, path));
  const own = closest[0]?.map((finding) => (isJoinable(finding) ? joinDemands(rivalsOf(finding)) : finding)) ?? [];
  return { findings: [...shared, ...own] };
}

/** A text that is the same just for findings that say the same of the same place. */
export function findingSignature({ code, path, demand }: Placed): string {
  return `${code} ${formatPath(path)} ${demand}`;
}

/** How far an alternative got into the value before its first finding. */
function reachOf(findings: readonly Placed[]): number {
  return findings.reduce(
    (least, { path, isAboutKey }) => Math.min(least, path.length - (isAboutKey ? 0.5 : 0)),
    Infinity,
  );
}

/** A key that no alternative knows may be a slip for a key of any of them. */
function withAllAllowed<Found extends Placed>(same: readonly Found[]): Found {
  const first = same[0] as Found;
  if (first.code !== "unknown" || first.allowed === undefined) return first;
  const allowed = [...new Set(same.flatMap((one) => one.allowed ?? []))] as string[];
  return { ...first, allowed, hint: () => hintAmongKeys(allowed)(String(first.path.at(-1))) };
}

/** One finding for several demands on one value, of which meeting any would do. */
function joinDemands<Found extends Placed>(rivals: readonly Found[]): Found {
  const first = rivals[0] as Found;
  if (rivals.every(({ demand }) => demand === first.demand)) return first;
  const allowed = distinct(rivals.flatMap((one) => one.allowed ?? []));
  const areListed = rivals.every(({ code }) => code === "values");
  const demands = areListed ? [`be ${formatValues(allowed)}`] : new Set(rivals.map((one) => one.demand));
  const demand = [...demands].join(", or ");
  return {
    ...(rivals.find(({ found }) => found !== undefined) ?? first),
    code: rivals.every(({ code }) => code === first.code) ? first.code : "any_of",
    message: `must ${demand}`,
    demand,
    redacted: FITS_NONE,
    hint: () => textOf(first.hint) ?? suggestValue(first.found, allowed),
    allowed,
  };
}

/** Makes the first demand on a scalar name what else its union allows: `match /x/, or be a number`. */
export function addOtherKinds(findings: readonly Finding[], others: string): void {
  const first = findings.find(isJoinable);
  if (first === undefined || others === "") return;
  first.redacted ??= textOf(first.message);
  first.demand += `, or be ${others}`;
  first.message = `must ${first.demand}`;
}

/** An error that demands something of a value whatever its neighbours are. */
function isJoinable({ demand, condition, severity }: Finding): boolean {
  return demand !== undefined && condition === undefined && severity !== "warning";
}
