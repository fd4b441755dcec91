import { type Dict, getOwn } from "../../base/dict.js";
import type { Path } from "../../base/path.js";
import type { Schema } from "../model/draft.js";
import { argumentsOf, hasOnly } from "../model/outline.js";
import { DICT } from "../../rules/kind.js";
import { type Explainer, jsonKindOf } from "./explainer.js";
import { missing, type Mistake } from "./mistakes.js";
import { formatCondition, formatKeys } from "./word-schema.js";

const DEEPEST_READ = 3;

/** The mistakes that the `then` or `else` of a schema finds. */
export function explainIf(explainer: Explainer, part: Dict, value: unknown): Mistake[] {
  if (!("if" in part) || explainer.isOpen([part.if], value)) return [];
  const isMet = explainer.holds(part.if as Schema, value);
  const mistakes = explainer.explain(((isMet ? part.then : part.else) ?? true) as Schema, value);
  if (mistakes.length === 0 || jsonKindOf(value) !== DICT) return mistakes;
  return withReason(explainer, part.if as Schema, isMet, value as Dict, mistakes);
}

/** The mistakes that a schema finds because certain keys are given. */
export function explainDependents(explainer: Explainer, part: Dict, dict: Dict): Mistake[] {
  const isAbsent = (key: string) => getOwn(dict, key) === undefined;
  const dependents = [part.dependentRequired, part.dependentSchemas].flatMap((one) => Object.entries(one ?? {}));
  return dependents.flatMap(([key, needs]) => {
    if (isAbsent(key)) return [];
    const mistakes = Array.isArray(needs)
      ? needs.filter(isAbsent).map(missing)
      : explainer.explain(needs as Schema, dict);
    return mistakes.map((one) =>
      because(one.path[0] === key ? undefined : `when ${formatKeys([key])} is given`, [], one),
    );
  });
}

/** Gives some mistakes of a dict the reason that a condition holds, or that it does not. */
export function withReason(
  explainer: Explainer,
  condition: Schema,
  isMet: boolean,
  dict: Dict,
  mistakes: Mistake[],
): Mistake[] {
  const outline = explainer.outline(condition);
  const [negated, ...more] = argumentsOf<Schema>(outline.parts, "not");
  if (negated !== undefined && more.length === 0 && hasOnly(outline, "not"))
    return withReason(explainer, negated, !isMet, dict, mistakes);
  // A condition on a key holds also where that key is not there.
  const absent = isMet ? [...outline.keys.keys()].find((key) => getOwn(dict, key) === undefined) : undefined;
  const words =
    absent === undefined ? formatCondition(explainer.tests.bundle, condition) : `${formatKeys([absent])} is not given`;
  const reads = pathsReadBy(explainer, condition, []);
  return mistakes.map((mistake) => because(words && `${isMet ? "when" : "unless"} ${words}`, reads, mistake));
}

/** Says why a mistake is one, unless it lies too deep for that to help: `when mode is "tls"`. */
function because(reason: string | undefined, paths: readonly Path[], mistake: Mistake): Mistake {
  const { code, message, needs, condition, path } = mistake;
  const reads = [...(mistake.reads ?? []), ...paths];
  const isNear = path.length <= (code === "missing" || code === "conflict" ? 2 : 1);
  if (reason === undefined || condition !== undefined || code === "unknown" || !isNear) return { ...mistake, reads };
  const plain = code === "missing" && !needs ? "is missing, but is required" : message.replace(/ here$/, "");
  return { ...mistake, message: plain, condition: reason, reads, redacted: mistake.redacted ?? message };
}

function pathsReadBy(explainer: Explainer, schema: Schema, path: Path): Path[] {
  const { keys } = explainer.outline(schema);
  if (keys.size === 0 || path.length === DEEPEST_READ) return path.length === 0 ? [] : [path];
  return [...keys].flatMap(([key, schemas]) => schemas.flatMap((one) => pathsReadBy(explainer, one, [...path, key])));
}
