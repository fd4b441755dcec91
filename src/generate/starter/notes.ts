import { groupBy } from "../../base/group-by.js";
import type { Path } from "../../base/path.js";
import { joinWords } from "../../base/text.js";
import type { MemberNote } from "../../formats/write-document.js";
import type { Block, Field } from "../../rules/block.js";
import { rulesAt } from "../../rules/graph.js";
import { DICT, LIST } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import { isSecret } from "../../rules/secrets.js";
import { plainPhrase } from "../../rules/step.js";
import { nounOf } from "../../rules/wrong-type.js";
import type { SpecSecrets } from "../../secrets/spec-secrets.js";

/** The group of a key, and the comment above it: the spec's own, and then what the value must be. */
export function noteAt(root: Rule, path: Path, specSecrets: SpecSecrets): MemberNote {
  const rules = rulesAt(root, path);
  const [rule] = rules;
  const { title, comment } = root.block?.settings ?? {};
  if (path.length === 0) return { comment: [title, comment].filter(Boolean).join("\n") };
  const key = path.at(-1);
  const isNamed =
    typeof key === "string" && rulesAt(root, path.slice(0, -1)).some(({ onDict }) => onDict?.named.has(key));
  if (rule === undefined || !isNamed) return {};
  const facts = [
    rule.onDict?.fields.length && rule.kinds === DICT ? "" : formatExpected(rule, specSecrets),
    rule.required ? "required" : "",
    rules.some(isSecret) ? "secret" : "",
    rule.env.length === 0 ? "" : `${joinWords(rule.env, "or")} can set it`,
  ].filter(Boolean);
  const lines = [rule.comment, facts.length > 0 && `(${facts.join("; ")})`];
  return { comment: lines.filter(Boolean).join("\n"), group: rule.group };
}

/** Puts those with no group first, and then each group where it first appears. */
export function inGroups<Item>(items: readonly Item[], groupOf: (item: Item) => string | undefined): Item[] {
  const groups = groupBy(items, groupOf);
  const named = [...groups].filter(([group]) => group !== undefined).flatMap(([, members]) => members);
  return [...(groups.get(undefined) ?? []), ...named];
}

/** What a value must be, in one line of plain text: `an integer, at most 10`. */
export function formatExpected(rule: Rule, specSecrets: SpecSecrets): string {
  // A function's name and a JSON Schema would tell the reader nothing.
  const shown = rule.steps.filter(
    ({ key, isExternal, overlaps }) => !isExternal && !overlaps && (key !== "values" || specSecrets.shown(rule, key)),
  );
  return [nounOf(rule), ...shown.map((step) => plainPhrase(step.words()))].join(", ");
}

/** The rule of the items, if a rule is for lists alone. */
export function itemRuleOf(rule: Rule): Rule | undefined {
  const isList = rule.kinds === LIST || rule.onList?.self?.kinds === LIST;
  return isList ? rule.onList?.rest : undefined;
}

/** Tells whether it matters that a key is given, so that writing out its default could cause a conflict. */
export function mayConflict(block: Block, field: Field): boolean {
  const reads = ({ rule }: Field) => rule.given.some((step) => step.reads?.some((other) => other.field === field));
  return field.rule.given.length > 0 || block.conditional.some(reads);
}
