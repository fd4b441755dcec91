import { visible } from "../../base/text.js";
import type { RuleKey } from "../constraint.js";
import { ANY, TEXT } from "../kind.js";
import { patternTest } from "../pattern/inline-test.js";

/** `format`: a regular expression, searched for in the text. */
export const format: RuleKey<"format"> = (source, linking) => {
  const pattern = source === "" ? undefined : linking.pattern(source);
  if (pattern === undefined) return undefined;
  // Beside a type of text, as in ["str", "int"], the pattern is for that type alone.
  const { types, kinds } = linking.rule;
  const onlyText = types.some((type) => type.kinds === ANY) || (kinds & TEXT) === 0;
  const says = `must match /${visible(source)}/`;
  return {
    key: "format",
    kinds: TEXT,
    check(value, surroundings) {
      if (typeof value !== "string") {
        return onlyText
          ? { code: "format", says: `must be a string that matches /${visible(source)}/`, found: value }
          : undefined;
      }
      const outcome = surroundings.search(pattern, value);
      return outcome === true ? undefined : outcome || { code: "format", says, found: value };
    },
    code(value, bind) {
      return `(typeof ${value} === "string" ? ${patternTest(pattern, value, bind)} : ${!onlyText})`;
    },
    words: () => ["matches ", { code: source }],
    jsonSchema(context) {
      const plain = context.pattern(pattern);
      return plain === undefined ? undefined : { ...(onlyText && { type: "string" }), pattern: plain };
    },
  };
};
