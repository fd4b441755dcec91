import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fromJsonSchema } from "../../src/json-schema.js";
import { conditionalRules } from "../../src/json-schema/describe/conditional-rules.js";
import { describeSchema } from "../../src/json-schema/describe/describe-schema.js";
import { CATALOG } from "../../src/link/catalog.js";
import { plainPhrase } from "../../src/rules/step.js";
import { quietLoader } from "../support/loader.js";
import { schemas, values } from "./arbitraries.js";

const KEYWORDS = /[a-z]Of\b|Properties|Items|must NOT|[sS]chema|undefined|\[object|^the value is not allowed$/;
const numRuns = Number(process.env.SCHEMA_RUNS ?? 25);

test("an imported schema, and one under json_schema, give Ajv's verdicts in plain words", () => {
  const ajv = addFormats(
    new Ajv2020({ strict: false, logger: false, ownProperties: true, allErrors: true, validateSchema: false }),
  );
  fc.assert(
    fc.property(schemas, fc.array(values, { minLength: 25, maxLength: 25 }), (schema, samples) => {
      const holds = ajv.compile(schema);
      const loader = quietLoader({
        ...fromJsonSchema(schema, "imported"),
        whole: { __spec__: { self: { json_schema: schema } } },
      });
      for (const value of samples) {
        let expected;
        try {
          expected = holds(value);
        } catch {
          // Ajv's comparison of items takes a key named "constructor" for a class.
          continue;
        }
        for (const name of ["whole", "imported"]) {
          const { ok, issues } = loader.validate(name, value);
          expect(ok, `${name} on ${JSON.stringify(value)}`).toBe(expected);
          expect(issues.map(({ message }) => message).filter((message) => KEYWORDS.test(message))).toEqual([]);
        }
      }
    }),
    { seed: 16, numRuns },
  );
});

test("any schema is described in plain words", () => {
  fc.assert(
    fc.property(schemas, (json_schema) => {
      const { self } = quietLoader({ a: { __spec__: { self: { json_schema } } } })[CATALOG].root("a", "describe").block;
      const phrases = [
        ...describeSchema(self).map(({ words }) => words),
        ...conditionalRules(self).map(({ when }) => when),
      ];
      expect(phrases.map(plainPhrase).filter((words) => KEYWORDS.test(words))).toEqual([]);
    }),
    { seed: 17, numRuns },
  );
});
