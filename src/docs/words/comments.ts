import { NULL } from "../../rules/kind.js";
import type { Rule } from "../../rules/rule.js";
import type { Inline } from "../markdown/inline.js";
import { parseComment } from "../markdown/parse-comment.js";
import type { Form, Value } from "../model/forms.js";
import { listsValues } from "../model/limits.js";
import { closed } from "./notes.js";

/** The forms of a value, without that of `null` unless it is the only one. */
export function realForms({ forms }: Value): readonly Form[] {
  const real = forms.filter(({ kinds }) => kinds !== NULL);
  return real.length > 0 ? real : forms;
}

/** The rules that hold in every form of a value. */
export function sharedRules(value: Value): Rule[] {
  const [first, ...others] = realForms(value);
  return first?.rules.filter((rule) => others.every(({ rules }) => rules.includes(rule))) ?? [...value.rules];
}

/** What a value is for: the comments that all its forms have. */
export function commentOf(value: Value): string | undefined {
  const forms = realForms(value);
  const [first = [], ...others] = forms.map(commentsOf);
  const common = first.filter((comment) => others.every((list) => list.includes(comment)));
  const whole = common.filter((comment) => !common.some((other) => other !== comment && other.includes(comment)));
  if (whole.length > 0) return whole.join("\n\n");
  // The comments of constants are their meanings.
  if (forms.length > 1 && forms.every(({ rules }) => rules.some(listsValues))) return undefined;
  const title = value.path.length > 0 && forms.length === 1 ? forms[0]?.blocks[0]?.settings.title : undefined;
  return value.rules.find(({ comment }) => comment)?.comment ?? title;
}

/** What is said of one form alone, as a phrase. `said` is the comment of the whole value. */
export function meaningOf(form: Form, said: string | undefined): Inline[] {
  const own = commentsOf(form).findLast((comment) => !said?.includes(comment));
  return asPhrase(own);
}

/** A comment without its full stop. */
export function asPhrase(comment: string | undefined): Inline[] {
  return parseComment((comment ?? "").trim().replace(/(?<!\.)\.$/, ""));
}

/** The warning that a deprecated key starts with; nothing for any other. */
export function formatDeprecation(deprecated: Rule["deprecated"]): Inline[] {
  if (!deprecated) return [];
  const advice = typeof deprecated === "string" ? parseComment(deprecated) : [];
  const label: Inline = { style: "strong", inside: [advice.length > 0 ? "Deprecated:" : "Deprecated."] };
  return advice.length > 0 ? closed([label, " ", ...advice]) : [label];
}

/** The same inside a sentence, for one form or the items. */
export function deprecationPhrase(rules: readonly Rule[]): Inline[] {
  const { deprecated } = rules.find((rule) => rule.deprecated) ?? {};
  if (!deprecated) return [];
  return deprecated === true ? ["deprecated"] : ["deprecated: ", ...asPhrase(deprecated)];
}

function commentsOf({ rules, blocks }: Form): string[] {
  const all = [...rules.map(({ comment }) => comment), ...blocks.map(({ settings }) => settings.comment)];
  return [...new Set(all.filter((comment): comment is string => Boolean(comment?.trim())))];
}
