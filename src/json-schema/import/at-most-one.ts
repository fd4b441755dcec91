import type { Schema } from "../model/draft.js";
import { typeOfKinds } from "../model/keywords.js";
import { allowedValues, requiredKeys } from "../model/outline.js";
import { DICT } from "../../rules/kind.js";
import { Signatures } from "../../rules/signatures.js";
import type { Clause, Clauses, Demand } from "./clauses.js";
import { namedKeys } from "./dict-piece.js";
import { schemasOfKey } from "./members.js";
import { both, possibleKinds } from "./possible-kinds.js";

const MAX_COMPARED = 150;
const MAX_PAIRS = 10;

/**
 * What a `oneOf` asks beyond `any_of`: that no value passes two branches. It is nothing where none can, and else a
 * condition that most values fail at a glance, so that their branch is not checked a second time.
 */
export function atMostOne(all: Clauses, rest: Demand, branches: readonly Schema[]): Clause[] {
  const demands = branches.map((branch) => both(all, rest, [branch]));
  if (areApart(demands.map(({ clauses, kinds }) => allowedValues(clauses, kinds)))) return [];
  const tag = tagOf(
    all,
    demands.filter(({ kinds }) => kinds & DICT),
  );
  // A dict that has the tag fits one branch at most.
  const rivals = demands
    .map((demand, index) => {
      const isTagged = tag !== undefined && requiredKeys(demand.clauses).includes(tag);
      return { branch: branches[index] as Schema, kinds: possibleKinds(all, demand) & (isTagged ? ~DICT : ~0) };
    })
    .filter(({ kinds }) => kinds !== 0);

  const pairs: Schema[][] = [];
  const isListed = () => rivals.length <= MAX_COMPARED && pairs.length <= MAX_PAIRS;
  let [seen, shared, overlap] = [0, 0, 0];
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
  const condition = {
    ...(overlap !== rest.kinds && { type: typeOfKinds(overlap) }),
    ...(tag !== undefined && overlap & DICT && { not: { type: "object", required: [tag] } }),
    ...(!isListed()
      ? { anyOf: oneOf }
      : pairs.length === 1
        ? { allOf: oneOf }
        : { anyOf: pairs.map((allOf) => ({ allOf })) }),
  };
  return [{ title: "Only one alternative may fit", if: condition, then: { oneOf } }];
}

/** A key for which no two of these demands allow the same value. */
function tagOf(all: Clauses, demands: readonly Demand[]): string | undefined {
  const valuesAt = (key: string) => (demand: Demand) => {
    const { clauses, kinds } = all.demandOf(schemasOfKey(demand.clauses, key));
    return allowedValues(clauses, kinds);
  };
  const [first, second] = demands;
  if (!first || !second) return undefined;
  return namedKeys(first.clauses).find(
    (key) => areApart([first, second].map(valuesAt(key))) && areApart(demands.map(valuesAt(key))),
  );
}

function areApart(lists: readonly (unknown[] | undefined)[]): boolean {
  const signatures = new Signatures();
  const values = lists.flatMap((list) => [...new Set(list?.map((value) => signatures.of(value)))]);
  return !lists.includes(undefined) && new Set(values).size === values.length;
}
