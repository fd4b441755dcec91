import { type Dict, isDict } from "../../base/dict.js";
import { Signatures } from "../../rules/deep-values.js";
import { DICT, LIST } from "../../rules/kind.js";
import { KEYWORDS, kindsOfKeyword, subschemasOf } from "../model/keywords.js";
import { type Schema, typeOfKinds } from "../model/schema.js";
import { allowedValues, argumentsOf, branchesOf, namedKeys, requiredKeys } from "../model/summary.js";
import type { Clause, Clauses, Demand } from "./clauses.js";
import { both, possibleKinds, schemasOfItems, schemasOfKey, without } from "./members.js";
import type { RulePiece, Translation } from "./pieces.js";

const MAX_COMPARED = 150;
const MAX_PAIRS = 10;
const ONLY_RELATES = /^(?:required|not|dependentRequired)$/;
const BY_KEY = /^(?:properties|required|dependentRequired|dependentSchemas)$/;

/** What the `anyOf` and `oneOf` of a demand say. One of them can become `any_of`. */
export function unionPiece(demand: Demand, whole: Translation): RulePiece {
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
    const kindsSeen = kindsOfKeyword(keyword);
    return kindsSeen === DICT || (kindsSeen & DICT && !KEYWORDS.get(keyword)?.isLogic);
  };
  const seen = new Set([union]);
  for (const clause of seen) {
    const inner = subschemasOf(clause).filter(([, [keyword]]) => KEYWORDS.get(String(keyword))?.isLogic);
    for (const [schema] of inner) for (const one of all.demandOf([schema]).clauses) seen.add(one);
  }
  return filled.length > 0 && [...seen].some((clause) => Object.entries(clause).some(notices));
}

function keysIn(argument: unknown): string[] {
  if (!isDict(argument)) return argument as string[];
  return [...Object.keys(argument), ...Object.values(argument).filter(Array.isArray).flat()];
}

/**
 * What a `oneOf` asks beyond `any_of`: that no value passes two branches. It is nothing where none can, and else a
 * condition that most values fail at a glance, so that their branch is not checked a second time.
 */
function atMostOne(all: Clauses, rest: Demand, branches: readonly Schema[]): Clause[] {
  const demands = branches.map((branch) => both(all, rest, [branch]));
  if (areApart(demands.map(({ clauses, kinds }) => allowedValues(clauses, kinds)))) return [];
  const dicts = demands.filter(({ kinds }) => kinds & DICT);
  const tag = tagOf(all, dicts);
  // A dict that has the tag fits one branch at most.
  const rivals = demands
    .map((demand, index) => {
      const isTagged = tag !== undefined && requiredKeys(demand.clauses).includes(tag);
      return { branch: branches[index] as Schema, kinds: possibleKinds(all, demand) & (isTagged ? ~DICT : ~0) };
    })
    .filter(({ kinds }) => kinds !== 0);

  const pairs: Schema[][] = [];
  const isListed = () => rivals.length <= MAX_COMPARED && pairs.length <= MAX_PAIRS;
  let seen = 0;
  let shared = 0;
  let overlap = 0;
  rivals.forEach(({ branch, kinds }, index) => {
    shared |= seen & kinds;
    seen |= kinds;
    for (const other of rivals.slice(0, isListed() ? index : 0)) {
      const common =
        kinds & other.kinds &&
        possibleKinds(all, both(all, { ...rest, kinds: kinds & other.kinds }, [other.branch, branch]));
      if (common !== 0) pairs.push([other.branch, branch]);
      overlap |= common;
    }
  });
  if (!isListed()) overlap = shared;
  if (overlap === 0) return [];
  const oneOf = rivals
    .map(({ branch }) => branch)
    .filter((branch) => !isListed() || pairs.some((pair) => pair.includes(branch)));
  const byPairs = pairs.length === 1 ? { allOf: oneOf } : { anyOf: pairs.map((allOf) => ({ allOf })) };
  const condition = {
    ...(overlap !== rest.kinds && { type: typeOfKinds(overlap) }),
    ...(tag !== undefined && overlap & DICT && { not: { type: "object", required: [tag] } }),
    ...(isListed() ? byPairs : { anyOf: oneOf }),
  };
  return [{ title: "Only one alternative may fit", if: condition, then: { oneOf } }];
}

/** A key for which no two of these demands allow the same value. */
function tagOf(all: Clauses, demands: readonly Demand[]): string | undefined {
  const listedAt = (key: string) => (demand: Demand) => {
    const { clauses, kinds } = all.demandOf(schemasOfKey(demand.clauses, key));
    return allowedValues(clauses, kinds);
  };
  const [first, second] = demands;
  if (!first || !second) return undefined;
  return namedKeys(first.clauses).find(
    (key) => areApart([first, second].map(listedAt(key))) && areApart(demands.map(listedAt(key))),
  );
}

function areApart(lists: readonly (unknown[] | undefined)[]): boolean {
  const signatures = new Signatures();
  const values = lists.flatMap((list) => [...new Set(list?.map((value) => signatures.of(value)))]);
  return !lists.includes(undefined) && new Set(values).size === values.length;
}
