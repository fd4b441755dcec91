// The files in fixtures/released-docs are what version 0.1.0 shipped, and what it printed for specs.json.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { docsOf, rowsOf } from "./read.js";

const read = (name) => readFileSync(new URL(`../fixtures/released-docs/${name}`, import.meta.url), "utf8");
const SPECS = JSON.parse(read("specs.json"));

test("the list style has the same bytes", () => {
  expect(docsOf(SPECS, { style: "list" })).toBe(read("list.txt"));
  expect(docsOf(SPECS, { style: "list", flat: true })).toBe(read("list-flat.txt"));
});

test("a template gets the same from its variables and filters", () => {
  const page = docsOf(SPECS, { template: read("every-variable.liquid") });
  expect(page.replace(/ {2,}/g, " ").replace(/-{4,}/g, "---")).toBe(read("every-variable.txt"));
});

test("a copy of the table template still has all that the rules say", () => {
  const descriptions = rowsOf(docsOf(SPECS, { template: read("table.liquid") })).map(({ Description }) => Description);
  expect(descriptions).toEqual(
    expect.arrayContaining([
      "Port to listen on. At least 1024. Environment: `PORT`.",
      expect.stringMatching(/Each value: more than 0\. Keys match `\^\(eu/),
      expect.stringMatching(/^Only where `kind` is `"file"`\. Environment/),
      expect.stringMatching(/^Where the clock is\. One of `"Zone\/City_0"`.*City_39/),
    ]),
  );
});

test.each(["include", "render"])("a template can %s a style", (tag) => {
  expect(docsOf(SPECS, { template: `Mine\n{% ${tag} "table" %}` })).toBe(`Mine\n${docsOf(SPECS)}`);
});
