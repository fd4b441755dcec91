import fc from "fast-check";
import { expect, test } from "vitest";
import { soup } from "../fuzz/fuzz.js";
import { blockYaml, jsonTexts, noteLists, richYaml, TOKENS, WRITABLE } from "./arbitraries.js";
import { agreesOnJson, quickYamlAgrees, readsAlikeHoweverSaved, readsBack, toleratesSoundly } from "./properties.js";

const holds = (inputs, check, numRuns = 200) =>
  fc.assert(
    fc.property(inputs, (input) => void check(input)),
    { seed: 7, numRuns },
  );

test.each(Object.entries(TOKENS))("any %s text gives a value or a placed issue", (format, tokens) => {
  holds(soup(tokens), (text) => readsAlikeHoweverSaved(text, format));
});

test.each(Object.entries(TOKENS))("any %s text can be read tolerantly", (format, tokens) => {
  holds(soup(tokens), (text) => toleratesSoundly(text, format));
});

test("JSON is read as JSON.parse and jsonc-parser read it", () => {
  holds(jsonTexts, agreesOnJson);
});

test.each([
  ["blocks", blockYaml],
  ["longer values", richYaml],
])("the quick YAML reader agrees with the parser on %s", (_name, texts) => {
  let taken = 0;
  holds(texts, (text) => quickYamlAgrees(text, undefined) && taken++, 1500);
  expect(taken).toBeGreaterThan(50);
});

test.each(Object.entries(WRITABLE))("%s reads back what was written", (format, values) => {
  holds(fc.tuple(values, noteLists), ([value, notes]) => readsBack(value, format, notes), 100);
});
