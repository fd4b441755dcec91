import { type Dict, getOwn } from "../../base/dict.js";
import { joinWords } from "../../base/text.js";
import type { Schema } from "../model/draft.js";
import { branchesOf, hasOnly, type Outline } from "../model/outline.js";
import { formatValues } from "../../rules/keys/values.js";
import { DICT, INT, LIST, NUMBER } from "../../rules/kind.js";
import { withReason } from "./explain-condition.js";
import { type Explainer, jsonKindOf } from "./explainer.js";
import { forbidden, type Mistake, together, under, unexpected } from "./mistakes.js";
import { givenKeys } from "./unevaluated.js";
import { formatSchema } from "./word-schema.js";

const MAX_NAMED = 3;

/** The mistake of a value that passes a schema which it must not pass. */
export function explainNot(explainer: Explainer, schema: Schema, value: unknown): Mistake {
  const outline = explainer.outline(schema);
  const { parts, keywords, keys, required } = outline;
  const kind = jsonKindOf(value);
  if (keywords.size === 0) return forbidden();
  const [branches, ...others] = parts.flatMap((part) => (branchesOf(part) ? [branchesOf(part) as Schema[]] : []));
  if (branches && others.length === 0 && hasOnly(outline, "type", "anyOf", "oneOf")) {
    return explainNot(explainer, branches.find((branch) => explainer.holds(branch, value)) as Schema, value);
  }
  const named = kind === DICT ? givenKeys(value as Dict).filter((key) => required.includes(key) || keys.has(key)) : [];
  const last = named.findLast((key) => !keys.has(key)) ?? named.at(-1);
  if (last !== undefined && hasOnly(outline, "type", "properties", "required")) {
    const schemasOf = (key: string) => keys.get(key)?.filter((one) => explainer.outline(one).keywords.size > 0) ?? [];
    const isSet = (one: Schema) =>
      named.length > 1 && hasOnly(explainer.outline(one), "minLength", "minItems", "minProperties", "type");
    if (named.every((key) => schemasOf(key).every(isSet))) return together(named);
    const rest = named.filter((key) => key !== last).map((key) => [key, schemasOf(key)[0] ?? true]);
    const mistake = under(last, explainNot(explainer, schemasOf(last)[0] ?? true, getOwn(value as Dict, last)));
    const conflict: Mistake = { ...mistake, code: "conflict" };
    return withReason(explainer, { properties: Object.fromEntries(rest) }, true, value as Dict, [
      conflict,
    ])[0] as Mistake;
  }
  const redacted = "has a value that is not allowed";
  if (outline.values && !(kind & (LIST | DICT)))
    return {
      code: "range",
      path: [],
      message: `must not be ${formatValues(outline.values)}`,
      redacted,
      ...(outline.values.length > 1 && { found: value }),
    };
  const message = `must not be ${formatSchema(explainer.tests.bundle, schema, kind === INT ? NUMBER : kind)}`;
  return { code: "range", path: [], message, redacted, ...(!(kind & (LIST | DICT)) && { found: value }) };
}

/** The mistake of a value that passes several schemas, of which it must pass only one. */
export function fitsSeveral(explainer: Explainer, schemas: readonly Schema[], value: unknown): Mistake {
  const kind = jsonKindOf(value);
  const base = { code: "any_of" as const, path: [], redacted: "fits more than one of its alternatives" };
  if (kind === DICT) {
    // The keys that ask for one alternative and not for all.
    const needs = schemas.map((schema) => neededKeys(explainer, schema, value as Dict));
    const telling = needs.flatMap((keys) => keys.find((key) => !needs.every((other) => other.includes(key))) ?? []);
    const keys = givenKeys(value as Dict).filter((key) => telling.includes(key));
    if (keys.length > 1) return together(keys);
  }
  // A schema that only names keys lets all other kinds of value pass.
  const namesKeys = ({ keys, required, kinds }: Outline) => kinds & DICT && keys.size + required.length > 0;
  if (kind !== DICT && schemas.every((one) => namesKeys(explainer.outline(one)))) return unexpected(value, DICT);
  const words = [
    ...new Set(schemas.map((one) => formatSchema(explainer.tests.bundle, one, kind === INT ? NUMBER : kind))),
  ];
  const forms =
    words.length > 1
      ? joinWords(
          words.slice(0, MAX_NAMED).map((one) => `as ${one}`),
          "and",
        )
      : `in ${schemas.length} ways`;
  const message = `is ambiguous: it can be read ${forms}, and only one reading may fit`;
  if (kind === DICT) return { ...base, message, hint: "add a key that only one of them has" };
  if (kind === LIST && (value as unknown[]).length === 0) return { ...base, message: "must not be an empty list" };
  return { ...base, message, ...(kind !== LIST && { found: value }) };
}

function neededKeys(explainer: Explainer, schema: Schema, dict: Dict): string[] {
  const { parts, required } = explainer.outline(schema);
  const holding = parts.map((part) => branchesOf(part)?.find((branch) => explainer.holds(branch, dict)) ?? true);
  return [...required, ...holding.flatMap((branch) => neededKeys(explainer, branch, dict))];
}
