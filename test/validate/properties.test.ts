import fc from "fast-check";
import { expect, test } from "vitest";
import { PLUGINS, specsAndValues } from "../support/arbitraries.js";
import { quietLoader } from "../support/loader.js";

const forAll = (check) =>
  fc.assert(
    fc.property(specsAndValues({ plugins: true }), ({ specs, values }) => {
      const loader = quietLoader(specs, PLUGINS);
      for (const value of values) check(loader, value, specs);
    }),
    { seed: 3, numRuns: 250 },
  );

function partsOf(value, parts = new Set()) {
  if (typeof value === "object" && value !== null && !parts.has(value)) {
    parts.add(value);
    for (const member of Object.values(value)) partsOf(member, parts);
  }
  return parts;
}

test("validate never changes its input", () => {
  forAll((loader, value) => {
    const before = JSON.stringify(value);
    const results = [{}, { coerce: true }].map((options) => JSON.stringify(loader.validate("main", value, options)));
    expect(JSON.stringify(value)).toBe(before);
    partsOf(value).forEach(Object.freeze);
    expect([{}, { coerce: true }].map((options) => JSON.stringify(loader.validate("main", value, options)))).toEqual(
      results,
    );
  });
});

test("validating its own output changes nothing", () => {
  let filled = 0;
  forAll((loader, value) => {
    const first = loader.validate("main", value);
    if (!first.ok) return;
    if (first.value !== value) filled++;
    expect(loader.validate("main", first.value).value).toBe(first.value);
  });
  expect(filled).toBeGreaterThan(100);
});

test("results share no default, with each other or with the spec", () => {
  let fresh = 0;
  forAll((loader, value, specs) => {
    const given = partsOf(value);
    const taken = partsOf(specs);
    for (let round = 0; round < 3; round++) {
      const compared = JSON.parse(JSON.stringify(value));
      loader.compare("main", compared);
      for (const part of [...partsOf(loader.validate("main", value).value), ...partsOf(compared)]) {
        if (given.has(part)) continue;
        if (taken.has(part)) expect.fail(`${JSON.stringify(part)} is shared`);
        taken.add(part);
        fresh++;
      }
    }
  });
  expect(fresh).toBeGreaterThan(1000);
});

test("any value gets a verdict that agrees with its issues, and none throws", () => {
  const anything = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
    withBoxedValues: true,
  });
  fc.assert(
    fc.property(
      specsAndValues({ plugins: true }, 1),
      fc.array(anything, { maxLength: 4 }),
      ({ specs, values }, odd) => {
        const loader = quietLoader(specs, PLUGINS);
        for (const value of odd.flatMap((one) => [
          one,
          Object.fromEntries(Object.keys(values[0]).map((key) => [key, one])),
        ])) {
          const { ok, issues } = loader.validate("main", value, { coerce: true });
          expect(ok).toBe(!issues.some(({ severity }) => severity === "error"));
          expect(issues.filter(({ message }) => message.includes("cannot be checked"))).toEqual([]);
          expect(loader.compare("main", value)).toBeTypeOf("boolean");
        }
      },
    ),
    { seed: 4, numRuns: 200 },
  );
});
