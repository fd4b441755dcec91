import type { Schema } from "../model/draft.js";
import type { WrittenRule } from "../../rules/spec.js";
import type { Clause, Clauses } from "./clauses.js";

/** Some clauses as rule keys, and what no rule key can say of them. Together the two say the same as the clauses. */
export interface Piece {
  rule: WrittenRule;
  left: Clause[];
}

/** What the translation of one demand may ask of the whole. */
export interface Translating {
  clauses: Clauses;
  /** The rules see a value with its defaults, as those of a module do. */
  defaultsCount: boolean;
  /** The rule of an item or an alternative: a value of these kinds that must pass these schemas. */
  ruleOf(schemas: readonly Schema[], kinds?: number): WrittenRule;
  /** The same for a key of a block, which may have a default. */
  ruleOfKey(key: string, schemas: readonly Schema[], isRequired: boolean): WrittenRule;
}
