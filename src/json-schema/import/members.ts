import { type Dict, getOwn, isDict, orderedKeys } from "../../base/dict.js";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import { quote } from "../../base/text.js";
import { timedTest } from "../../node/timed-test.js";
import type { Bundle } from "../model/bundle.js";
import { isAlias, KEYWORDS, mapSubschemas } from "../model/keywords.js";
import type { Schema } from "../model/schema.js";
import { argumentsOf, requiredKeys } from "../model/summary.js";
import type { Clause } from "./clauses.js";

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
  return argumentsOf<Schema>(
    clauses.filter((clause) => !isTuple(clause)),
    "items",
  );
}

/** The keys of a schema that says nothing but `required`. */
export function onlyRequired(schema: unknown): string[] | undefined {
  const keywords = isDict(schema) ? Object.keys(schema).filter((one) => one !== "description" && one !== "title") : [];
  return keywords.join() === "required" ? ((schema as Dict).required as string[]) : undefined;
}

/** The keys that get a rule. */
export function namedKeys(clauses: readonly Clause[]): string[] {
  return [...new Set([...argumentsOf<Dict>(clauses, "properties").flatMap(orderedKeys), ...requiredKeys(clauses)])];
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
