import { type Dict, dictOf } from "../../base/dict.js";
import type { Path } from "../../base/path.js";
import { visible } from "../../base/text.js";
import { DICT, INT, LIST, NUMBER } from "../../rules/kind.js";
import { plainPhrase } from "../../rules/step.js";
import { formatKeys, nameSchema } from "../describe/name-schema.js";
import { Sentences } from "../describe/sentences.js";
import { givenKeys } from "../model/limits.js";
import { jsonKindOf, type Schema } from "../model/schema.js";
import { branchesOf, entriesOf, hasOnly, onlyRefusedBy, type SchemaSummary } from "../model/summary.js";
import { type Explaining, forbidden, missing, type SchemaFinding, together, under } from "./findings.js";
import { hasKey } from "./member-tests.js";

const MAX_READ_DEPTH = 3;
const MAX_REASON_LENGTH = 160;

/** What the `then` or `else` of a schema finds. */
export function explainIf(explainer: Explaining, part: Dict, value: unknown): SchemaFinding[] {
  const condition = part.if as Schema | undefined;
  if (condition === undefined || explainer.isOpen([condition], value)) return [];
  const isMet = explainer.holds(condition, value);
  const findings = explainer.explain(((isMet ? part.then : part.else) ?? true) as Schema, value);
  if (findings.length === 0 || jsonKindOf(value) !== DICT) return findings;
  return withReason(explainer, condition, isMet, value as Dict, findings);
}

/** What a schema finds because certain keys are given. */
export function explainDependents(explainer: Explaining, part: Dict, dict: Dict): SchemaFinding[] {
  const dependents = [...entriesOf<string[]>(part, "dependentRequired"), ...entriesOf(part, "dependentSchemas")];
  return dependents.flatMap(([key, needs]) => {
    if (!hasKey(dict, key)) return [];
    const findings = Array.isArray(needs)
      ? needs.filter((other) => !hasKey(dict, other)).map(missing)
      : explainer.explain(needs, dict);
    return findings.map((one) =>
      because(one.path[0] === key ? undefined : `when ${formatKeys([key])} is given`, [], one),
    );
  });
}

/** The finding for a value that passes a schema which it must not pass. */
export function explainNot(explainer: Explaining, schema: Schema, value: unknown): SchemaFinding {
  const summary = explainer.summary(schema);
  const kind = jsonKindOf(value);
  if (summary.keywords.size === 0) return forbidden();
  const [union, ...others] = summary.parts.filter(branchesOf);
  if (union && others.length === 0 && hasOnly(summary, "type", "anyOf", "oneOf")) {
    const holding = branchesOf(union)?.find((branch) => explainer.holds(branch, value));
    return explainNot(explainer, holding as Schema, value);
  }
  const ofKeys = kind === DICT ? refusedKeys(explainer, summary, value as Dict) : undefined;
  if (ofKeys) return ofKeys;

  const isScalar = !(kind & (LIST | DICT));
  const values = isScalar ? summary.values : undefined;
  const name = nameSchema(explainer.tests.bundle, schema, kind === INT ? NUMBER : kind);
  const isShown = isScalar && values?.length !== 1;
  const redacted = "has a value that is not allowed";
  return { code: "range", path: [], message: `must not be ${name}`, redacted, ...(isShown && { found: value }) };
}

/** A schema that only names keys is refused at the last of them, because of the others. */
function refusedKeys(explainer: Explaining, summary: SchemaSummary, dict: Dict): SchemaFinding | undefined {
  const { keys, required } = summary;
  const named = givenKeys(dict).filter((key) => required.includes(key) || keys.has(key));
  const last = named.findLast((key) => !keys.has(key)) ?? named.at(-1);
  if (last === undefined || !hasOnly(summary, "type", "properties", "required")) return undefined;

  const schemasOf = (key: string) => keys.get(key)?.filter((one) => explainer.summary(one).keywords.size > 0) ?? [];
  const meansIsSet = (one: Schema) =>
    named.length > 1 && hasOnly(explainer.summary(one), "minLength", "minItems", "minProperties", "type");
  if (named.every((key) => schemasOf(key).every(meansIsSet))) return together(named);

  const others = named.filter((key) => key !== last);
  const properties = dictOf(others.map((key) => [key, schemasOf(key)[0] ?? true]));
  const finding = under(last, explainNot(explainer, schemasOf(last)[0] ?? true, dict[last]));
  return withReason(explainer, { properties, required: others }, true, dict, [{ ...finding, code: "conflict" }])[0];
}

/** Gives some findings of a dict the reason that a condition holds, or that it does not. */
function withReason(
  explainer: Explaining,
  condition: Schema,
  isMet: boolean,
  dict: Dict,
  findings: SchemaFinding[],
): SchemaFinding[] {
  const summary = explainer.summary(condition);
  const negated = onlyRefusedBy(summary);
  if (negated !== undefined) return withReason(explainer, negated, !isMet, dict, findings);
  // A condition on a key holds also where that key is not there.
  const absent = isMet ? [...summary.keys.keys()].find((key) => !hasKey(dict, key)) : undefined;
  const words = absent === undefined ? formatReason(explainer, condition) : `${formatKeys([absent])} is not given`;
  const reads = pathsReadBy(explainer, condition, []);
  return findings.map((finding) => because(words && `${isMet ? "when" : "unless"} ${words}`, reads, finding));
}

/** Words a condition on the keys of a dict, if that is simple: `mode is "tls" and port is given`. */
function formatReason(explainer: Explaining, condition: Schema): string | undefined {
  if (!hasOnly(explainer.summary(condition), "type", "properties", "required")) return undefined;
  const words = plainPhrase(new Sentences(explainer.tests.bundle).condition(condition));
  return words === "" || words.length > MAX_REASON_LENGTH ? undefined : visible(words);
}

/** Says why a finding is one, unless it lies too deep for that to help: `when mode is "tls"`. */
function because(reason: string | undefined, paths: readonly Path[], finding: SchemaFinding): SchemaFinding {
  const { code, message, beforeCondition = message, redacted = message, condition, path } = finding;
  const reads = [...(finding.reads ?? []), ...paths];
  const isNear = path.length <= (code === "missing" || code === "conflict" ? 2 : 1);
  if (reason === undefined || condition !== undefined || code === "unknown" || !isNear) return { ...finding, reads };
  return { ...finding, message: beforeCondition, condition: reason, reads, redacted };
}

function pathsReadBy(explainer: Explaining, schema: Schema, path: Path): Path[] {
  const { keys } = explainer.summary(schema);
  if (keys.size === 0 || path.length === MAX_READ_DEPTH) return path.length === 0 ? [] : [path];
  return [...keys].flatMap(([key, schemas]) => schemas.flatMap((one) => pathsReadBy(explainer, one, [...path, key])));
}
