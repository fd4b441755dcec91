import type { Finding } from "../../base/finding.js";
import type { TimedTest } from "../../pattern/pattern.js";
import type { SchemaTest } from "../../rules/platform.js";
import { bundleOf, type FindSpec, ruleDocument } from "../model/known-documents.js";
import type { Schema } from "../model/schema.js";
import { Explainer } from "./explainer.js";
import { forbidden } from "./findings.js";
import { Tests, Undecided } from "./tests.js";

const TOO_DEEP: Finding = { code: "limit", message: "is nested too deeply to be checked, or contains itself" };

/** The schemas of one set of specs share their definitions and their tests. */
const compilers = new WeakMap<FindSpec, (schema: Schema) => SchemaTest>();

/** Makes the test of the argument of `json_schema`. Throws if it is not valid. */
export function compileSchema(schema: Schema, findSpec: FindSpec, timedTest: TimedTest | undefined): SchemaTest {
  let compile = compilers.get(findSpec);
  if (compile === undefined) compilers.set(findSpec, (compile = newCompiler(findSpec, timedTest)));
  return compile(schema);
}

function newCompiler(findSpec: FindSpec, timedTest: TimedTest | undefined): (schema: Schema) => SchemaTest {
  const tests = new Tests(bundleOf(findSpec), timedTest);
  const known = new Map<string, SchemaTest>();
  return (schema) => {
    const text = JSON.stringify(schema);
    if (!known.has(text)) known.set(text, testOf(tests, tests.bundle.take(ruleDocument(schema))));
    return known.get(text) as SchemaTest;
  };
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
        return test.holds(value, context) ? undefined : explain(new Explainer(tests, context), schema, value);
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
  return findings.map((finding) => ({ ...finding, code: "json_schema" }));
}

/** The finding for a test that could not be finished. Any other error is thrown on. */
function limitFinding(error: unknown): Finding {
  if (error instanceof Undecided) return error.finding;
  if (error instanceof RangeError) return TOO_DEEP;
  throw error;
}
