import { type Dict, dictOf, isDict } from "../../base/dict.js";
import { SETTINGS, type Spec } from "../../rules/spec.js";
import type { Settings, WrittenRule } from "../../rules/written.js";
import { type Bundle, nameIn, Names, referenceTo } from "../model/bundle.js";
import { isAlias, KEYWORDS, mapSubschemas } from "../model/keywords.js";
import { addKeywords } from "../model/normalize.js";
import type { Schema } from "../model/schema.js";
import { rivalBranches } from "../model/summary.js";
import { type Clause, pick } from "./clauses.js";
import { isSecretSchema } from "./notes.js";

const MAX_REPEATED = 8;
const NOTES = ["description", "markdownDescription", "default", "deprecated", "deprecationMessage", "writeOnly"];

/** One schema that asks what all these clauses do. It still stands in its bundle. */
export function joinClauses(clauses: readonly Clause[]): Dict {
  const keywords = clauses.flatMap((clause) => Object.keys(clause));
  const areApart = keywords.every((keyword) => !KEYWORDS.get(keyword)?.readsNeighbours);
  const isSafe = areApart && new Set(keywords).size === keywords.length;
  return clauses.length === 1 || isSafe ? Object.assign({}, ...clauses) : { allOf: clauses };
}

/**
 * Takes the `json_schema` of some rules out of their bundle. A definition goes in place, unless it is large and needed
 * more than once: those are returned, and the rules refer to them at `address`. Only a key that may get an entry in the
 * docs keeps its notes.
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
    bundle
      .inside(schema)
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
  const described = new Set<Dict>();
  const refer = (given: Schema, from: string, hasEntries: boolean): Schema => {
    const schema = resolved(given) as Schema;
    if (typeof schema === "boolean") return schema;
    if (uses.get(schema) === 1 || !isLarge(schema)) return write(schema, from, hasEntries);
    if (!shared.has(schema)) shared.set(schema, names.claim(wanted.get(schema) ?? "part"));
    if (hasEntries) described.add(schema);
    return { $ref: from + referenceTo(shared.get(schema) as string) };
  };
  const write = (schema: Dict, from: string, hasEntries: boolean): Schema => {
    const kept = Object.entries(schema).filter(([keyword]) => keyword === "title" || KEYWORDS.has(keyword));
    const { $ref, ...own } = mapSubschemas(Object.fromEntries(kept), (one, [keyword]) => {
      const isTest = keyword === "if" || keyword === "not" || rivalBranches(schema) !== undefined;
      const written = refer(one, from, hasEntries && !isTest);
      const isKey = keyword === "properties" || keyword === "patternProperties";
      return hasEntries && isKey && isDict(written) ? { ...written, ...notesIn(bundle, one) } : written;
    });
    if ($ref === undefined) return own;
    const target = refer(bundle.targetOf(schema) as Schema, from, hasEntries);
    addKeywords(own, typeof target === "object" && isAlias(target) ? target : { allOf: [target] });
    return own;
  };
  for (const [rule, fragment] of fragments) rule.json_schema = refer(fragment, address, true);
  const definitions: [string, Schema][] = [];
  for (const [schema, name] of shared) definitions.push([name, write(schema, "", described.has(schema))]);
  return dictOf(definitions);
}

/** The notes of a schema and of all that it builds on, of which the outer ones win. A secret keeps no default. */
function notesIn(bundle: Bundle, schema: Schema): Dict {
  const parts = bundle.partsOf(schema);
  const notes: Dict = Object.assign({}, ...parts.toReversed().flatMap((part) => pick(part, ...NOTES)));
  if ("markdownDescription" in notes) delete notes.description;
  if (parts.some(isSecretSchema)) delete notes.default;
  return notes;
}

/** The rules of some specs, at any depth. */
export function rulesIn(specs: readonly Spec[]): WrittenRule[] {
  const rulesOf = ({ [SETTINGS]: settings, ...rules }: Spec) =>
    [(settings as Settings | undefined)?.self ?? [], ...Object.values(rules)].flat() as WrittenRule[];
  const rules = specs.flatMap(rulesOf);
  for (const { keys = {}, items = [], any_of = [] } of rules)
    rules.push(...rulesOf(keys), ...[items].flat(), ...any_of);
  return rules;
}
