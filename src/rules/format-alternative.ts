import { formatPath } from "../base/path.js";
import { joinWords } from "../base/text.js";
import { allowedAt, requiredOf, tagsOf } from "./alternatives.js";
import { formatValues } from "./keys/values.js";
import type { Rule } from "./rule.js";
import { isInSecret } from "./secrets.js";
import { plainPhrase } from "./step.js";
import { nounOf } from "./wrong-type.js";

/** Words one alternative among those of a rule: `a dict whose kind is "file"`. */
export function formatAlternative(rule: Rule, alternative: Rule): string {
  if (alternative.values) return formatValues(alternative.values);
  const noun = nounOf(alternative);
  const tag = tagsOf(rule).find((key) => allowedAt(alternative, key) && !isInSecret(alternative, [key]));
  if (tag !== undefined)
    return `${noun} whose ${formatPath([tag])} is ${formatValues(allowedAt(alternative, tag) ?? [])}`;
  const required = requiredOf(alternative).map(({ key }) => formatPath([key]));
  if (required.length > 0) return `${noun} with ${joinWords(required.slice(0, 3), "and")}`;
  const words = alternative.steps.filter(({ overlaps }) => !overlaps).map((step) => plainPhrase(step.words()));
  return words.length === 0 ? noun : `${noun} (${words.join(", ")})`;
}
