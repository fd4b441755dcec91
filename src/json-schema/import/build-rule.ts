import { getOwn, setOwn } from "../../base/dict.js";
import { equal } from "../../rules/deep-values.js";
import { BOOL, DICT, FRACTION, INT, LIST, NULL, NUMBER, TEXT } from "../../rules/kind.js";
import { ANY_ITEM, escapeKey, listOf, SETTINGS } from "../../rules/spec.js";
import type { Settings, WrittenRule } from "../../rules/written.js";
import { JSON_KINDS } from "../model/schema.js";
import { allowedValues, keywordEntries, namedKeys, possibleParts, rivalBranches } from "../model/summary.js";
import { type Clause, type Clauses, type Demand, pick } from "./clauses.js";
import { dictPiece, relateKeys } from "./dict-piece.js";
import { withoutRepeats } from "./members.js";
import { isSecretSchema, meaningsOf } from "./notes.js";
import { keywordPiece, listPiece, type RulePiece, textPiece, type Translation } from "./pieces.js";
import { unionPiece } from "./union-piece.js";

/** What a demand says about some kinds of value. */
type KindPiece = RulePiece & { kinds: number };

const TYPES = { str: TEXT, float: NUMBER, int: INT, bool: BOOL, list: LIST, dict: DICT, null: NULL };

const SORTS: [number, (clauses: readonly Clause[], whole: Translation) => RulePiece][] = [
  [DICT, dictPiece],
  [LIST, listPiece],
  [TEXT, textPiece],
  [NUMBER, (clauses) => keywordPiece(clauses, NUMBER)],
  [BOOL | NULL, () => ({ rule: {}, left: [] })],
];

/** The `type` of some kinds of value. There is none for fractions alone, so that one takes whole numbers too. */
export function typeOf(kinds: number, canBeAny = true): string | string[] {
  if (kinds === JSON_KINDS && canBeAny) return "any";
  const wanted = kinds & FRACTION ? kinds & ~INT : kinds;
  const isWanted = ([name, own]: [string, number]) => wanted & (name === "float" ? FRACTION : own);
  return writtenType(
    Object.entries(TYPES)
      .filter(isWanted)
      .map(([name]) => name),
  );
}

/** A single type is written without a list. */
function writtenType(names: string[]): string | string[] {
  return names.length === 1 ? (names[0] as string) : names;
}

/**
 * The rule that accepts just the values that meet a demand. With `forSpec` it is only good for `specOf`, where the keys
 * apply to a dict alone, whatever else the value may be.
 */
export function buildRule(demand: Demand, whole: Translation, forSpec = false): WrittenRule {
  const sorts = SORTS.filter(([kinds]) => kinds & demand.kinds).map(([kinds, piece]) => ({
    kinds: kinds & demand.kinds,
    ...piece(demand.clauses, whole),
  }));
  const asOne = forSpec && namedKeys(demand.clauses).length > 0 && group(sorts, true).length === 1;
  const rules = group(sorts, asOne).map((members) => ruleOfGroup(members, demand, whole));
  return rules.length === 0 ? whole.finish({ rule: {}, left: [{ not: {} }] }) : joinAlternatives(rules);
}

/** A rule has one `min_length` and one `items` for all its types, and its `keys` would describe a list's items too. */
function group(sorts: KindPiece[], keysApart: boolean): KindPiece[][] {
  const hasMembers = ({ rule }: KindPiece) => rule.items !== undefined || (rule.keys !== undefined && !keysApart);
  const clash = (a: KindPiece, b: KindPiece) =>
    [a, b].every(({ kinds }) => kinds & (TEXT | LIST | DICT)) &&
    (!equal([a.rule.min_length, a.rule.max_length], [b.rule.min_length, b.rule.max_length]) ||
      ((a.kinds | b.kinds) === (LIST | DICT) && [a, b].some(hasMembers)));
  const groups: KindPiece[][] = [];
  for (const sort of sorts) {
    const fitting = groups.findLast((members) => !members.some((member) => clash(member, sort)));
    if (fitting) fitting.push(sort);
    else groups.push([sort]);
  }
  return groups;
}

