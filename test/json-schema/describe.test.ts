import { expect, test } from "vitest";
import { fromJsonSchema } from "../../src/json-schema.js";
import { conditionalRules } from "../../src/json-schema/describe/conditional-rules.js";
import { describeSchema } from "../../src/json-schema/describe/describe-schema.js";
import { CATALOG } from "../../src/link/catalog.js";
import { rulesBelow } from "../../src/rules/graph.js";
import { plainPhrase } from "../../src/rules/step.js";
import { quietLoader } from "../support/loader.js";

const text = { type: "string" };
const required = (...keys) => ({ required: keys });
const is = (key, value) => ({ properties: { [key]: { const: value } }, ...required(key) });
const rootOf = (specs) => quietLoader(specs)[CATALOG].root("a", "describe").block;
const ruleOf = (json_schema, more = {}) => rootOf({ a: { v: { json_schema, ...more } } }).fields[0].rule;
const factsOf = (rule, isHidden) => describeSchema(rule, isHidden).map(({ words }) => plainPhrase(words));
const keysOf = (rule) =>
  conditionalRules(rule).map((one) => [plainPhrase(one.when), ...one.rule.onDict.fields.map(({ key }) => key)]);

test.each([
  [{ $schema: "http://json-schema.org/draft-04/schema#", minimum: 5, exclusiveMinimum: true }, "must be more than 5"],
  [{ ...text, nullable: true }, "must be a string or null"],
  [{ format: "colour" }],
  [
    { format: "int32", title: "Size" },
    "must be an integer",
    "must be at least -2147483648",
    "must be at most 2147483647",
  ],
  [{ if: { properties: { a: { const: 1 } } }, then: required("b") }, "if a is 1 (or not given): b is required"],
  [{ if: { not: required("a") }, then: required("b") }, "unless a is given: b is required"],
  [{ not: { anyOf: [required("a"), required("b")] } }, "a is not allowed", "b is not allowed"],
  [{ not: { properties: { a: { not: { const: 1 } } }, ...required("a") } }, "not allowed if a is not 1"],
  [{ not: { not: { minimum: 1 } } }, "not allowed if it is not so that the value is at least 1"],
  [{ contains: is("kind", "a"), maxContains: 2 }, 'must have 1 to 2 items where kind is "a"'],
  [{ properties: { a: true }, additionalProperties: false }, "no key is allowed but a"],
  [{ unevaluatedProperties: text }, "each further key: must be a string"],
  [
    { items: { $ref: "#/$defs/l" }, $defs: { l: { items: { $ref: "#/$defs/l" } } } },
    "[][] must have the same form as []",
  ],
  [
    { anyOf: [{ enum: Array.from({ length: 60 }, (_, index) => index) }, text] },
    expect.stringMatching(/^must be one of 0, .* or 48 more or a string$/),
  ],
])("%j is said as the checker reads it", (schema, ...facts) => {
  expect(factsOf(ruleOf(schema))).toEqual(facts);
});

test("a fact tells which keys it is about", () => {
  const rule = ruleOf({ oneOf: [required("a"), required("b")], dependentRequired: { c: ["a"] } });
  expect(describeSchema(rule).map(({ about, choice }) => [about, choice])).toEqual([
    [[["c"], ["a"]], undefined],
    [[["a"], ["b"]], { keys: ["a", "b"], count: "one" }],
  ]);
});

test("an imported key under a condition gets a rule with its notes, and a known one gets a sentence", () => {
  const at = { ...text, description: "When to run", default: "noon" };
  const schema = {
    type: "object",
    properties: { every: text, day: {} },
    if: is("every", "cron"),
    then: { properties: { at, day: { type: "null" } } },
    else: { properties: { at: false } },
  };
  const { self } = rootOf(fromJsonSchema(schema, "a"));
  const [{ rule, applies }, ...others] = conditionalRules(self);
  expect([keysOf(self), others]).toEqual([[['when every is "cron"', "at", "day"]], []]);
  expect(rule.onDict.fields[0].rule).toMatchObject({ comment: "When to run", default: "noon" });
  expect([{ every: "cron" }, { every: "day" }].map(applies)).toEqual([true, false]);
  expect(factsOf(self)).toEqual(['if every is "cron": day must be null', 'unless every is "cron": at is not allowed']);
});

test("keys get rules under patterns, unions and other keys", () => {
  const named = (key) => ({ properties: { [key]: text } });
  const schema = {
    patternProperties: { "^(in|ex)cludes?$": text, "^x-": text },
    dependentSchemas: { a: { if: required("b"), else: named("c") } },
    anyOf: [named("d"), text],
  };
  expect(keysOf(ruleOf(schema))).toEqual([
    ["", "includes", "include", "excludes", "exclude"],
    ["where the name matches ^x-"],
    ["when a is given, and unless b is given", "c"],
    ["in one of its forms", "d"],
  ]);
});

test("a recursive schema gives finitely many rules", () => {
  const rules = new Set([ruleOf({ if: required("a"), then: { properties: { next: { $ref: "#" } } } })]);
  for (const rule of rules) {
    for (const one of rulesBelow(conditionalRules(rule).map((part) => part.rule))) rules.add(one);
    expect(rules.size).toBeLessThan(50);
  }
});

test("no value of a secret is named", () => {
  const json_schema = { if: is("token", "hunter1"), then: { properties: { token: { enum: ["hunter2"] } } } };
  const { self } = rootOf({ a: { __spec__: { self: { json_schema } }, token: { type: "str", secret: true } } });
  for (const [rule, isHidden] of [[self], [ruleOf(json_schema), true]]) {
    const [{ when, rule: added }] = conditionalRules(rule, isHidden);
    expect(JSON.stringify([factsOf(rule, isHidden), when])).not.toContain("hunter");
    expect(added.onDict.fields[0].rule.values).toBeUndefined();
  }
});
