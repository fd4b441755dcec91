import type { Rule } from "../../rules/rule.js";
import { listOf } from "../../rules/spec.js";
import { type Inline, isBreak, joinInline } from "../markdown/inline.js";
import type { Row } from "./rows.js";
import { wordForm } from "./word-form.js";
import { wordRule } from "./word-rule.js";
import { codeList, type Wording } from "./wording.js";

const MOST_VARIABLES = 4;

/** All that is said about a key beyond its comment, type and default, as phrases. */
export function wordKey(row: Row, variables: readonly string[], wording: Wording): Inline[][] {
  const { rule, block, forms } = row;
  const rivals = block.conflicts.flatMap(([a, b]) => (a.rule === rule ? b.key : b.rule === rule ? a.key : []));
  const earlierNames = listOf(rule.written.renamed_from);
  return [
    ...forms.map((form) => wordForm(form, row.steps, wording)),
    rule.secret ? ["secret"] : [],
    rule.required ? [] : wordCondition(rule, wording),
    ...wordRule(rule, wording),
    rivals.length > 0 ? ["cannot be given together with ", ...codeList(rivals, "or")] : [],
    earlierNames.length > 0 ? ["formerly ", ...codeList(earlierNames, "or")] : [],
    // A prefix can set a whole block too, as JSON, but people look for the variables of its keys.
    rule.written.env || !rule.onDict?.fields.length ? wordVariables(rule, variables) : [],
  ].toSorted((a, b) => Number(a.some(isBreak)) - Number(b.some(isBreak))); // What has lines of its own comes last.
}

function wordCondition({ requiredIf }: Rule, { concealment }: Wording): Inline[] {
  if (requiredIf === undefined) return [];
  const isHidden = requiredIf.terms.some((term) =>
    [term.field() ?? []].flat().some(({ rule }) => concealment.covers(rule)),
  );
  const keys = requiredIf.terms.map(({ key }) => key);
  return isHidden ? ["required for certain values of ", ...codeList(keys, "and")] : requiredIf.words();
}

function wordVariables({ secret, written }: Rule, names: readonly string[]): Inline[] {
  if (names.length === 0) return [];
  const shown = names.slice(0, MOST_VARIABLES).map((code): Inline[] => [{ code }]);
  if (names.length > MOST_VARIABLES) shown.push([`${names.length - MOST_VARIABLES} more`]);
  if (secret && written.env) shown.push(["a file named in ", { code: `${written.env}_FILE` }]);
  return ["environment: ", ...joinInline(shown, ", ", secret && written.env ? ", or " : ", ")];
}
