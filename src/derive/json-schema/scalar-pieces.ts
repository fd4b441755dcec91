import { meansTheSame } from "../../rules/pattern/means-the-same.js";
import type { WrittenRule } from "../../rules/spec.js";
import { argumentsOf, type Clause, pick } from "./clauses.js";
import type { Piece } from "./piece.js";

const BOUNDS = [
  ["min", "minimum", Math.max],
  ["exclusive_min", "exclusiveMinimum", Math.max],
  ["max", "maximum", Math.min],
  ["exclusive_max", "exclusiveMaximum", Math.min],
] as const;

const FORMAT_BOUNDS = ["formatMinimum", "formatMaximum", "formatExclusiveMinimum", "formatExclusiveMaximum"];

/** What some clauses say about a number. */
export function numberPiece(clauses: readonly Clause[]): Piece {
  const rule: WrittenRule = {};
  for (const [key, keyword, tightest] of BOUNDS) {
    const bounds = argumentsOf<number>(clauses, keyword);
    if (bounds.length > 0) rule[key] = tightest(...bounds);
  }
  return { rule, left: clauses.flatMap((clause) => pick(clause, "multipleOf")) };
}

/** What some clauses say about a text. Of the formats, only `date` accepts just what the type of that name does. */
export function textPiece(clauses: readonly Clause[]): Piece {
  const patterns = [...new Set(argumentsOf<string>(clauses, "pattern"))];
  const format = patterns.find(meansTheSame);
  const formats = clauses.flatMap((clause) => ("format" in clause ? pick(clause, "format", ...FORMAT_BOUNDS) : []));
  const isDate = (clause: Clause) => clause.format === "date" && Object.keys(clause).length === 1;
  return {
    rule: { ...(formats.some(isDate) && { type: "date" }), ...lengths(clauses, "Length"), ...(format && { format }) },
    left: [
      ...patterns.filter((one) => one !== format).map((pattern) => ({ pattern })),
      ...formats.filter((clause) => !isDate(clause)),
    ],
  };
}

/** `min_length` and `max_length`, from the keywords that end in this word. */
export function lengths(clauses: readonly Clause[], word: "Length" | "Items" | "Properties"): WrittenRule {
  const least = Math.max(0, ...argumentsOf<number>(clauses, `min${word}`));
  const most = Math.min(...argumentsOf<number>(clauses, `max${word}`));
  return { ...(least > 0 && { min_length: least }), ...(most < Infinity && { max_length: most }) };
}
