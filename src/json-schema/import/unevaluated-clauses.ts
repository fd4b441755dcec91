import { type Dict, dictOf, orderedKeys } from "../../base/dict.js";
import type { Bundle } from "../model/bundle.js";
import type { Schema } from "../model/draft.js";
import { argumentsOf } from "../model/outline.js";
import { DICT, LIST } from "../../rules/kind.js";
import { type Clause, pick } from "./clauses.js";

const CONDITIONAL = ["anyOf", "oneOf", "if", "then", "else", "dependentSchemas"];

/**
 * The clauses for the `unevaluatedProperties` and `unevaluatedItems` of a schema, each with the kinds of value that it
 * is about. One that rule keys cannot say is wrapped in `allOf`.
 */
export function unevaluatedClauses(bundle: Bundle, schema: Dict): [Clause, number][] {
  const clauses: [Clause, number][] = [];
  const asks = (keyword: string, covering: string) =>
    (schema[keyword] ?? true) !== true &&
    !bundle.partsOf(schema).some((part) => covering in part || (part !== schema && keyword in part));
  if (asks("unevaluatedItems", "items")) clauses.push([{ allOf: [schema] }, LIST]);
  if (asks("unevaluatedProperties", "additionalProperties")) clauses.push([ofProperties(bundle, schema), DICT]);
  return clauses;
}

/** Where no branch or condition names a further key, the keyword is `additionalProperties` across all parts. */
function ofProperties(bundle: Bundle, schema: Dict): Clause {
  const parts = bundle.partsOf(schema);
  const namesIn = (some: Iterable<Dict>, keyword: string) =>
    new Set(argumentsOf<Dict>([...some], keyword).flatMap(orderedKeys));
  const named = ["properties", "patternProperties"].flatMap((keyword) => {
    const names = [...namesIn(parts, keyword)];
    return names.length === 0 ? [] : [[keyword, dictOf(names.map((name) => [name, true]))] as const];
  });
  const reached = new Set(parts);
  for (const part of reached) {
    const inner = CONDITIONAL.flatMap((keyword) =>
      keyword === "dependentSchemas" ? Object.values(part[keyword] ?? {}) : (part[keyword] ?? []),
    );
    for (const one of inner.flatMap((branch) => bundle.partsOf(branch as Schema))) reached.add(one);
  }
  const isFixed =
    ["properties", "patternProperties"].every(
      (keyword) => namesIn(reached, keyword).size === namesIn(parts, keyword).size,
    ) &&
    ![...reached].some(
      (part) => "additionalProperties" in part || (part !== schema && "unevaluatedProperties" in part),
    );
  const { unevaluatedProperties } = schema;
  if (isFixed) return { ...Object.fromEntries(named), additionalProperties: unevaluatedProperties };
  const allOf = parts.flatMap((part) => pick(part, ...CONDITIONAL));
  return { allOf: [{ ...Object.fromEntries(named), allOf, unevaluatedProperties }] };
}
