import { type Dict, isDict } from "../../base/dict.js";
import { oncePer, remembering } from "../../base/remembering.js";
import { joinWords } from "../../base/text.js";
import { addOtherKinds, bestMatches, closestFindings, type DictShape, tagsAmong } from "../../rules/best-match.js";
import { equal } from "../../rules/deep-values.js";
import { DICT, INT, LIST, NUMBER } from "../../rules/kind.js";
import { nameSchema } from "../describe/name-schema.js";
import type { Bundle } from "../model/bundle.js";
import { givenKeys } from "../model/limits.js";
import { jsonKindOf, type Schema } from "../model/schema.js";
import { branchesOf, keysKnownTo, onlyBranchesOf, type SchemaSummary, valuesAt } from "../model/summary.js";
import { Expected, type Explaining, needsOneOf, type SchemaFinding, together, under } from "./findings.js";

const MAX_NAMED = 3;

/** What is wrong with a value under `anyOf`, or under `oneOf` if it `isExclusive`. */
export function explainUnion(
  explainer: Explaining,
  branches: readonly Schema[],
  value: unknown,
  isExclusive: boolean,
): SchemaFinding[] {
  const holding = branches.filter((branch) => explainer.holds(branch, value));
  if (holding.length === 0) return fitsNone(explainer, flatten(explainer, branches, value), value);
  const isAmbiguous = isExclusive && holding.length > 1 && !explainer.isOpen(holding, value);
  return isAmbiguous ? [fitsSeveral(explainer, holding, value)] : [];
}

/** The branches that a value which passes none of them was meant as. */
export function meantBranches(explainer: Explaining, branches: readonly Schema[], value: unknown): Schema[] {
  const all = flatten(explainer, branches, value);
  const candidates = all.filter((branch) => takesKind(explainer, branch, value));
  if (jsonKindOf(value) !== DICT) return candidates;
  const shapeOf = (branch: Schema) => dictShapeOf(explainer, branch);
  const tags = tagsAmong(all.map(shapeOf), givenKeys(value as Dict));
  return bestMatches(candidates, shapeOf, value as Dict, tags);
}

function fitsNone(explainer: Explaining, branches: readonly Schema[], value: unknown): SchemaFinding[] {
  const findingsOf = (branch: Schema) => explainer.explainBranch(branch, value);
  // Only a value that cannot be known yet fails with no finding.
  if (explainer.isUnknown(value) && branches.some((branch) => findingsOf(branch).length === 0)) return [];

  const candidates = branches.filter((branch) => takesKind(explainer, branch, value));
  const others = () =>
    expectedByAny(branches.filter((one) => !candidates.includes(one)).map((one) => explainer.summary(one)));
  if (candidates.length === 0) return [others().missedBy(value)];

  const kind = jsonKindOf(value);
  const tag = kind === DICT ? wrongTag(explainer, candidates, value as Dict) : undefined;
  if (tag) return [tag];
  const { findings, needs } = closestFindings(meantBranches(explainer, branches, value).map(findingsOf), 0);
  if (!(kind & (LIST | DICT))) addOtherKinds(findings, others().words);
  return needs ? [...findings, needsOneOf(needs)] : findings;
}

function expectedByAny(summaries: readonly SchemaSummary[]): Expected {
  const kinds = summaries.reduce((all, one) => (one.values ? all : all | one.kinds), 0);
  const listed = summaries.flatMap(({ values }) => values ?? []);
  return new Expected(kinds, listed);
}

/** A tag that every branch refuses says nothing about what was meant, so nothing else is reported. */
function wrongTag(explainer: Explaining, branches: readonly Schema[], dict: Dict): SchemaFinding | undefined {
  const shapes = branches.map((branch) => dictShapeOf(explainer, branch));
  const [tag] = tagsAmong(shapes, givenKeys(dict));
  if (tag === undefined) return undefined;
  const isAtTag = ({ path }: SchemaFinding) => equal(path, [tag]);
  const allowed = shapes.flatMap((shape) => shape.valuesAt(tag) ?? []);
  const isListed = allowed.some((one) => equal(one, dict[tag]));
  if (isListed || !branches.every((branch) => explainer.explainBranch(branch, dict).some(isAtTag))) return undefined;
  return under(tag, new Expected(0, allowed).missedBy(dict[tag]));
}

