import fc from "fast-check";
import { test } from "vitest";
import { properties } from "./properties.js";

test.each(Object.entries(properties))("%s", (_name, { inputs, check }) =>
  fc.assert(fc.property(inputs, check), { seed: 7, numRuns: 200 }),
);
