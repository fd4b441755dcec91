import { type Dict, getOwn } from "../../base/dict.js";
import { plural } from "../../base/text.js";
import { nameSchema } from "../describe/name-schema.js";
import { givenKeys } from "../model/limits.js";
import type { Schema } from "../model/schema.js";
import { containsBounds, keysKnownTo, type SchemaSummary } from "../model/summary.js";
import { meantBranches } from "./explain-union.js";
import { type Explaining, missing, must, type SchemaFinding, under, unnamedKey } from "./findings.js";
import { schemasNaming, unevaluatedMembers } from "./member-tests.js";

/** The findings in the keys of a dict and in their values. */
export function explainDict(explainer: Explaining, { parts, required }: SchemaSummary, dict: Dict): SchemaFinding[] {
  const { tests, context } = explainer;
  const inValue = (schema: unknown, key: string) => inMember(explainer, schema, dict, key);
  const ofKey = (part: Dict, key: string): SchemaFinding[] => {
    const named = schemasNaming(tests, part, key, context);
    if (named.length > 0) return named.flatMap((schema) => inValue(schema, key));
    if (part.additionalProperties !== false) return inValue(part.additionalProperties, key);
    const known = Object.keys(part.properties ?? {});
    const patterns = Object.keys(part.patternProperties ?? {});
    if (known.length > 0 || patterns.length === 0) return [unnamedKey(key, known)];
    return inName(explainer, { anyOf: patterns.map((pattern) => ({ pattern })) }, key);
  };
  const unevaluated = (part: Dict) =>
    leftOver(explainer, part, "unevaluatedProperties", dict).flatMap((key) =>
      part.unevaluatedProperties === false
        ? unnamedKey(
            String(key),
            [...keysKnownTo(tests.bundle, part)].filter((one) => one !== key),
          )
        : inValue(part.unevaluatedProperties, String(key)),
    );
  return [
    ...required.filter((key) => getOwn(dict, key) === undefined).map(missing),
    ...givenKeys(dict).flatMap((key) =>
      parts.flatMap((part) => [...inName(explainer, part.propertyNames, key), ...ofKey(part, key)]),
    ),
    ...parts.flatMap(unevaluated),
  ];
}

/** The findings in the items of a list. */
export function explainList(explainer: Explaining, { parts }: SchemaSummary, list: unknown[]): SchemaFinding[] {
  return parts.flatMap((part): SchemaFinding[] => {
    const first = (part.prefixItems ?? []) as Schema[];
    const isTooLong = part.items === false && list.length > first.length;
    const tooLong = must("length", `have at most ${plural(first.length, "item")}`);
    return [
      ...(isTooLong ? [{ ...tooLong, foundWords: String(list.length) }] : []),
      ...list.flatMap((_, index) => inMember(explainer, first[index] ?? (part.items || true), list, index)),
      ...ofContains(explainer, part, list),
      ...leftOver(explainer, part, "unevaluatedItems", list).flatMap((index) =>
        inMember(explainer, part.unevaluatedItems, list, index),
      ),
    ];
  });
}

function inMember(explainer: Explaining, schema: unknown, outer: object, step: string | number): SchemaFinding[] {
  return explainer.explain((schema ?? true) as Schema, getOwn(outer, step)).map((finding) => under(step, finding));
}

function inName(explainer: Explaining, schema: unknown, key: string): SchemaFinding[] {
  return explainer.explain((schema ?? true) as Schema, key).map(({ code, message, allowed }) => {
    if (code === "values" || code === "conflict") return unnamedKey(key, allowed?.map(String) ?? []);
    return { code: "unknown", path: [key], message: `has a name that ${message}`, isAboutKey: true };
  });
}

function ofContains(explainer: Explaining, part: Dict, list: unknown[]): SchemaFinding[] {
  if (!("contains" in part)) return [];
  const schema = part.contains as Schema;
  const count = list.filter((item) => explainer.holds(schema, item)).length;
  const { least, most } = containsBounds(part);
  if ((count >= least && count <= most) || explainer.isUnknown(list)) return [];
  const bound = count < least ? least : most;
  const items = `have ${count < least ? "at least" : "at most"} ${plural(bound, "item")}`;
  const demand = `${items} that ${bound === 1 ? "is" : "are each"} ${nameSchema(explainer.tests.bundle, schema)}`;
  return [{ ...must("range", demand), redacted: `must ${items} of a certain form`, foundWords: String(count) }];
}

/** Where no branch of a union holds, the keys of the one that was meant are no further findings. */
function leftOver(explainer: Explaining, part: Dict, keyword: string, value: Dict | unknown[]): (string | number)[] {
  if ((part[keyword] ?? true) === true) return [];
  return unevaluatedMembers(explainer.tests, part, value, explainer.context, (branches) => {
    const holding = branches.filter((branch) => explainer.holds(branch, value));
    return holding.length > 0 ? holding : meantBranches(explainer, branches, value);
  });
}
