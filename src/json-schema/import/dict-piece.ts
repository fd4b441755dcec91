import { type Dict, dictOf, orderedKeys } from "../../base/dict.js";
import { ANY_ITEM, escapeKey, SETTINGS, type Settings, type WrittenRule } from "../../rules/spec.js";
import { argumentsOf, requiredKeys } from "../model/outline.js";
import { DICT } from "../../rules/kind.js";
import type { Clause } from "./clauses.js";
import { schemasOfKey } from "./members.js";
import { otherKeys } from "./other-keys.js";
import type { Piece, Translating } from "./piece.js";
import { keywordPiece } from "./scalar-pieces.js";

/** The keys that get a rule. */
export function namedKeys(clauses: readonly Clause[]): string[] {
  return [...new Set([...argumentsOf<Dict>(clauses, "properties").flatMap(orderedKeys), ...requiredKeys(clauses)])];
}

/** What some clauses say about a dict. */
export function dictPiece(clauses: readonly Clause[], whole: Translating): Piece {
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
