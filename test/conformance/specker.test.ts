import { describe, expect, test } from "vitest";
import { quietLoader } from "../support/loader.js";
import { readShared, sharedPath } from "../support/shared.js";

const loaderOf = (set) => quietLoader(sharedPath("conformance/specker/specs", set));

describe("compare", () => {
  test.each(readShared("conformance/specker/cases.json"))("$id", ({ set, spec, config, valid, filled }) => {
    const loader = loaderOf(set);
    // Often enough for the generated code to take over.
    for (let round = 0; round < 300; round++) {
      const value = JSON.parse(JSON.stringify(config));
      const verdict = loader.compare(spec, value);
      if (round % 299 !== 0) continue;
      expect(verdict, loader.logged.error.join("\n")).toBe(valid);
      expect(loader.logged.error.length === 0).toBe(valid);
      if (filled !== undefined) expect(value).toEqual(filled);
    }
  });
});

describe("defaults", () => {
  test.each(readShared("conformance/specker/defaults.json"))("$set $spec", ({ set, spec, defaults }) => {
    expect(loaderOf(set).defaults(spec)).toEqual(defaults === "crash" ? expect.any(Object) : defaults);
  });
});
