import { causeOf } from "../../base/system-error.js";
import { visible } from "../../base/text.js";
import { ANY } from "../kind.js";
import type { SchemaTest } from "../platform.js";
import type { RuleKey } from "../rule-key.js";
import { Refusal } from "../step.js";

/** `json_schema`: a JSON Schema that the value must pass too, as it is written. */
export const jsonSchema: RuleKey<"json_schema"> = {
  key: "json_schema",
  samples: () => [{ multipleOf: 2 }, { not: { const: "a" } }, { required: ["a"] }],
  link(schema, { describeOnly, fault, findSpec, platform: { compileSchema } }) {
    if (compileSchema === undefined) return void fault("cannot be checked by specdir/core", 'import "specdir" instead');
    let test: SchemaTest | undefined;
    try {
      if (!describeOnly) test = compileSchema(schema, findSpec);
    } catch (error) {
      fault(`is not a valid JSON Schema: ${visible(causeOf(error))}`);
    }
    return {
      key: "json_schema",
      argument: schema,
      stage: "early",
      takes: ANY,
      overlaps: true,
      run(value, context, written) {
        const findings = (test ??= compileSchema(schema, findSpec)).mistakesIn(written, context);
        return findings === undefined ? value : new Refusal(findings);
      },
      code: (value, { bind }) => test && (schema === false ? "false" : `${bind(test.passes)}(${value}, walk)`),
      words: () => ["also checked by a JSON Schema"],
      jsonSchema: () => (typeof schema === "boolean" ? (schema ? {} : { not: {} }) : schema),
    };
  },
};
