import { type Dict, isDict } from "../../base/dict.js";
import type { Schema } from "../model/draft.js";
import { ASSERTIONS, subschemasOf } from "../model/keywords.js";
import { argumentsOf, branchesOf } from "../model/outline.js";
import { DICT, LIST } from "../../rules/kind.js";
import { atMostOne } from "./at-most-one.js";
import type { Clause, Clauses, Demand } from "./clauses.js";
import { namedKeys } from "./dict-piece.js";
import { schemasOfItems, schemasOfKey } from "./members.js";
import type { Piece, Translating } from "./piece.js";
import { both, possibleKinds, without } from "./possible-kinds.js";

const ONLY_RELATES = /^(?:required|not|dependencies|dependentRequired)$/;
const SAME_VALUE = /^(?:allOf|anyOf|oneOf|not|if|then|else|dependencies|dependentSchemas)$/;
const BY_KEY = /^(?:properties|required|dependencies|dependentRequired|dependentSchemas)$/;

/** What the `anyOf` and `oneOf` of a demand say. One of them can become `any_of`. */
export function unionPiece(demand: Demand, whole: Translating): Piece {
  const all = whole.clauses;
  const unions = demand.clauses.filter(branchesOf);
  const chosen = unions.find(
    (union) => describes(all, union) && (whole.defaultsCount || !seesDefaults(all, demand, union)),
  );
  if (chosen === undefined) return { rule: {}, left: unions };

  const rest = without(demand, chosen);
  const branches = (branchesOf(chosen) ?? []).filter((branch) => possibleKinds(all, both(all, rest, [branch])) !== 0);
  if (branches.length === 0) return { rule: {}, left: unions };
  return {
    rule: { any_of: branches.map((branch) => whole.ruleOf([branch], demand.kinds)) },
    left: [...unions.filter((union) => union !== chosen), ...("oneOf" in chosen ? atMostOne(all, rest, branches) : [])],
  };
}

/** Branches that only say which keys go together would make poor alternatives. */
function describes(all: Clauses, union: Clause): boolean {
  return (branchesOf(union) ?? []).some((branch) => {
    const { schemas, clauses } = all.demandOf([branch]);
    const keywords = clauses.flatMap((clause) => Object.keys(clause));
    return (
      keywords.some((one) => !ONLY_RELATES.test(one)) || (keywords.length === 0 && schemas.some((one) => one.type))
    );
  });
}

/** `any_of` gets a value with the defaults of the rule's own keys and items, which its branches must not notice. */
function seesDefaults(all: Clauses, { kinds, clauses }: Demand, union: Clause): boolean {
  const named = kinds & DICT ? namedKeys(clauses) : [];
  const fills = (schemas: Schema[]) => all.haveDefault(schemas) || all.fillInside(schemas);
  const filled = named.filter((key) => fills(schemasOfKey(clauses, key)));
  const unnamed = [
    ...(kinds & LIST ? schemasOfItems(clauses) : []),
    ...argumentsOf<Schema>(clauses, "additionalProperties"),
    ...argumentsOf<Dict>(clauses, "patternProperties").flatMap((patterns) => Object.values(patterns) as Schema[]),
  ];
  if (all.fillInside(unnamed)) return true;
  const notices = ([keyword, argument]: [string, unknown]) => {
    if (BY_KEY.test(keyword)) return keysIn(argument).some((key) => filled.includes(key));
    const kindsSeen = ASSERTIONS.get(keyword) ?? 0;
    return kindsSeen === DICT || (kindsSeen & DICT && !SAME_VALUE.test(keyword));
  };
  const seen = new Set([union]);
  for (const clause of seen) {
    const inner = subschemasOf(clause).filter(([, [keyword]]) => SAME_VALUE.test(String(keyword)));
    for (const [schema] of inner) for (const one of all.demandOf([schema]).clauses) seen.add(one);
  }
  return filled.length > 0 && [...seen].some((clause) => Object.entries(clause).some(notices));
}

function keysIn(argument: unknown): string[] {
  if (!isDict(argument)) return argument as string[];
  return [...Object.keys(argument), ...Object.values(argument).filter(Array.isArray).flat()];
}
