import type { Finding } from "../../base/finding.js";
import { oncePer } from "../../base/remembering.js";
import type { TimedTest } from "../../pattern/pattern.js";
import type { SchemaTest } from "../../rules/platform.js";
import { bundleOf, type FindSpec, ruleDocument } from "../model/known-documents.js";
import type { Schema } from "../model/schema.js";
import { Explainer } from "./explainer.js";
import { forbidden } from "./findings.js";
import { Tests, Undecided } from "./tests.js";

const TOO_DEEP: Finding = { code: "limit", message: "is nested too deeply to be checked, or contains itself" };

/** The schemas of one set of specs share their definitions and their tests. */
const compilerOf = oncePer((findSpec: FindSpec, timedTest: TimedTest | undefined) => ({
  tests: new Tests(bundleOf(findSpec), timedTest),
  known: new Map<string, SchemaTest>(),
}));

/** Makes the test of the argument of `json_schema`. Throws if it is not valid. */
export function compileSchema(schema: Schema, findSpec: FindSpec, timedTest: TimedTest | undefined): SchemaTest {
  const { tests, known } = compilerOf(findSpec, timedTest);
  const text = JSON.stringify(schema);
  const test = known.get(text) ?? testOf(tests, tests.bundle.take(ruleDocument(schema)));
  known.set(text, test);
  return test;
}

const FORBIDDEN: Finding[] = [{ ...forbidden(), code: "json_schema" }];

function testOf(tests: Tests, schema: Schema): SchemaTest {
  const test = tests.of(schema);
  return {
    passes(value, context) {
      try {
        return test.holds(value, context);
      } catch (error) {
        return !limitFinding(error);
      }
    },
    findingsIn(value, context) {
      // This is how an alternative rules a key out, so it is met in valid values too.
      if (schema === false) return FORBIDDEN;
      try {
        return test.holds(value, context) ? undefined : explain(new Explainer(tests, context, value), schema, value);
      } catch (error) {
        return [limitFinding(error)];
      }
    },
  };
}

function explain(explainer: Explainer, schema: Schema, value: unknown): Finding[] | undefined {
  const findings = explainer.explain(schema, value);
  if (findings.length === 0)
    return explainer.metUnchecked ? undefined : [{ code: "json_schema", message: "is not allowed" }];
  for (const finding of findings) finding.code = "json_schema";
  return findings;
}

/** The finding for a test that could not be finished. Any other error is thrown on. */
function limitFinding(error: unknown): Finding {
  if (error instanceof Undecided) return error.finding;
  if (error instanceof RangeError) return TOO_DEEP;
  throw error;
}
