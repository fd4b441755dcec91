import { argumentsOf } from "../model/outline.js";
import { NUMBER, TEXT } from "../../rules/kind.js";
import { meansTheSame } from "../../pattern/means-the-same.js";
import { RULE_KEYS } from "../../rules/rule-keys.js";
import { TYPES } from "../../rules/types/find-type.js";
import { type Clause, pick } from "./clauses.js";
import type { Piece } from "./piece.js";

const FORMAT_BOUNDS = ["formatMinimum", "formatMaximum", "formatExclusiveMinimum", "formatExclusiveMaximum"];

/** What some clauses say about one kind of value with keywords that a rule key declares as its own. */
export function keywordPiece(clauses: readonly Clause[], kind: number): Piece {
  const piece: Piece = { rule: {}, left: [] };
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

/** What some clauses say about a number. */
export function numberPiece(clauses: readonly Clause[]): Piece {
  return keywordPiece(clauses, NUMBER);
}

/** What some clauses say about a text. A format becomes a type only where that accepts just the same texts. */
export function textPiece(clauses: readonly Clause[]): Piece {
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
