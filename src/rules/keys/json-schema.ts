import type { Dict } from "../../base/dict.js";
import { causeOf } from "../../base/system-error.js";
import { visible } from "../../base/text.js";
import { ANY } from "../kind.js";
import type { SchemaTest } from "../platform.js";
import type { Linking, RuleKey } from "../rule-key.js";
import type { Rule } from "../rule.js";
import { Refusal, type Step } from "../step.js";

/** The step of `json_schema`. Whoever describes it needs the specs that it refers to, and the block around it. */
export type SchemaStep = Step<boolean | Dict> & Pick<Linking, "findSpec" | "owner">;

/** The step of a rule's `json_schema`, if it has one. */
export function schemaStepOf(rule: Rule): SchemaStep | undefined {
  return rule.step("json_schema") as SchemaStep | undefined;
}

/** `json_schema`: a JSON Schema that the value must pass too, as it is written. */
export const jsonSchema: RuleKey<"json_schema"> = {
  key: "json_schema",
  samples: () => [{ multipleOf: 2 }, { not: { const: "a" } }, { required: ["a"] }],
  link(
    schema,
    { describeOnly, fault, findSpec, owner, platform: { compileSchema, timedTest } },
  ): SchemaStep | undefined {
    if (compileSchema === undefined) return void fault("cannot be checked by specdir/core", 'import "specdir" instead');
    let test: SchemaTest | undefined;
    try {
      if (!describeOnly) test = compileSchema(schema, findSpec, timedTest);
    } catch (error) {
      fault(`is not a valid JSON Schema: ${visible(causeOf(error))}`);
    }
    return {
      key: "json_schema",
      argument: schema,
      findSpec,
      owner,
      stage: "early",
      takes: ANY,
      overlaps: true,
      sees: "written",
      run(value, context) {
        const findings = (test ??= compileSchema(schema, findSpec, timedTest)).findingsIn(value, context);
        return findings === undefined ? value : new Refusal(findings);
      },
      code: (value, { bind }) => test && (schema === false ? "false" : `${bind(test.passes)}(${value}, walk)`),
      words: () => ["the conditions of its json_schema"],
      jsonSchema: () => (typeof schema === "boolean" ? (schema ? {} : { not: {} }) : schema),
    };
  },
};
