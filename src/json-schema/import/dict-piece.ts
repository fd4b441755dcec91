import { type Dict, dictOf, getOwn, isDict } from "../../base/dict.js";
import { meansTheSame } from "../../pattern/translate.js";
import { equal } from "../../rules/deep-values.js";
import { DICT, LIST, TEXT } from "../../rules/kind.js";
import { ANY_ITEM, escapeKey, listOf, SETTINGS, type Spec } from "../../rules/spec.js";
import type { Settings, WrittenRule } from "../../rules/written.js";
import type { Schema } from "../model/schema.js";
import { allowedValues, argumentsOf, namedKeys, requiredKeys } from "../model/summary.js";
import { type Clause, type Clauses, type Demand, pick } from "./clauses.js";
import { matches, onlyRequired, schemasOfKey } from "./members.js";
import { keywordPiece, type RulePiece, type Translation } from "./pieces.js";

const MATCHES_ALL = /^(?:\^?\.\*|\.\*\$|\^|)$/;

/** What some clauses say about a dict. */
export function dictPiece(clauses: readonly Clause[], whole: Translation): RulePiece {
  const named = namedKeys(clauses);
  const required = requiredKeys(clauses);
  const { ignore, keyFormat, schemas, left } = otherKeys(whole.clauses, clauses, named);
  const isClosed = whole.clauses.demandOf(schemas).kinds === 0;
  const rest = isClosed || whole.clauses.allowAll(schemas) ? undefined : whole.ruleOf(schemas);
  const rule: WrittenRule = { ...keywordPiece(clauses, DICT).rule, ...(keyFormat && { key_format: keyFormat }) };
  if (named.length === 0 && ignore === undefined && !isClosed)
    return { rule: { ...rule, ...(rest && { items: rest }) }, left };

  const settings: Settings = {
    ...(!rest && !isClosed && { unknown: "allow" }),
    ...(isClosed && named.length === 0 && { unknown: "error" }),
    ...(ignore && { ignore }),
    // To JSON Schema, `null` never means "not set".
    ...(named.length > required.length && { nullable: false }),
  };
  const entries: [string, unknown][] = named.map((key) => [
    escapeKey(key),
    whole.ruleOfKey(key, schemasOfKey(clauses, key), required.includes(key)),
  ]);
  if (Object.keys(settings).length > 0) entries.unshift([SETTINGS, settings]);
  if (rest) entries.push([ANY_ITEM, rest]);
  return { rule: { ...rule, keys: dictOf(entries) }, left };
}

/** What holds for the keys of a dict that no rule names. */
interface OtherKeys {
  /** Those that match are not checked by rules. */
  ignore?: string;
  /** The others must match this, */
  keyFormat?: string;
  /** and their values must pass these. */
  schemas: Schema[];
  left: Clause[];
}

/** Works out from some clauses what holds for the keys that are not `named`. */
function otherKeys(all: Clauses, clauses: readonly Clause[], named: readonly string[]): OtherKeys {
  const others = byPatterns(all, clauses);
  for (const propertyNames of argumentsOf<Schema>(clauses, "propertyNames")) {
    const { kinds, clauses: asked } = all.demandOf([propertyNames]);
    const [first = {}, ...more] = asked;
    const pattern =
      kinds & TEXT && more.length === 0 && Object.keys(first).join() === "pattern" && String(first.pattern);
    const isFree = others.ignore === undefined && others.keyFormat === undefined;
    if (pattern && isFree && meansTheSame(pattern) && named.every((key) => matches(pattern, key)))
      others.keyFormat = pattern;
    else if (!(kinds & TEXT) || Object.keys(first).length > 0) others.left.push({ propertyNames });
  }
  return others;
}

