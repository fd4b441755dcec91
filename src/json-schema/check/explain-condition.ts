import { type Dict, dictOf } from "../../base/dict.js";
import type { Path } from "../../base/path.js";
import { oncePer, remembering } from "../../base/remembering.js";
import { visible } from "../../base/text.js";
import { DICT, INT, LIST, NUMBER } from "../../rules/kind.js";
import { plainPhrase } from "../../rules/step.js";
import { formatKeys } from "../../rules/unknown-key.js";
import { nameSchema } from "../describe/name-schema.js";
import { Sentences } from "../describe/sentences.js";
import { givenKeys } from "../model/limits.js";
import { jsonKindOf, type Schema } from "../model/schema.js";
import { branchesOf, hasOnly, keywordEntries, onlyRefusedBy, type SchemaSummary } from "../model/summary.js";
import { type Explaining, forbidden, missing, type SchemaFinding, together, under } from "./findings.js";
import { hasKey } from "./member-tests.js";

const MAX_READ_DEPTH = 3;
const MAX_REASON_LENGTH = 160;

/** What the `then` or `else` of a schema finds. */
export function explainIf(explainer: Explaining, part: Dict, value: unknown): SchemaFinding[] {
  const condition = part.if as Schema;
  if (explainer.isOpen([condition], value)) return [];
  const isMet = explainer.holds(condition, value);
  const findings = explainer.explain(((isMet ? part.then : part.else) ?? true) as Schema, value);
  if (findings.length === 0 || jsonKindOf(value) !== DICT) return findings;
  return withReason(explainer, condition, isMet, value as Dict, findings);
}

/** What a schema finds because certain keys are given. */
export function explainDependents(explainer: Explaining, part: Dict, dict: Dict): SchemaFinding[] {
  const required = keywordEntries<string[]>(part, "dependentRequired");
  const dependents = [...required, ...keywordEntries(part, "dependentSchemas")];
  return dependents.flatMap(([key, needs]) => {
    if (!hasKey(dict, key)) return [];
    const findings = Array.isArray(needs)
      ? needs.filter((other) => !hasKey(dict, other)).map(missing)
      : explainer.explain(needs, dict);
    return findings.map((one) => because(one.path[0] === key ? "" : `when ${formatKeys([key])} is given`, [], one));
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
  return { code: "range", path: [], message: `must not be ${name}`, redacted, found: isShown ? value : undefined };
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

  const finding = under(last, explainNot(explainer, schemasOf(last)[0] ?? true, dict[last]));
  finding.code = "conflict";
  const others = JSON.stringify(named.filter((key) => key !== last));
  return withReason(explainer, conditionsOf(summary)(others), true, dict, [finding])[0];
}

/** The part of a schema that is about some of its keys, which are given as JSON. */
const conditionsOf = oncePer(({ keys }: SchemaSummary) =>
  remembering((names): Schema => {
    const required = JSON.parse(names) as string[];
    return { required, properties: dictOf(required.map((key) => [key, { allOf: keys.get(key) ?? [] }])) };
  }),
);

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
  const { words, reads } = reasonOf(summary, explainer, condition);
  const reason = absent === undefined ? words : `${formatKeys([absent])} is not given`;
  return findings.map((finding) => because(reason && `${isMet ? "when" : "unless"} ${reason}`, reads, finding));
}

/** The paths that a condition reads, and its words if they are simple: `mode is "tls" and port is given`. */
const reasonOf = oncePer((summary: SchemaSummary, explainer: Explaining, condition: Schema) => {
  const isSimple = hasOnly(summary, "type", "properties", "required");
  const words = isSimple ? visible(plainPhrase(new Sentences(explainer.tests.bundle).condition(condition))) : "";
  return { words: words.length > MAX_REASON_LENGTH ? "" : words, reads: pathsReadBy(explainer, condition, []) };
});

/** Says why a finding is one, unless it lies too deep for that to help: `when mode is "tls"`. */
function because(reason: string, paths: readonly Path[], finding: SchemaFinding): SchemaFinding {
  const { code, message, condition, path } = finding;
  finding.reads = [...(finding.reads ?? []), ...paths];
  const isNear = path.length <= (code === "missing" || code === "conflict" ? 2 : 1);
  if (reason === "" || condition !== undefined || code === "unknown" || !isNear) return finding;
  finding.redacted ??= message;
  finding.message = finding.beforeCondition ?? message;
  finding.condition = reason;
  return finding;
}

function pathsReadBy(explainer: Explaining, schema: Schema, path: Path): Path[] {
  const { keys } = explainer.summary(schema);
  if (keys.size === 0 || path.length === MAX_READ_DEPTH) return path.length === 0 ? [] : [path];
  return [...keys].flatMap(([key, schemas]) => schemas.flatMap((one) => pathsReadBy(explainer, one, [...path, key])));
}
