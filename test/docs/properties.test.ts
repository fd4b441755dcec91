import fc from "fast-check";
import { lexer } from "marked";
import { expect, test } from "vitest";
import { formatPath, partAt } from "../../src/base/path.js";
import { entryMarkdown, explainer } from "../../src/docs/explain.js";
import { keyGraphs } from "../../src/docs/key-graphs.js";
import { lookUp } from "../../src/docs/graph/look-up.js";
import { docsContext } from "../../src/docs/words/context.js";
import { CATALOG } from "../../src/link/catalog.js";
import { specOfRows, tableCases } from "../generate/properties.js";
import { specsAndValues } from "../support/arbitraries.js";
import { quietLoader } from "../support/loader.js";
import { deadLinks, docsOf } from "./read.js";

const holds = (cases, check, numRuns) =>
  fc.assert(
    fc.property(cases, (input) => void check(input)),
    { seed: 7, numRuns },
  );

test("in any specs' docs each key has one row, and each link one target", () =>
  holds(
    fc.tuple(specsAndValues({ jsonSchema: true }, 0), fc.boolean()),
    ([{ specs }, flat]) => {
      const [table, document, html] = ["table", "document", "html"].map((style) => docsOf(specs, { style, flat }));
      expect([...deadLinks(table), ...deadLinks(document)]).toEqual([]);
      for (const { rows = [] } of lexer(table)) expect(new Set(rows.map(([key]) => key.text)).size).toBe(rows.length);
      const page = html.replace(/<script[^]*?<\/script>/g, "");
      const ids = [...page.matchAll(/ id="([^"]*)"/g)].map(([, id]) => id);
      expect(new Set(ids).size).toBe(ids.length);
      expect(ids).toEqual(expect.arrayContaining([...page.matchAll(/<a href="#([^"]*)"/g)].map(([, id]) => id)));
    },
    40,
  ));

test("explain finds the key of any issue about a value", () => {
  let found = 0;
  holds(
    specsAndValues({}, 10),
    ({ specs, values }) => {
      const loader = quietLoader(specs);
      const graph = keyGraphs(docsContext(loader[CATALOG]))(loader[CATALOG].root("main", "describe"));
      const issues = values.flatMap((value) => loader.validate("main", value).issues);
      for (const { path } of issues.filter(({ code }) => ["type", "range", "values", "length"].includes(code))) {
        expect(lookUp(graph, formatPath(path)).rest, formatPath(path)).toEqual([]);
        found++;
      }
    },
    100,
  );
  expect(found).toBeGreaterThan(100);
});

test("in the document style a user's text makes no heading and no live markup", () =>
  holds(
    tableCases,
    (rows) => {
      const inside = (list) => list.flatMap((token) => [token, ...inside(token.tokens ?? token.items ?? [])]);
      const tokens = inside(lexer(docsOf({ main: specOfRows(rows) }, { style: "document" })));
      expect(tokens.filter(({ type }) => type === "heading")).toHaveLength(rows.length + 2);
      expect(
        tokens.filter(({ type, href }) => type === "html" || type === "image" || /^javascript:/.test(href)),
      ).toEqual([]);
    },
    150,
  ));

test("the default that explain gives at a path is what an empty configuration loads there", () => {
  const { block } = fc.letrec((tie) => ({
    block: fc.record({ a: tie("rule"), b: tie("rule") }),
    given: fc.dictionary(fc.constant("n"), fc.nat(9)),
    rule: fc.oneof(
      { maxDepth: 2 },
      fc.constant({ type: "dict", keys: { n: { default: 10 } } }),
      fc.record({
        type: fc.constant("dict"),
        default: tie("given"),
        keys: fc.constant({ n: { default: 11 }, m: { default: 12 } }),
      }),
      fc.record({
        type: fc.constant("dict"),
        default: fc.constantFrom(undefined, {}, { n: 1 }, { a: {} }, { a: { n: 2 } }),
        keys: tie("block").map((keys) => ({ ...keys, n: { default: 13 } })),
      }),
    ),
  }));
  let compared = 0;
  holds(
    block,
    (spec) => {
      const loader = quietLoader({ main: JSON.parse(JSON.stringify(spec)) });
      const loaded = loader.load("main", { files: [], env: {} });
      const explain = explainer(loader[CATALOG]);
      for (const path of [
        ["a", "n"],
        ["b", "m"],
        ["a", "a", "n"],
        ["b", "a", "m"],
        ["a", "a", "a", "n"],
      ]) {
        const entry = explain("main", path);
        if (entry === undefined) continue;
        const isPromised = !entryMarkdown(entry).includes("applies only if");
        expect(isPromised ? Number(entry.default) : undefined, path.join(".")).toBe(partAt(loaded, path));
        compared++;
      }
    },
    150,
  );
  expect(compared).toBeGreaterThan(200);
});
