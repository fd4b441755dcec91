import { meansTheSame } from "../../pattern/translate.js";
import { LIST, TEXT } from "../../rules/kind.js";
import { RULE_KEYS } from "../../rules/rule-keys.js";
import { TYPES } from "../../rules/types/find-type.js";
import type { WrittenRule } from "../../rules/written.js";
import type { Schema } from "../model/schema.js";
import { argumentsOf } from "../model/summary.js";
import { type Clause, type Clauses, pick } from "./clauses.js";
import { isTuple, schemasOfItems } from "./members.js";

/** Some clauses as rule keys, and what no rule key can say of them. Together the two say the same as the clauses. */
export interface RulePiece {
  rule: WrittenRule;
  left: Clause[];
}

/** What the translation of one demand may ask of the whole. */
export interface Translation {
  clauses: Clauses;
  /** The rules see a value with its defaults, as those of a module do. */
  defaultsCount: boolean;
  /** The rule of an item or an alternative: a value of these kinds that must pass these schemas. */
  ruleOf(schemas: readonly Schema[], kinds?: number): WrittenRule;
  /** The same for a key of a block, which may have a default. */
  ruleOfKey(key: string, schemas: readonly Schema[], isRequired: boolean): WrittenRule;
  /** Adds to a rule what no rule key can say. */
  finish(piece: RulePiece): WrittenRule;
}

const FORMAT_BOUNDS = ["formatMinimum", "formatMaximum", "formatExclusiveMinimum", "formatExclusiveMaximum"];

/** What some clauses say about one kind of value with keywords that a rule key declares as its own. */
export function keywordPiece(clauses: readonly Clause[], kind: number): RulePiece {
  const piece: RulePiece = { rule: {}, left: [] };
  for (const { key, keywords = {}, combine } of RULE_KEYS) {
    const keyword = Object.keys(keywords).find((one) => (keywords[one] ?? 0) & kind) ?? "";
    const all = [...new Set(argumentsOf<number>(clauses, keyword))];
    if (all.length === 0) continue;
    const argument = combine ? combine(...all) : all[0];
    if (argument !== 0 || key !== "min_length") Object.assign(piece.rule, { [key]: argument });
    if (!combine) piece.left.push(...all.slice(1).map((other) => ({ [keyword]: other })));
  }
  return piece;
}

/** What some clauses say about a text. A format becomes a type only where that accepts just the same texts. */
export function textPiece(clauses: readonly Clause[]): RulePiece {
  const patterns = [...new Set(argumentsOf<string>(clauses, "pattern"))];
  const format = patterns.find(meansTheSame);
  const formats = clauses.flatMap((clause) => pick(clause, "format", ...FORMAT_BOUNDS));
  const typeOf = (clause: Clause) =>
    Object.keys(clause).length === 1 && TYPES.find(({ schemaFormat }) => schemaFormat === clause.format)?.name;
  const type = formats.map(typeOf).find(Boolean);
  const { rule, left } = keywordPiece(clauses, TEXT);
  return {
    rule: { ...(type && { type }), ...rule, ...(format && { format }) },
    left: [
      ...left,
      ...patterns.filter((one) => one !== format).map((pattern) => ({ pattern })),
      ...formats.filter((clause) => !type || typeOf(clause) !== type),
    ],
  };
}

/** What some clauses say about a list. */
export function listPiece(clauses: readonly Clause[], whole: Translation): RulePiece {
  const { rule } = keywordPiece(clauses, LIST);
  const left = clauses.flatMap((clause) => [
    ...(isTuple(clause) ? pick(clause, "prefixItems", "items") : []),
    ...pick(clause, "contains", "minContains", "maxContains"),
  ]);
  const items = schemasOfItems(clauses);
  if (clauses.some((clause) => clause.uniqueItems)) {
    // `unique` compares the items with their defaults in them.
    if (!whole.defaultsCount && whole.clauses.fillInside(items)) left.push({ uniqueItems: true });
    else rule.unique = true;
  }
  if (items.includes(false)) rule.max_length = 0;
  else if (!whole.clauses.allowAll(items)) rule.items = whole.ruleOf(items);
  return { rule, left };
}
