import fc from "fast-check";
import { test } from "vitest";
import { tapes } from "./layouts.js";
import { batchIsExact, editIsExact } from "./properties.js";

test("an edit gives the intended value, and changes no line that it need not", () => {
  fc.assert(fc.property(tapes, editIsExact), { seed: 18, numRuns: 600 });
});

test("changes are made at once as they are one by one", () => {
  fc.assert(fc.property(tapes, batchIsExact), { seed: 24, numRuns: 300 });
});