/** A list of whole numbers is about a fraction too, but the type `integer` is not. */
function takesKind(explainer: Explaining, branch: Schema, value: unknown): boolean {
  const { kinds, values } = explainer.summary(branch);
  const kind = jsonKindOf(value);
  return (kinds & (values && kind & NUMBER ? NUMBER : kind)) !== 0;
}

const shapeOfSummary = oncePer((summary: SchemaSummary, bundle: Bundle, branch: Schema): DictShape => {
  const known = keysKnownTo(bundle, branch);
  return {
    requiredCount: summary.required.length,
    requires: (key) => summary.required.includes(key),
    names: (key) => known.has(key),
    isMap: summary.parts.some((part) => "patternProperties" in part || isDict(part.additionalProperties)),
    valuesAt: remembering((key) => valuesAt(bundle, summary, key)),
  };
});

function dictShapeOf(explainer: Explaining, branch: Schema): DictShape {
  return shapeOfSummary(explainer.summary(branch), explainer.tests.bundle, branch);
}

/** A branch that is only a union, of which nothing holds, stands for its own branches. */
function flatten(explainer: Explaining, branches: readonly Schema[], value: unknown): Schema[] {
  return branches.flatMap((branch) => {
    const inner = onlyBranchesOf(explainer.summary(branch));
    return inner && !inner.some((one) => explainer.holds(one, value)) ? flatten(explainer, inner, value) : [branch];
  });
}

/** The finding for a value that passes several schemas, of which it must pass only one. */
function fitsSeveral(explainer: Explaining, schemas: readonly Schema[], value: unknown): SchemaFinding {
  const kind = jsonKindOf(value);
  if (kind === DICT) {
    // The keys that ask for one alternative and not for all.
    const needs = schemas.map((schema) => neededKeys(explainer, schema, value as Dict));
    const telling = needs.flatMap((keys) => keys.find((key) => !needs.every((other) => other.includes(key))) ?? []);
    const keys = givenKeys(value as Dict).filter((key) => telling.includes(key));
    if (keys.length > 1) return together(keys);
  }
  // A schema that only names keys lets all other kinds of value pass.
  const namesKeys = ({ keys, required, kinds }: SchemaSummary) => kinds & DICT && keys.size + required.length > 0;
  if (kind !== DICT && schemas.every((one) => namesKeys(explainer.summary(one))))
    return new Expected(DICT).missedBy(value);

  const base = { code: "any_of" as const, path: [], redacted: "fits more than one of its alternatives" };
  if (kind === LIST && (value as unknown[]).length === 0) return { ...base, message: "must not be an empty list" };
  const names = new Set(schemas.map((one) => nameSchema(explainer.tests.bundle, one, kind === INT ? NUMBER : kind)));
  const readings = [...names].slice(0, MAX_NAMED).map((name) => `as ${name}`);
  const ways = names.size > 1 ? joinWords(readings, "and") : `in ${schemas.length} ways`;
  const message = `is ambiguous: it can be read ${ways}, and only one reading may fit`;
  if (kind === DICT) return { ...base, message, hint: "add a key that only one of them has" };
  return { ...base, message, ...(kind !== LIST && { found: value }) };
}

function neededKeys(explainer: Explaining, schema: Schema, dict: Dict): string[] {
  const { parts, required } = explainer.summary(schema);
  const holding = parts.flatMap((part) => branchesOf(part) ?? []).filter((branch) => explainer.holds(branch, dict));
  return [...required, ...holding.flatMap((branch) => neededKeys(explainer, branch, dict))];
}
