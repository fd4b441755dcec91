import { type Dict, getOwn } from "../../base/dict.js";
import { plural } from "../../base/text.js";
import type { Schema } from "../model/draft.js";
import type { Outline } from "../model/outline.js";
import { explainUnion, keysKnownTo } from "./explain-union.js";
import type { Explainer } from "./explainer.js";
import { missing, type Mistake, under, unknownKey } from "./mistakes.js";
import { givenKeys, schemasNaming, unevaluatedMembers } from "./unevaluated.js";
import { formatSchema } from "./word-schema.js";

/** The mistakes in the keys of a dict and in their values. */
export function explainDict(explainer: Explainer, { parts, required }: Outline, dict: Dict): Mistake[] {
  const { tests, context } = explainer;
  const inValue = (schema: unknown, key: string) => inMember(explainer, schema, dict, key);
  const ofKey = (part: Dict, key: string): Mistake[] => {
    const named = schemasNaming(tests, part, key, context);
    if (named.length > 0) return named.flatMap((schema) => inValue(schema, key));
    if (part.additionalProperties !== false) return inValue(part.additionalProperties, key);
    const known = Object.keys(part.properties ?? {});
    const patterns = Object.keys(part.patternProperties ?? {});
    if (known.length > 0 || patterns.length === 0) return [unknownKey(key, known)];
    return inName(explainer, { anyOf: patterns.map((pattern) => ({ pattern })) }, key);
  };
  const unevaluated = (part: Dict) =>
    leftOver(explainer, part, "unevaluatedProperties", dict).flatMap((key) =>
      part.unevaluatedProperties === false
        ? unknownKey(
            String(key),
            [...keysKnownTo(explainer, part)].filter((one) => one !== key),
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

/** The mistakes in the items of a list. */
export function explainList(explainer: Explainer, { parts }: Outline, list: unknown[]): Mistake[] {
  return parts.flatMap((part): Mistake[] => {
    const first = (part.prefixItems ?? []) as Schema[];
    const isTooLong = part.items === false && list.length > first.length;
    const message = `must have at most ${plural(first.length, "item")}`;
    return [
      ...(isTooLong ? [{ code: "range" as const, path: [], message, foundWords: String(list.length) }] : []),
      ...list.flatMap((_, index) => inMember(explainer, first[index] ?? (part.items || true), list, index)),
      ...ofContains(explainer, part, list),
      ...leftOver(explainer, part, "unevaluatedItems", list).flatMap((index) =>
        inMember(explainer, part.unevaluatedItems, list, index),
      ),
    ];
  });
}

function inMember(explainer: Explainer, schema: unknown, outer: object, step: string | number): Mistake[] {
  return explainer.explain((schema ?? true) as Schema, getOwn(outer, step)).map((mistake) => under(step, mistake));
}

function inName(explainer: Explainer, schema: unknown, key: string): Mistake[] {
  return explainer.explain((schema ?? true) as Schema, key).map(({ code, message, allowed }) => {
    if (code === "values" || code === "conflict") return unknownKey(key, allowed?.map(String) ?? []);
    return { code: "unknown", path: [key], message: `has a name that ${message}`, isAboutKey: true };
  });
}

function ofContains(explainer: Explainer, part: Dict, list: unknown[]): Mistake[] {
  if (!("contains" in part)) return [];
  const schema = part.contains as Schema;
  const count = list.filter((item) => explainer.holds(schema, item)).length;
  const [least, most] = [Number(part.minContains ?? 1), Number(part.maxContains ?? Infinity)];
  if ((count >= least && count <= most) || explainer.isUnknown(list)) return [];
  const bound = count < least ? least : most;
  const redacted = `must have ${count < least ? "at least" : "at most"} ${plural(bound, "item")}`;
  const message = `${redacted} that ${bound === 1 ? "is" : "are each"} ${formatSchema(explainer.tests.bundle, schema)}`;
  return [{ code: "range", path: [], message, redacted: `${redacted} of a certain form`, foundWords: String(count) }];
}

/** Where no branch of a union holds, the keys of the one that was meant are no further mistakes. */
function leftOver(explainer: Explainer, part: Dict, keyword: string, value: Dict | unknown[]): (string | number)[] {
  if ((part[keyword] ?? true) === true) return [];
  return unevaluatedMembers(explainer.tests, part, value, explainer.context, (branches) => {
    const holding = branches.filter((branch) => explainer.holds(branch, value));
    return holding.length > 0 ? holding : explainUnion(explainer, branches, value).meant;
  });
}
