import { joinWords, visible } from "../../base/text.js";
import { ANY, TEXT } from "../kind.js";
import type { RuleKey } from "../rule-key.js";
import { type Refusal, refuse } from "../step.js";

/** `format`: a regular expression, searched for in the text as it is written. */
export const format: RuleKey<"format"> = {
  key: "format",
  samples: () => ["^[a-z]+$", "\\d"],
  link(source, linking) {
    const pattern = source === "" ? undefined : linking.pattern(source);
    if (pattern === undefined) return undefined;
    // Beside a type of text, as in ["str", "int"], the pattern is for that type alone.
    const { types, kinds } = linking.rule;
    const onlyText = types.some((type) => type.takes === ANY) || (kinds & TEXT) === 0;
    const shown = `/${visible(source)}/`;
    const others = onlyText ? [] : types.filter(({ takes }) => !(takes & TEXT)).map(({ noun }) => noun);
    const demand = others.length === 0 ? `match ${shown}` : `match ${shown}, or be ${joinWords(others, "or")}`;
    return {
      key: "format",
      argument: source,
      stage: "early",
      takes: onlyText ? ANY : TEXT,
      sees: "written",
      run(found, context) {
        if (typeof found !== "string") return onlyText ? unmet(`be a string that matches ${shown}`, found) : found;
        const outcome = context.search(pattern, found);
        if (outcome === false) return unmet(demand, found);
        return outcome === true ? found : refuse(outcome);
      },
      code: (value, { matches }) => `(typeof ${value} === "string" ? ${matches(pattern, value)} : ${!onlyText})`,
      words: () => ["matches ", { code: source }],
      jsonSchema(context) {
        const plain = context.pattern(pattern);
        return plain === undefined ? undefined : { ...(onlyText && { type: "string" }), pattern: plain };
      },
      lint: () => (kinds & TEXT ? [] : [{ code: "type", message: "cannot apply" }]),
    };
  },
};

function unmet(demand: string, found: unknown): Refusal {
  return refuse({ code: "format", message: `must ${demand}`, demand, found });
}