function byPatterns(all: Clauses, clauses: readonly Clause[]): OtherKeys {
  const patterned = clauses.filter((clause) => Object.keys(clause.patternProperties ?? {}).length > 0);
  const plain = clauses.filter((clause) => !patterned.includes(clause));
  const schemas = argumentsOf<Schema>(plain, "additionalProperties");
  const [only] = patterned;
  if (only === undefined) return { schemas, left: [] };

  const patterns = only.patternProperties as Record<string, Schema>;
  const pattern = patterned.length === 1 ? anyPattern(Object.keys(patterns)) : undefined;
  if (pattern === undefined) return { schemas, left: patterned.map(withNames) };
  const [first = true, ...more] = Object.values(patterns);
  const additional = (only.additionalProperties ?? true) as Schema;
  const left = all.allowAll([first, ...more]) ? [] : pick(only, "patternProperties");
  if (left.length > 0 && more.every((other) => equal(other, first))) {
    if (MATCHES_ALL.test(pattern)) return { schemas: [first, ...schemas], left: [] };
    if (additional === false) return { keyFormat: pattern, schemas: [first, ...schemas], left: [] };
    // Only rules give blocks their docs, types and defaults, which is worth a pattern that is harder to read.
    if (all.allowAll([additional, ...schemas]) && all.demandOf([first]).kinds & (DICT | LIST))
      return {
        ignore: `^(?!${/^\^[^|]*$/.test(pattern) ? pattern.slice(1) : `[\\s\\S]*?(?:${pattern})`})`,
        schemas: [first],
        left: [],
      };
  }
  if (all.allowAll([additional])) return { schemas, left };
  if (!all.allowAll(schemas)) return { schemas, left: [withNames(only)] };
  return { ignore: pattern || "^", schemas: [additional], left };
}

/** One pattern that matches where any of these does, if a spec can have it. */
function anyPattern(sources: string[]): string | undefined {
  const canJoin = sources.length === 1 || !sources.some((source) => /\\[1-9k]|\(\?<[^=!]/.test(source));
  return canJoin && sources.every(meansTheSame) ? sources.join("|") : undefined;
}

/** `additionalProperties` needs the names of the properties beside it, but not their schemas. */
function withNames({ properties, patternProperties, additionalProperties }: Clause): Dict {
  if (additionalProperties === undefined) return { patternProperties };
  const names = isDict(properties) && Object.fromEntries(Object.keys(properties).map((key) => [key, true]));
  return { ...(names && { properties: names }), patternProperties, additionalProperties };
}

/** Writes into the rules of a dict's keys the clauses that are `conflicts` or `required_if`, and gives the others. */
export function relateKeys(keys: Spec, relations: Clause[], demand: Demand, whole: Translation): Clause[] {
  const ruleOf = (key: string) => getOwn(keys, escapeKey(key)) as WrittenRule | undefined;
  return relations.filter((clause) => {
    const excluded = onlyRequired(clause.not) ?? [];
    const [first = "", second = ""] = excluded;
    const rule = ruleOf(first);
    if (rule && ruleOf(second) && excluded.length === 2) {
      rule.conflicts = [...listOf(rule.conflicts), second];
      return false;
    }
    const rules = "else" in clause ? undefined : onlyRequired(clause.then)?.map(ruleOf);
    const condition = rules?.every((one) => one && !one.required_if) && conditionOf(clause.if as Schema, demand, whole);
    if (!condition || !Object.keys(condition).every(ruleOf)) return true;
    for (const one of rules ?? []) if (one && !one.required) one.required_if = condition;
    return false;
  });
}

/** An `if` that says no more than that some keys are there and have one of some values. */
function conditionOf(schema: Schema, outer: Demand, { clauses: all }: Translation): Dict | undefined {
  const { kinds, clauses } = all.demandOf([schema]);
  const [clause = {}, ...more] = clauses;
  const { properties, required, ...others } = clause;
  if (!(kinds & DICT) || !isDict(properties) || more.length > 0 || Object.keys(others).length > 0) return undefined;
  const present = requiredKeys([clause, ...outer.clauses]);
  if (!requiredKeys([clause]).every((key) => Object.hasOwn(properties, key))) return undefined;
  const terms: [string, unknown][] = [];
  for (const [key, inner] of Object.entries(properties)) {
    const wanted = all.demandOf([inner as Schema]);
    const values = allowedValues(wanted.clauses, wanted.kinds);
    const keywords = wanted.clauses.flatMap((one) => Object.keys(one));
    const isPlain = keywords.every((keyword) => keyword === "enum" || keyword === "const");
    // `required_if` would take the sibling's default for its value.
    const { schemas } = all.demandOf(schemasOfKey(outer.clauses, key));
    const byDefault = values?.some((value) => schemas.some((one) => equal(one.default, value)));
    if (!values?.length || !isPlain || byDefault || !present.includes(key)) return undefined;
    terms.push([key, values.length === 1 && typeof values[0] !== "object" ? values[0] : values]);
  }
  return terms.length === 0 ? undefined : Object.fromEntries(terms);
}
