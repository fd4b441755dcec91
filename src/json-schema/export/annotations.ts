import type { Dict } from "../../base/dict.js";
import { copy } from "../../rules/copy.js";
import type { Rule } from "../../rules/rule.js";
import type { Concealment } from "../../generate/concealment.js";

/** What an editor shows of a rule. */
export function annotationsOf(rule: Rule, concealment: Concealment): Dict {
  const { comment, deprecated, secret } = rule;
  const [fallback, example] = [concealment.usable(rule, "default"), concealment.usable(rule, "example")];
  return {
    ...descriptionOf(comment),
    ...(fallback !== undefined && !rule.required && { default: copy(fallback) }),
    ...(example !== undefined && { examples: [copy(example)] }),
    ...(deprecated && { deprecated: true }),
    ...(typeof deprecated === "string" && deprecated && { deprecationMessage: deprecated }),
    ...(secret && { writeOnly: true }),
  };
}

/** A comment is Markdown, which editors render only under a keyword of their own. */
export function descriptionOf(comment: string | undefined): Dict {
  return comment ? { description: comment, markdownDescription: comment } : {};
}
