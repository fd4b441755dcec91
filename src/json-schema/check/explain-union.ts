import { type Dict, isDict } from "../../base/dict.js";
import { joinWords } from "../../base/text.js";
import { bestMatches, closestFindings, type DictShape, tagsAmong, withOtherKinds } from "../../rules/best-match.js";
import { equal } from "../../rules/equal.js";
import { DICT, INT, LIST, NUMBER } from "../../rules/kind.js";
import { nameSchema } from "../describe/name-schema.js";
import { givenKeys } from "../model/limits.js";
import { jsonKindOf, type Schema } from "../model/schema.js";
import { branchesOf, keysKnownTo, onlyBranchesOf, type SchemaSummary, valuesAt } from "../model/summary.js";
import {
  type Explaining,
  needsOneOf,
  nounsAndValues,
  type SchemaFinding,
  together,
  under,
  unexpected,
} from "./findings.js";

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
  const findingsOf = (branch: Schema) => explainer.explain(branch, value);
  // Only a value that cannot be known yet fails with no finding.
  if (explainer.isUnknown(value) && branches.some((branch) => findingsOf(branch).length === 0)) return [];

  const candidates = branches.filter((branch) => takesKind(explainer, branch, value));
  const others = branches.filter((one) => !candidates.includes(one)).map((one) => explainer.summary(one));
  const otherKinds = others.reduce((all, { kinds, values }) => (values ? all : all | kinds), 0);
  const otherValues = others.flatMap(({ values }) => values ?? []);
  if (candidates.length === 0) return [unexpected(value, otherKinds, otherValues)];

  const kind = jsonKindOf(value);
  const tag = kind === DICT ? wrongTag(explainer, candidates, value as Dict) : undefined;
  if (tag) return [tag];
  const { findings, needs } = closestFindings(meantBranches(explainer, branches, value).map(findingsOf), 0);
  if (needs) return [...findings, needsOneOf(needs)];
  return kind & (LIST | DICT) ? findings : withOtherKinds(findings, nounsAndValues(otherKinds, otherValues));
}

/** A tag that every branch refuses says nothing about what was meant, so nothing else is reported. */
function wrongTag(explainer: Explaining, branches: readonly Schema[], dict: Dict): SchemaFinding | undefined {
  const shapes = branches.map((branch) => dictShapeOf(explainer, branch));
  const [tag] = tagsAmong(shapes, givenKeys(dict));
  if (tag === undefined) return undefined;
  const isAtTag = ({ path }: SchemaFinding) => equal(path, [tag]);
  const allowed = shapes.flatMap((shape) => shape.valuesAt(tag) ?? []);
  const isListed = allowed.some((one) => equal(one, dict[tag]));
  if (isListed || !branches.every((branch) => explainer.explain(branch, dict).some(isAtTag))) return undefined;
  return under(tag, unexpected(dict[tag], 0, allowed));
}

/** A list of whole numbers is about a fraction too, but the type `integer` is not. */
function takesKind(explainer: Explaining, branch: Schema, value: unknown): boolean {
  const { kinds, values } = explainer.summary(branch);
  const kind = jsonKindOf(value);
  return (kinds & (values && kind & NUMBER ? NUMBER : kind)) !== 0;
}

function dictShapeOf(explainer: Explaining, branch: Schema): DictShape {
  const { bundle } = explainer.tests;
  const summary = explainer.summary(branch);
  let known: Set<string> | undefined;
  return {
    requiredCount: summary.required.length,
    requires: (key) => summary.required.includes(key),
    names: (key) => (known ??= keysKnownTo(bundle, branch)).has(key),
    isMap: summary.parts.some((part) => "patternProperties" in part || isDict(part.additionalProperties)),
    valuesAt: (key) => valuesAt(bundle, summary, key),
  };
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
  if (kind !== DICT && schemas.every((one) => namesKeys(explainer.summary(one)))) return unexpected(value, DICT);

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
