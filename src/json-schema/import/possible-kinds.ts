import { DICT, kindOf, LIST } from "../../rules/kind.js";
import type { Schema } from "../model/schema.js";
import { allowedValues, argumentsOf, branchesOf, requiredKeys } from "../model/summary.js";
import type { Clause, Clauses, Demand } from "./clauses.js";
import { matches, onlyRequired, schemasOfItems, schemasOfKey } from "./members.js";

// How many demands one question may look at, and how far in.
const EFFORT = 400;
const DEPTH = 5;

/** The kinds of value that may meet a demand. A kind that this leaves out surely cannot. */
export function possibleKinds(all: Clauses, top: Demand): number {
  let effort = EFFORT;
  const ofSchemas = (schemas: Schema[], depth: number) => visit(all.demandOf(schemas), depth + 1);
  const visit = (demand: Demand, depth: number): number => {
    const { clauses } = demand;
    const patterns = argumentsOf<string>(clauses, "pattern");
    const fits = (value: unknown) => typeof value !== "string" || patterns.every((one) => matches(one, value));
    const values = allowedValues(clauses, demand.kinds)?.filter(fits);
    let kinds = values?.reduce((found: number, value) => found | kindOf(value), 0) ?? demand.kinds;
    const required = requiredKeys(clauses);
    for (const not of argumentsOf<Schema>(clauses, "not")) {
      const refused = all.demandOf([not]);
      if (refused.clauses.length === 0) kinds &= ~refused.kinds;
      if (onlyRequired(not)?.every((key) => required.includes(key))) kinds = 0;
    }
    if (kinds === 0 || depth > DEPTH || effort-- <= 0) return kinds;

    if (kinds & DICT && required.some((key) => ofSchemas(schemasOfKey(clauses, key), depth) === 0)) kinds &= ~DICT;
    const hasItems = argumentsOf<number>(clauses, "minItems").some((least) => least > 0);
    if (kinds & LIST && hasItems && ofSchemas(schemasOfItems(clauses), depth) === 0) kinds &= ~LIST;
    const union = clauses.find(branchesOf);
    if (union === undefined || kinds === 0) return kinds;
    if ("oneOf" in union) kinds &= ~kindsOfSeveral(all, branchesOf(union) ?? []);
    const rest = without({ ...demand, kinds }, union);
    return (branchesOf(union) ?? []).reduce(
      (found, branch) => (found === kinds ? found : found | visit(both(all, rest, [branch]), depth + 1)),
      0,
    );
  };
  return visit(top, 0);
}

/** The kinds of which every value passes two or more of some schemas, as any text passes those that only name keys. */
function kindsOfSeveral(all: Clauses, schemas: readonly Schema[]): number {
  let [once, twice] = [0, 0];
  for (const schema of schemas) {
    const kinds = all.freeKinds(schema);
    twice |= once & kinds;
    once |= kinds;
  }
  return twice;
}

/** A demand, less one of its clauses. */
export function without(demand: Demand, clause: Clause): Demand {
  return { ...demand, clauses: demand.clauses.filter((one) => one !== clause) };
}

/** What a value must satisfy to meet a demand and pass some schemas too. */
export function both(all: Clauses, demand: Demand, schemas: readonly Schema[]): Demand {
  const added = all.demandOf(schemas, demand.kinds);
  return { ...added, clauses: [...new Set([...demand.clauses, ...added.clauses])] };
}
