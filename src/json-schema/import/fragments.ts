import { type Dict, dictOf } from "../../base/dict.js";
import { type Bundle, nameIn, referenceTo } from "../model/bundle.js";
import type { Schema } from "../model/draft.js";
import { ASSERTIONS, mapSubschemas, subschemasOf } from "../model/keywords.js";
import { Names } from "../model/names.js";
import { addKeywords } from "../model/normalize.js";
import type { WrittenRule } from "../../rules/spec.js";
import type { Clause } from "./clauses.js";

const MAX_REPEATED = 8;
// These change the meaning of their neighbours.
const READS_NEIGHBOURS = /^(?:if|additionalProperties|items|(?:min|max)?[cC]ontains|format\w*|unevaluated\w+)$/;

/** One schema that asks what all these clauses do. It still stands in its bundle. */
export function joinClauses(clauses: readonly Clause[]): Dict {
  const keywords = clauses.flatMap((clause) => Object.keys(clause));
  const isSafe = new Set(keywords).size === keywords.length && !keywords.some((one) => READS_NEIGHBOURS.test(one));
  return clauses.length === 1 || isSafe ? Object.assign({}, ...clauses) : { allOf: clauses };
}

/**
 * Takes the `json_schema` of some rules out of their bundle, with no notes but titles. A definition goes in place,
 * unless it is large and needed more than once: those are returned, and the rules refer to them at `address`.
 */
export function detachFragments(bundle: Bundle, rules: readonly WrittenRule[], address: string): Dict {
  const fragments = rules.flatMap((rule) =>
    typeof rule.json_schema === "object" ? [[rule, rule.json_schema] as const] : [],
  );
  const wanted = new Map<Schema | undefined, string>();
  const resolved = (schema: Schema | undefined): Schema | undefined => {
    if (typeof schema !== "object" || schema.$ref === undefined) return schema;
    wanted.set(bundle.targetOf(schema), nameIn(schema));
    return isAlias(schema) ? resolved(bundle.targetOf(schema)) : schema;
  };
  const inside = (schema: Dict) =>
    [bundle.targetOf(schema), ...subschemasOf(schema).map(([one]) => one)]
      .map(resolved)
      .filter((one) => typeof one === "object");
  const uses = new Map<Dict, number>();
  const count = (schema: Dict) => uses.set(schema, (uses.get(schema) ?? 0) + 1);
  for (const [, fragment] of fragments) count(fragment);
  for (const schema of uses.keys()) inside(schema).forEach(count);

  const isLarge = (schema: Dict) => {
    const parts = [schema];
    for (const part of parts) if (parts.push(...inside(part)) > MAX_REPEATED) return true;
    return parts.some((part) => ((part.enum ?? []) as unknown[]).length > MAX_REPEATED);
  };
  const names = new Names();
  const shared = new Map<Dict, string>();
  const refer = (given: Schema, from: string): Schema => {
    const schema = resolved(given) as Schema;
    if (typeof schema === "boolean") return schema;
    if (uses.get(schema) === 1 || !isLarge(schema)) return write(schema, from);
    if (!shared.has(schema)) shared.set(schema, names.claim(wanted.get(schema) ?? "part"));
    return { $ref: from + referenceTo(shared.get(schema) as string) };
  };
  const write = (schema: Dict, from: string): Schema => {
    const kept = Object.entries(schema).filter(([keyword]) => keyword === "title" || ASSERTIONS.has(keyword));
    const { $ref, ...own } = mapSubschemas(Object.fromEntries(kept), (one) => refer(one, from));
    if ($ref === undefined) return own;
    const target = refer(bundle.targetOf(schema) as Schema, from);
    addKeywords(own, typeof target === "object" && isAlias(target) ? target : { allOf: [target] });
    return own;
  };
  for (const [rule, fragment] of fragments) rule.json_schema = refer(fragment, address);
  const definitions: [string, Schema][] = [];
  for (const [schema, name] of shared) definitions.push([name, write(schema, "")]);
  return dictOf(definitions);
}

function isAlias(schema: Dict): boolean {
  return "$ref" in schema && Object.keys(schema).every((keyword) => keyword === "$ref" || !ASSERTIONS.has(keyword));
}
