import { equal } from "../../rules/deep-values.js";
import { sameValueRules } from "../../rules/graph.js";
import type { Rule } from "../../rules/rule.js";
import type { ValueType } from "../../rules/types/value-type.js";
import { readingTypes } from "../../validate/read-text.js";
import type { Change } from "./change.js";

/** A bool and a number both read this, and the samples of neither have it. */
const DIGIT = "1";

/** A variable's text is read by the first type that can, so a new type in front, or another order, gives another value. */
export function compareReadings(old: Rule, next: Rule, path: string[]): Change[] {
  const samples = old.values ?? [DIGIT, ...[old, next].flatMap(typesOf).flatMap((type) => type.samples)];
  const texts = samples.map((sample) => (typeof sample === "string" ? sample : JSON.stringify(sample)));
  for (const text of texts) {
    const [before, after] = [readerOf(old, text), readerOf(next, text)];
    if (!before || !after || equal(before.fromText(text), after.fromText(text))) continue;
    const message = `now reads some texts of variables, INI and CSV as ${after.noun} (was: ${before.noun})`;
    return [{ kind: "behaviour", path, message, alters: true }];
  }
  return [];
}

/** The first type that reads a text as a value that the rule may have. */
function readerOf(rule: Rule, text: string): ValueType | undefined {
  const isListed = (value: unknown) => rule.values?.some((one) => equal(one, value)) ?? value !== undefined;
  return typesOf(rule).find((type) => isListed(type.fromText(text)));
}

function typesOf(rule: Rule): ValueType[] {
  return sameValueRules([rule]).flatMap(readingTypes);
}
