import { type Dict, getOwn, isDict } from "../../base/dict.js";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import { quote } from "../../base/text.js";
import { timedTest } from "../../node/timed-test.js";
import { DICT, kindOf, LIST } from "../../rules/kind.js";
import type { Bundle } from "../model/bundle.js";
import { isAlias, KEYWORDS, mapSubschemas } from "../model/keywords.js";
import type { Schema } from "../model/schema.js";
import { allowedValues, argumentsOf, branchesOf, requiredKeys } from "../model/summary.js";
import type { Clause, Clauses, Demand } from "./clauses.js";

// How many demands one question may look at, and how far in.
const MAX_EFFORT = 400;
const MAX_DEPTH = 5;

/** Searches a text from a schema with a pattern of that schema. */
export function matches(source: string, text: string): boolean {
  const regex = new RegExp(source, "u");
  // No pattern takes long on a text this short, and a timed search is dear.
  const outcome = text.length < 16 ? regex.test(text) : timedTest(regex, text, DEFAULT_LIMITS.patternMs);
  if (outcome === undefined) throw new Error(`the pattern ${quote(source)} takes too long on ${quote(text)}`);
  return outcome;
}

/** The schemas that the value of one key of a dict must pass. */
export function schemasOfKey(clauses: readonly Clause[], key: string): Schema[] {
  const named = clauses.map((clause) => getOwn(clause.properties ?? {}, key) as Schema | undefined);
  const others = clauses.flatMap((clause, index) => {
    const patterns = Object.entries((clause.patternProperties ?? {}) as Record<string, Schema>);
    const matching = patterns.filter(([source]) => matches(source, key)).map(([, schema]) => schema);
    const isNamed = named[index] !== undefined || matching.length > 0;
    return isNamed ? matching : [(clause.additionalProperties ?? true) as Schema];
  });
  return [...named.filter((schema) => schema !== undefined), ...others];
}

/** Tells whether a clause gives the items of a list different schemas by their position. */
export function isTuple(clause: Clause): boolean {
  return "prefixItems" in clause;
}

/** The schemas that every item of a list must pass. */
export function schemasOfItems(clauses: readonly Clause[]): Schema[] {
  const uniform = clauses.filter((clause) => !isTuple(clause));
  return argumentsOf<Schema>(uniform, "items");
}

/** The keys of a schema that says nothing but `required`. */
export function onlyRequired(schema: unknown): string[] | undefined {
  const keywords = isDict(schema) ? Object.keys(schema).filter((one) => one !== "description" && one !== "title") : [];
  return keywords.join() === "required" ? ((schema as Dict).required as string[]) : undefined;
}

/**
 * A schema without what its branches repeat of the `properties` of some clauses that hold anyway. Many schemas repeat a
 * key beside `required`, which would be checked twice and described twice.
 */
export function withoutRepeats(bundle: Bundle, schema: Dict, clauses: readonly Clause[]): Dict {
  const isRepeat = (key: string, inner: Schema) => {
    const demanded = argumentsOf<Dict>(clauses, "properties").flatMap((properties) =>
      bundle.partsOf((getOwn(properties, key) ?? true) as Schema),
    );
    return bundle.partsOf(inner).every((part) => isAlias(part) || demanded.includes(part));
  };
  return mapSubschemas(schema, (inner, [keyword, key]) => {
    if (keyword === "properties") return isRepeat(String(key), inner) ? true : inner;
    return isDict(inner) && KEYWORDS.get(String(keyword))?.isLogic ? withoutRepeats(bundle, inner, clauses) : inner;
  });
}

/** The kinds of value that may meet a demand. A kind that this leaves out surely cannot. */
export function possibleKinds(all: Clauses, top: Demand): number {
  let effort = MAX_EFFORT;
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
    if (kinds === 0 || depth > MAX_DEPTH || effort-- <= 0) return kinds;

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
