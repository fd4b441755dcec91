import fc from "fast-check";
import { format } from "prettier";
import { expect, test } from "vitest";
import { renderDocs } from "../../src/docs.js";
import { quietLoader } from "../support/loader.js";
import * as p from "./properties.js";

const holds = (cases, check, numRuns) =>
  fc.assert(
    fc.asyncProperty(cases, async (input) => void (await check(input))),
    { seed: 5, numRuns },
  );

test("Ajv, given an export that warned of nothing, agrees with validate", async () => {
  const verdicts = [];
  await holds(p.exportCases, (input) => verdicts.push(...p.exportAgrees(input)), 150);
  expect(Math.min(...[true, false].map((ok) => verdicts.filter((one) => one === ok).length))).toBeGreaterThan(200);
});

test("when diff finds nothing breaking, what was valid stays valid", async () => {
  let tried = 0;
  await holds(p.diffCases, (input) => (tried += p.diffIsSound(input)), 500);
  expect(tried).toBeGreaterThan(1000);
});

test("any samples pass the spec that is inferred from them", () => holds(p.sampleCases, p.samplesPass, 400));

test("a table has one row for each key, and no live markup", () => holds(p.tableCases, p.tableHasItsRows, 200));

test("Prettier leaves a table as it is", () =>
  holds(
    p.tableCases,
    async (rows) => {
      const page = renderDocs(quietLoader({ main: p.specOfRows(rows) }));
      expect(await format(page, { parser: "markdown" })).toBe(page);
    },
    100,
  ));
