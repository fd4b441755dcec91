import { type Dict, getOwn } from "../../base/dict.js";
import { oncePer } from "../../base/remembering.js";
import { plural } from "../../base/text.js";
import { keyAmong } from "../../rules/unknown-key.js";
import { nameSchema } from "../describe/name-schema.js";
import type { Bundle } from "../model/bundle.js";
import { givenKeys } from "../model/limits.js";
import type { Schema } from "../model/schema.js";
import { containsBounds, hasOnly, keysKnownTo, type SchemaSummary } from "../model/summary.js";
import { meantBranches } from "./explain-union.js";
import { addAll, type Explaining, missing, must, type SchemaFinding, under } from "./findings.js";
import { hasKey, schemasNaming, unevaluatedMembers } from "./member-tests.js";

const namedKeysOf = oncePer((part: Dict) => Object.keys(part.properties ?? {}));
const knownKeysOf = oncePer((part: Dict, bundle: Bundle) => [...keysKnownTo(bundle, part)]);
const patternsOf = oncePer((patterns: Dict) => ({ anyOf: Object.keys(patterns).map((pattern) => ({ pattern })) }));

/** Adds the findings in the keys of a dict and in their values. */
export function explainDict(
  explainer: Explaining,
  summary: SchemaSummary,
  dict: Dict,
  findings: SchemaFinding[],
): void {
  const { tests, context } = explainer;
  const inValue = (schema: unknown, key: string) => inMember(explainer, schema, dict, key, findings);
  const keysBeside = (part: Dict, key: string) => knownKeysOf(part, tests.bundle).filter((one) => one !== key);
  const inKey = (part: Dict, key: string) => {
    if (part.propertyNames !== undefined) addAll(findings, inName(explainer, part.propertyNames as Schema, key));
    const named = schemasNaming(tests, part, key, context);
    for (const schema of named) inValue(schema, key);
    if (named.length > 0) return;
    if (part.additionalProperties !== false) inValue(part.additionalProperties, key);
    else if (namedKeysOf(part).length > 0 || !part.patternProperties) findings.push(keyAmong(namedKeysOf(part), key));
    else addAll(findings, inName(explainer, patternsOf(part.patternProperties as Dict), key));
  };
  for (const key of summary.required) if (!hasKey(dict, key)) findings.push(missing(key));
  if (hasOnly(summary, "type", "required", "not", "if", "then", "else", "anyOf", "oneOf")) return;
  for (const key of givenKeys(dict)) for (const part of summary.parts) inKey(part, key);
  for (const part of summary.parts) {
    for (const key of leftOver(explainer, part, "unevaluatedProperties", dict) as string[]) {
      if (part.unevaluatedProperties === false) findings.push(keyAmong(keysBeside(part, key), key));
      else inValue(part.unevaluatedProperties, key);
    }
  }
}

/** Adds the findings in the items of a list. */
export function explainList(
  explainer: Explaining,
  summary: SchemaSummary,
  list: unknown[],
  findings: SchemaFinding[],
): void {
  for (const part of summary.parts) {
    const first = (part.prefixItems ?? []) as Schema[];
    if (part.items === false && list.length > first.length)
      findings.push(must("length", `have at most ${plural(first.length, "item")}`, undefined, String(list.length)));
    for (const index of list.keys()) inMember(explainer, first[index] ?? (part.items || true), list, index, findings);
    addAll(findings, ofContains(explainer, part, list));
    for (const index of leftOver(explainer, part, "unevaluatedItems", list))
      inMember(explainer, part.unevaluatedItems, list, index, findings);
  }
}

function inMember(
  explainer: Explaining,
  schema: unknown,
  outer: object,
  step: string | number,
  findings: SchemaFinding[],
): void {
  for (const finding of explainer.explain((schema ?? true) as Schema, getOwn(outer, step)))
    findings.push(under(step, finding));
}

function inName(explainer: Explaining, schema: Schema, key: string): SchemaFinding[] {
  return explainer.explain(schema, key).map(({ code, message, allowed = [] }) => {
    if (code === "values" || code === "conflict") return keyAmong(allowed.map(String), key);
    return { code: "unknown", path: [key], message: `has a name that ${message}`, isAboutKey: true };
  });
}

function ofContains(explainer: Explaining, part: Dict, list: unknown[]): SchemaFinding[] {
  if (!("contains" in part)) return [];
  const schema = part.contains as Schema;
  const count = list.filter((item) => explainer.holds(schema, item)).length;
  const { least, most } = containsBounds(part);
  if ((count >= least && count <= most) || explainer.isUnknown(list)) return [];
  const bound = count < least ? least : most;
  const items = `have ${count < least ? "at least" : "at most"} ${plural(bound, "item")}`;
  const demand = `${items} that ${bound === 1 ? "is" : "are each"} ${nameSchema(explainer.tests.bundle, schema)}`;
  return [{ ...must("range", demand), redacted: `must ${items} of a certain form`, foundWords: String(count) }];
}

/** Where no branch of a union holds, the keys of the one that was meant are no further findings. */
function leftOver(explainer: Explaining, part: Dict, keyword: string, value: Dict | unknown[]): (string | number)[] {
  if ((part[keyword] ?? true) === true) return [];
  return unevaluatedMembers(explainer.tests, part, value, explainer.context, (branches) => {
    const holding = branches.filter((branch) => explainer.holds(branch, value));
    return holding.length > 0 ? holding : meantBranches(explainer, branches, value);
  });
}
