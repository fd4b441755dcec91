import fc from "fast-check";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { looksClean } from "../src/loader/looks-clean.js";
import { randomOf, randomSpecs } from "./support/arbitraries.js";
import { quietLoader } from "./support/loader.js";
import { ROOT } from "./support/sandbox.js";

const read = (name) => JSON.parse(readFileSync(join(ROOT, "specs", `${name}.spec`), "utf8"));
const LANGUAGE = Object.fromEntries(["specker", "specker.rule", "specker.settings"].map((name) => [name, read(name)]));
const KEYS = Object.values(LANGUAGE).flatMap(Object.keys).concat("x-own", "requird");
const JUNK = [
  null,
  true,
  -1,
  1.5,
  2,
  "",
  "a",
  "a#b",
  "error",
  [],
  ["a"],
  [1],
  [[]],
  [{}],
  {},
  { key: "a" },
  { key: 1 },
  { type: "int" },
];

const partsOf = (value) =>
  typeof value === "object" && value ? [value, ...Object.values(value).flatMap(partsOf)] : [];

test("a spec that looks clean passes the language", () => {
  const loader = quietLoader(LANGUAGE);
  const verdicts = { true: 0, false: 0 };
  const property = fc.property(fc.noBias(fc.integer()), (seed) => {
    const random = randomOf(seed);
    const spec = JSON.parse(JSON.stringify(randomSpecs(random, { plugins: true, jsonSchema: true }).main));
    random.pick(partsOf(spec))[random.pick(KEYS)] = random.pick(JUNK);
    const isClean = looksClean(LANGUAGE, "specker", spec);
    verdicts[isClean]++;
    if (isClean) expect(loader.validate("specker", spec, { deep: false }).issues).toEqual([]);
  });
  fc.assert(property, { seed: 3, numRuns: 5000 });
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(500);
});
