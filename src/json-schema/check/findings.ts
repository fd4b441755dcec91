import type { Finding } from "../../base/finding.js";
import type { IssueCode } from "../../base/issue.js";
import { formatPath, type Path } from "../../base/path.js";
import { joinWords } from "../../base/text.js";
import { findingSignature } from "../../rules/best-match.js";
import { distinct } from "../../rules/deep-values.js";
import { formatValues, suggestValue } from "../../rules/keys/values.js";
import { BOOL, kindOf, NUMBER, TEXT } from "../../rules/kind.js";
import { formatKeys } from "../../rules/unknown-key.js";
import type { SearchContext } from "../model/limits.js";
import { nounsOf, type Schema } from "../model/schema.js";
import type { SchemaSummary } from "../model/summary.js";
import type { Tests } from "./tests.js";

/** A finding of a schema, with the code that a native rule would give it. Its path starts at the value, and grows on the way out. */
export interface SchemaFinding extends Finding {
  path: Path;
  message: string;
  /** Takes the place of `message` where a condition follows it. */
  beforeCondition?: string;
}

/** What the explanation of one keyword may ask of the whole. */
export interface Explaining {
  readonly tests: Tests;
  readonly context: SearchContext;
  holds(schema: Schema, value: unknown): boolean;
  summary(schema: Schema): SchemaSummary;
  /** What is wrong with a value. It is nothing if the value passes, or cannot be known yet. */
  explain(schema: Schema, value: unknown): SchemaFinding[];
  /** The same for a branch of a union. Branches share parts, so it is worked out once. */
  explainBranch(schema: Schema, value: unknown): SchemaFinding[];
  /** Tells whether a value, or one inside it, stands for one that cannot be known yet. */
  isUnknown(value: unknown): boolean;
  /** Tells whether the verdict of some schemas may hang on such a value. */
  isOpen(schemas: readonly Schema[], value: unknown): boolean;
}

/** The finding for a value that does not do what is demanded of it: `be at most 5`. */
export function must(code: IssueCode, demand: string, found?: unknown, foundWords?: string): SchemaFinding {
  return { code, path: [], message: `must ${demand}`, demand, found, foundWords };
}

/** Some kinds of value and some values, of which any would do. */
export class Expected {
  readonly words: string;
  private readonly allowed: unknown[];

  constructor(
    private readonly kinds: number,
    values: readonly unknown[] = [],
  ) {
    this.allowed = distinct(values.filter((one) => !(kindOf(one) & kinds)));
    const listed = this.allowed.length === 0 ? [] : [formatValues(this.allowed)];
    this.words = joinWords([...nounsOf(kinds), ...listed], "or");
  }

  /** The finding for a value that is none of them. */
  missedBy(found: unknown): SchemaFinding {
    const { kinds, allowed, words } = this;
    if (words === "") return forbidden();
    const finding = must(allowed.length === 0 ? "type" : "values", `be ${words}`, found);
    const needsQuotes = kindOf(found) & (NUMBER | BOOL) && (kinds & TEXT || allowed.includes(String(found)));
    finding.hint = needsQuotes ? "write it in quotes" : () => suggestValue(found, allowed);
    if (allowed.length === 0) return finding;
    finding.redacted = "must be one of the allowed values";
    finding.allowed = allowed;
    return finding;
  }
}

/** The finding for a value that must not be there at all. */
export function forbidden(path: Path = []): SchemaFinding {
  const isAboutKey = path.length > 0;
  return { code: "conflict", path, message: "is not allowed here", beforeCondition: "is not allowed", isAboutKey };
}

/** The finding for a key that must be there. */
export function missing(key: string): SchemaFinding {
  const beforeCondition = "is missing, but is required";
  return { code: "missing", path: [key], message: "is required but missing", beforeCondition };
}

/** The finding for a dict that has none of several sets of keys. */
export function needsOneOf(sets: string[][]): SchemaFinding {
  const areSingle = sets.every((keys) => keys.length === 1);
  const words = areSingle
    ? `one of the keys ${formatKeys(sets.flat(), "or")}`
    : sets.map((keys) => formatKeys(keys)).join(", or else ");
  return must("any_of", `have ${words}`);
}

/** The finding for keys that exclude each other, at the last of them. */
export function together(keys: readonly string[]): SchemaFinding {
  if (keys.length === 1) return forbidden([...keys]);
  const message = `cannot be given together with ${formatKeys(keys.slice(0, -1))}`;
  return { code: "conflict", path: keys.slice(-1), message, hint: "remove one of them", isAboutKey: true };
}

/** Makes a finding of a member one of its list or dict. */
export function under(step: string | number, finding: SchemaFinding): SchemaFinding {
  if (finding.path.length === 0 && finding.code === "conflict" && typeof step === "string") finding.isAboutKey = true;
  finding.path = [step, ...finding.path];
  finding.reads &&= finding.reads.map((path) => [step, ...path]);
  return finding;
}

/** Keeps one of the findings that several schemas see. A value that is wrong as a whole has no other finding. */
export function withoutEchoes(findings: SchemaFinding[]): SchemaFinding[] {
  if (findings.length < 2) return findings;
  const wholes = new Map<string, SchemaFinding>();
  for (const one of findings.toReversed()) if (isWhole(one)) wholes.set(formatPath(one.path), one);
  const wholesAlong = (path: Path) =>
    [0, ...path].flatMap((_, length) => wholes.get(formatPath(path.slice(0, length))) ?? []);
  // A condition on a key that is itself wrong says nothing. Of two that name each other, the first stays.
  const followers = new Set<SchemaFinding>();
  for (const one of findings.toReversed()) {
    const causes = one.reads?.flatMap(wholesAlong);
    if (causes?.some((cause) => cause !== one && !followers.has(cause))) followers.add(one);
  }
  const isCovered = (one: SchemaFinding) => followers.has(one) || wholesAlong(one.path).some((whole) => whole !== one);
  const kept = findings.filter((one) => !isCovered(one));
  if (kept.length === 0) return findings.slice(0, 1);
  return [...new Map(kept.map((one) => [findingSignature(one), one])).values()];
}

function isWhole({ code, isAboutKey }: SchemaFinding): boolean {
  return isAboutKey || code === "type" || code === "values" || code === "missing";
}

/** Adds findings to a list, however many they are. */
export function addAll(findings: SchemaFinding[], more: readonly SchemaFinding[]): void {
  for (const finding of more) findings.push(finding);
}
