import type { Dict } from "../../base/dict.js";
import { formatPath } from "../../base/path.js";
import type { SpecSecrets } from "../../secrets/spec-secrets.js";
import type { Block } from "../../rules/block.js";
import { equal } from "../../rules/deep-values.js";
import { parseRootPath, pathOfReference } from "../../rules/reference.js";
import type { Rule } from "../../rules/rule.js";
import { listOf } from "../../rules/spec.js";
import type { Phrase, Step } from "../../rules/step.js";
import type { Form } from "./forms.js";

/** The steps that say what a value must be, beyond its type and its listed values. */
export function limitSteps({ steps }: Rule): Step[] {
  return steps.filter(({ stage, key }) => (stage === "early" || stage === "late") && key !== "values");
}

/** Tells whether a rule lists its values. */
export function listsValues({ values }: Rule): boolean {
  return Boolean(values?.length);
}

/** The values that all these rules allow; `undefined` unless one of them lists some that may be shown. */
export function valuesOf({ rules }: Pick<Form, "rules">, specSecrets: SpecSecrets): unknown[] | undefined {
  const lists = rules.filter(listsValues).map((rule) => specSecrets.shown(rule, "values") as unknown[] | undefined);
  if (lists.includes(undefined)) return undefined;
  const [first, ...others] = lists;
  return first?.filter((value) => others.every((list) => list?.some((one) => equal(one, value))));
}

/** When a key is required, if that depends on other keys. */
export function conditionsOf({ steps }: Rule, specSecrets: SpecSecrets): Phrase[] {
  const wordsOf = (step: Step): Phrase => {
    const { reads = [] } = step;
    // A step knows the secrets that it reads, but not that its own block is inside one.
    if (!reads.some(({ field }) => field && specSecrets.covers(field.rule))) return step.words();
    return reads.flatMap((other, at) => [
      at ? " and " : "required for certain values of ",
      { code: formatPath(pathOfReference(other)) },
    ]);
  };
  return steps.filter(({ stage }) => stage === "absent").map(wordsOf);
}

/** The keys that may not be given together with a key of a block, whichever of the two says so. */
export function rivalsOf(rule: Rule, block: Block): string[] {
  const readBy = (one: Rule) => one.step("conflicts")?.reads ?? [];
  const own = readBy(rule).filter(({ field }) => field?.rule !== rule);
  const others = block.conditional.filter(
    (one) => one.rule !== rule && readBy(one.rule).some(({ field }) => field?.rule === rule),
  );
  return [...own.map(({ name, path }) => (path ? formatPath([...path]) : name)), ...others.map(({ key }) => key)];
}

/** The names that a key had before, or its earlier paths from the top of the file. */
export function earlierNamesOf({ written }: Rule): string[] {
  return listOf(written.renamed_from).map((name) => parseRootPath(name)?.join(".") ?? name);
}

/** Tells whether a rule lets no value pass, which is how a JSON Schema forbids a key. */
export function forbids(rule: Rule): boolean {
  return rule.step("json_schema")?.argument === false;
}

/** Tells whether the file's own program fills in a block that is left out. Its example, if it has one, is that default. */
export function isStatedDefault({ written }: Rule): boolean {
  return (written as Dict)["x-default"] === true;
}
