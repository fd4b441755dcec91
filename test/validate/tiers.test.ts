import fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../src/base/limits.js";
import { catalogOf } from "../../src/link/catalog.js";
import { Validator } from "../../src/validate/validator.js";
import { PLUGINS, specsAndValues } from "../support/arbitraries.js";
import { quietLoader } from "../support/loader.js";

const RUNS = Number(process.env.TIER_RUNS ?? 400);
const MODES = [{}, { compare: true }, { partial: true }, { limits: { ...DEFAULT_LIMITS, depth: 3 } }];

/** One tier with a graph of its own, which notes each call of a user's function. */
function tier(specs, compileAfter) {
  const calls = [];
  const note = (run) => (value) => (calls.push(JSON.stringify(value)), run(value));
  const noting = (functions) =>
    Object.fromEntries(
      Object.entries(functions).map(([name, one]) => [name, one.parse ? { parse: note(one.parse) } : note(one)]),
    );
  const loader = quietLoader(specs, { types: noting(PLUGINS.types), checks: noting(PLUGINS.checks) });
  const root = catalogOf(loader).root("main", "deep");
  const validator = new Validator();
  const check = (json, mode) => {
    const input = JSON.parse(json);
    const { ok, value, issues } = validator.validate(root, input, { limits: DEFAULT_LIMITS, ...mode, compileAfter });
    return {
      ok,
      issues,
      value: JSON.stringify(value),
      input: JSON.stringify(input),
      isSame: value === input,
      calls: calls.splice(0),
    };
  };
  return { root, check };
}

test("generated code gives the interpreter's issues and value, and calls a user's functions as often", () => {
  const seen = { valid: 0, invalid: 0, compiled: 0 };
  fc.assert(
    fc.property(
      specsAndValues({ plugins: true, jsonSchema: true, rootPaths: true }),
      fc.constantFrom(0, 5, 20),
      ({ specs, values }, warmUp) => {
        const [interpreter, generated] = [tier(specs, Infinity), tier(specs, warmUp)];
        for (const mode of MODES) {
          for (const json of values.map((value) => JSON.stringify(value))) {
            const expected = interpreter.check(json, mode);
            const found = generated.check(json, mode);
            if (JSON.stringify(found) !== JSON.stringify(expected))
              expect(found, JSON.stringify({ json, mode })).toEqual(expected);
            seen[expected.ok ? "valid" : "invalid"]++;
          }
        }
        expect(interpreter.root.block.compiledDict).toBeUndefined();
        if (generated.root.block.compiledDict) seen.compiled++;
      },
    ),
    { seed: 6, numRuns: RUNS },
  );
  expect(seen.compiled).toBeGreaterThan(RUNS * 0.9);
  expect(Math.min(seen.valid, seen.invalid)).toBeGreaterThan(RUNS * 10);
});

test("the tiers agree on a dict that has both keys and alternatives", () => {
  const keys = fc.constantFrom("a", "b", "c");
  const rules = fc.constantFrom(
    { type: "int" },
    { type: "int", required: true },
    { type: "str", required: true, min_length: 2 },
    { type: "str", default: "x" },
    { type: "duration", required: true },
    { type: "any", required: true },
    { type: "any", deprecated: true },
    { type: "list", required: true, unique: true, items: { type: "int" } },
    { json_schema: false },
  );
  const block = fc
    .tuple(fc.dictionary(keys, rules, { maxKeys: 2 }), fc.constantFrom("allow", "allow", "allow", "error"))
    .map(([own, unknown]) => ({ __spec__: { unknown }, ...own }));
  const forms = fc.array(
    block.map((own) => ({ type: "dict", keys: own })),
    { minLength: 1, maxLength: 3 },
  );
  const dicts = fc.dictionary(keys, fc.constantFrom(1, 1, "x", "5s", null, [1, 2], [1, 1], ["x"], { d: { e: {} } }));
  fc.assert(
    fc.property(block, forms, fc.array(dicts, { minLength: 12 }), (own, any_of, values) => {
      const asSelf = { ...own, __spec__: { ...own.__spec__, self: { type: "dict", any_of } } };
      const places = [
        [{ main: asSelf }, (value) => value],
        [{ main: { top: { type: "dict", spec_chain: "other" } }, other: asSelf }, (top) => ({ top })],
        [{ main: { top: { type: "dict", keys: own, any_of } } }, (top) => ({ top })],
      ];
      for (const [specs, wrap] of places) {
        const [interpreter, generated] = [tier(specs, Infinity), tier(specs, 2)];
        const verdicts = ({ check }) =>
          MODES.flatMap((mode) => values.map((value) => check(JSON.stringify(wrap(value)), mode)));
        expect(verdicts(generated)).toEqual(verdicts(interpreter));
      }
    }),
    { seed: 20, numRuns: RUNS / 2 },
  );
});
