import fc from "fast-check";
import { test } from "vitest";
import { tapes } from "./layouts.js";
import { editIsExact } from "./properties.js";

test("an edit gives the intended value, and changes no line that it need not", () => {
  fc.assert(fc.property(tapes, editIsExact), { seed: 18, numRuns: 600 });
});
