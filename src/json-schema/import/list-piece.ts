import { LIST } from "../../rules/kind.js";
import { type Clause, pick } from "./clauses.js";
import { isTuple, schemasOfItems } from "./members.js";
import type { Piece, Translating } from "./piece.js";
import { keywordPiece } from "./scalar-pieces.js";

/** What some clauses say about a list. */
export function listPiece(clauses: readonly Clause[], whole: Translating): Piece {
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
