import type { Finding } from "../../base/finding.js";
import { didYouMean } from "../../base/nearest.js";
import type { Path } from "../../base/path.js";
import { joinWords } from "../../base/text.js";
import { distinct } from "../../rules/equal.js";
import { formatValues } from "../../rules/keys/values.js";
import { BOOL, kindOf, NUMBER, TEXT } from "../../rules/kind.js";
import { nounsOf, formatKeys } from "./word-schema.js";

const MAX_LISTED = 6;

/** A finding with the code that a native rule would give it, and with what the choice among alternatives needs. */
export interface Mistake extends Finding {
  path: Path;
  message: string;
  /** For `type`: the kinds of value that would have been right. */
  kinds?: number;
  /** For a dict that lacks a choice of keys: the sets of keys, of which any would do. */
  needs?: string[][];
}

/** The mistake of a value that is of none of some kinds, and none of some values. */
export function unexpected(found: unknown, kinds: number, values: readonly unknown[] = []): Mistake {
  const allowed = distinct(values.filter((one) => !(kindOf(one) & kinds)));
  if (kinds === 0 && allowed.length === 0) return forbidden();
  const nouns = nounsOf(kinds);
  const message = `must be ${joinWords(allowed.length === 0 ? nouns : [...nouns, formatValues(allowed)], "or")}`;
  const texts = allowed.filter((one) => typeof one === "string");
  const needsQuotes = kindOf(found) & (NUMBER | BOOL) && (kinds & TEXT || texts.includes(String(found)));
  const hint =
    typeof found === "string" ? () => didYouMean(found, texts) : needsQuotes ? "write it in quotes" : undefined;
  if (allowed.length === 0) return { code: "type", path: [], message, found, hint, kinds };
  return {
    code: "values",
    path: [],
    message,
    redacted: "must be one of the allowed values",
    found,
    hint,
    kinds,
    allowed,
  };
}

/** The mistake of a value that must not be there at all. */
export function forbidden(path: Path = []): Mistake {
  return { code: "conflict", path, message: "is not allowed here", isAboutKey: path.length > 0 };
}

/** The mistake of a key that must be there. */
export function missing(key: string): Mistake {
  return { code: "missing", path: [key], message: "is required but missing" };
}

/** The mistake of a dict that has none of several sets of keys. */
export function needsOneOf(sets: string[][]): Mistake {
  const needs = distinct(sets) as string[][];
  const message = needs.every((keys) => keys.length === 1)
    ? `must have one of the keys ${formatKeys(needs.flat(), "or")}`
    : `must have ${needs.map((keys) => formatKeys(keys)).join(", or else ")}`;
  return { code: "missing", path: [], message, needs };
}

/** The mistake of a key that no schema names. */
export function unknownKey(key: string, allowed: readonly string[]): Mistake {
  const listed = `the known ${allowed.length === 1 ? "key is" : "keys are"}`;
  const hint = () =>
    didYouMean(key, allowed) ??
    (allowed.length > 0 && allowed.length <= MAX_LISTED ? `${listed} ${formatKeys(allowed)}` : undefined);
  return { code: "unknown", path: [key], message: "is not a known key", isAboutKey: true, hint, allowed };
}

/** The mistake of keys that exclude each other, at the last of them. */
export function together(keys: readonly string[]): Mistake {
  if (keys.length === 1) return forbidden([...keys]);
  const message = `cannot be given together with ${formatKeys(keys.slice(0, -1))}`;
  return { code: "conflict", path: keys.slice(-1), message, hint: "remove one of them", isAboutKey: true };
}

/** A mistake of a member, seen from its list or dict. */
export function under(step: string | number, mistake: Mistake): Mistake {
  const isForbidden = mistake.path.length === 0 && mistake.code === "conflict" && typeof step === "string";
  const reads = mistake.reads?.map((path) => [step, ...path]);
  return { ...mistake, path: [step, ...mistake.path], reads, ...(isForbidden && { isAboutKey: true }) };
}

/** Keeps one of the mistakes that several schemas see. A value that is wrong as a whole has no other mistake. */
export function withoutEchoes(mistakes: readonly Mistake[]): Mistake[] {
  if (mistakes.length < 2) return [...mistakes];
  const isWhole = ({ code, needs, isAboutKey }: Mistake) =>
    isAboutKey || code === "type" || code === "values" || (code === "missing" && !needs);
  const wholes = new Map<string, Mistake>();
  for (const one of mistakes) if (isWhole(one) && !wholes.has(placeOf(one.path))) wholes.set(placeOf(one.path), one);
  const wholesAlong = (path: Path) =>
    [[], ...path.map((_, at) => path.slice(0, at + 1))].flatMap((start) => wholes.get(placeOf(start)) ?? []);
  // A condition on a key that is itself wrong says nothing. Of two that name each other, the first stays.
  const followers = new Set<Mistake>();
  for (const one of mistakes.toReversed()) {
    const causes = one.reads?.flatMap(wholesAlong);
    if (causes?.some((cause) => cause !== one && !followers.has(cause))) followers.add(one);
  }
  const isCovered = (one: Mistake) => followers.has(one) || wholesAlong(one.path).some((whole) => whole !== one);
  const kept = mistakes.filter((one) => !isCovered(one));
  return kept.length === 0
    ? mistakes.slice(0, 1)
    : [...new Map(kept.map((one) => [placeOf(one.path) + one.message, one])).values()];
}

/** A text that is the same just for the same path. */
export function placeOf(path: Path): string {
  return JSON.stringify(path);
}