function ruleOfGroup(members: KindPiece[], all: Demand, whole: Translation): WrittenRule {
  const kinds = members.reduce((found, member) => found | member.kinds, 0);
  const demand = whole.clauses.narrow(all, kinds);
  const { clauses, schemas } = demand;
  const values = allowedValues(clauses, kinds);
  if (values?.length === 0) return whole.finish({ rule: {}, left: [{ not: {} }] });
  const union = unionPiece(demand, whole);
  const { type: textType, ...own }: WrittenRule = Object.assign({}, ...members.map(({ rule }) => rule));

  const relations = clauses.flatMap((clause) => [
    ...pick(clause, "not"),
    ...pick(clause, "if", "then", "else"),
    ...["allOf", "dependentRequired", "dependentSchemas"].flatMap((keyword) => pick(clause, keyword)),
  ]);
  const unsaid = kinds === DICT && own.keys ? relateKeys(own.keys, relations, demand, whole) : relations;
  const left = [...members.flatMap((member) => member.left), ...unsaid, ...union.left].map((clause) =>
    own.keys ? withoutRepeats(whole.clauses.bundle, clause, clauses) : clause,
  );
  markKeptSecrets(own, kinds, left, whole.clauses);
  const { any_of: alternatives } = union.rule;
  if (alternatives && !values && !textType && Object.keys(own).length === 0) {
    return whole.finish({ rule: left.length === 0 ? joinAlternatives(alternatives) : union.rule, left });
  }
  // Under `any`, a pattern would refuse what is no text.
  const names = listOf(typeOf(kinds, own.format === undefined && !textType));
  const types = names.map((name) => (name === "str" ? (textType ?? name) : name) as string);
  const needsValues = values && !(kinds === NULL || (kinds === BOOL && new Set(values).size === 2));
  const meanings = values && !alternatives && meaningsOf(schemas, values);
  const listed = meanings ? { any_of: meanings } : needsValues && { values };
  const rule = { type: writtenType(types), ...listed };
  return whole.finish({ rule: { ...rule, ...own, ...union.rule }, left });
}

/** Only a rule can keep a value out of messages, so a secret in what stays a `json_schema` gets one. */
function markKeptSecrets(rule: WrittenRule, kinds: number, left: readonly Clause[], all: Clauses): void {
  const kept = left.filter((clause) => !rivalBranches(clause) && all.leadTo([clause], isSecretSchema));
  const keys = kept
    .flatMap((clause) => [...possibleParts(all.bundle, clause)])
    .flatMap((part) => keywordEntries(part, "properties"))
    .filter(([, schema]) => all.leadTo([schema], isSecretSchema));
  if (kept.length > 0 && (keys.length === 0 || kinds !== DICT || rule.items)) rule.secret = true;
  for (const [key] of rule.secret ? [] : keys) {
    rule.keys ??= { [SETTINGS]: { unknown: "allow" } };
    const others = (rule.keys[SETTINGS] as Settings | undefined)?.unknown === "allow" ? { type: "any" } : undefined;
    const own = getOwn(rule.keys, escapeKey(key)) ?? rule.keys[ANY_ITEM] ?? others;
    if (own) setOwn(rule.keys, escapeKey(key), { ...own, secret: true });
  }
}

/** The plainest rule that holds where one of these does. */
function joinAlternatives(given: readonly WrittenRule[]): WrittenRule {
  const rules = given.flatMap((rule) => (hasJust(rule, "any_of") ? (rule.any_of ?? []) : [rule]));
  const [first, ...others] = rules;
  if (first && others.length === 0) return first;

  const types = [...new Set(rules.flatMap(({ type }) => listOf(type)))];
  const type = types.includes("any") ? "any" : writtenType(types);
  if (rules.every((rule) => hasJust(rule, "type"))) return { type };
  // A value that its own alternative's type refuses must not pass by the type of another.
  if (!types.includes("date") && rules.every((rule) => hasJust(rule, "type", "values"))) {
    return { type, values: [...new Set(rules.flatMap(({ values }) => values))] };
  }
  const [only, ...more] = rules.filter((rule) => !(hasJust(rule, "type") && rule.type === "null"));
  return only && more.length === 0 ? { ...only, nullable: true } : { any_of: rules };
}

function hasJust(rule: WrittenRule, ...keys: string[]): boolean {
  return Object.keys(rule).sort().join() === keys.join();
}
