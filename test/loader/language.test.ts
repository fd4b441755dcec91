import { expect, test, vi } from "vitest";

/** What is said of a spec as the first of a process, which is held to a part of the language, and as a later one. */
async function verdicts(spec) {
  vi.resetModules();
  const { validateSpec } = await import("../../src/loader/language.js");
  return [1, 2].map(() => validateSpec(spec, (issue) => issue));
}

test.each([
  { __spec__: { layer: [] } },
  { a: { colour: 1 } },
  { a: { type: "int", max: [] } },
  { a: { type: "dict", keys: {}, spec_chain: "a" } },
  { a: { any_of: [{ items: { keys: { b: { secret: "yes" } } } }] } },
  { __spec__: { self: { min_length: -1 } } },
  [],
])("the first spec is refused as any other: %j", async (spec) => {
  const [first, later] = await verdicts(spec);
  expect(first).toEqual(later);
  expect(Object.values(first).flat()).toHaveLength(1);
});

test("the first spec may use a rule key that is described by another", async () => {
  const sound = { faults: [], misspelt: [], warnings: [] };
  expect(await verdicts({ a: { type: "int", max: { key: "b" } } })).toEqual([sound, sound]);
});
