import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import fc from "fast-check";
import { lexer } from "marked";
import { expect } from "vitest";
import { renderDocs } from "../../src/docs.js";
import { diffSpecs } from "../../src/generate/diff/diff-specs.js";
import { infer, SpecError } from "../../src/index.js";
import { toJsonSchema } from "../../src/json-schema.js";
import { CATALOG } from "../../src/link/catalog.js";
import { randomOf, randomSpecs, randomValue, specsAndValues } from "../support/arbitraries.js";
import { quietLoader } from "../support/loader.js";

const json = (value) => JSON.parse(JSON.stringify(value ?? null));

// Ajv takes two dicts for different if they have a list or dict under the key "constructor".
export const exportCases = specsAndValues({ jsonSchema: true }, 25).map((sample) =>
  JSON.parse(JSON.stringify(sample).replaceAll('"constructor"', '"made"')),
);

/** Gives the verdicts that were compared. */
export function exportAgrees({ specs, values }) {
  const loader = quietLoader(specs);
  const schema = toJsonSchema(loader, "main");
  const validate = addFormats(new Ajv2020({ strict: false, ownProperties: true })).compile(json(schema));
  // Ajv does not miss a required key whose name is empty.
  if (loader.logged.warn.length > 0 || /"required":\[(?:"(?:[^"\\]|\\.)*",)*""/.test(JSON.stringify(schema))) return [];
  return values.map(json).map((value) => {
    const { ok, issues } = loader.validate("main", value);
    // A default that fills in itself without end is a fault of the spec.
    if (!issues.some(({ code }) => code === "spec"))
      expect(validate(value), JSON.stringify({ value, issues, schema })).toBe(ok);
    return ok;
  });
}

function dictsIn(value) {
  if (typeof value !== "object" || value === null) return [];
  const below = Object.entries(value).flatMap(([key, part]) =>
    ["default", "values"].includes(key) ? [] : dictsIn(part),
  );
  return Array.isArray(value) ? below : [value, ...below];
}

/** Specs, and the same with a few rules or rule keys removed, or taken over from other specs. */
export const diffCases = fc.noBias(fc.noShrink(fc.integer())).map((seed) => {
  const random = randomOf(seed);
  const sides = [randomSpecs(random)];
  sides.push(json(sides[0]));
  const donors = dictsIn(Object.values(json(randomSpecs(random))));
  const isRule = (dict) => typeof dict.type === "string" || Array.isArray(dict.type ?? dict.any_of);
  for (let edits = 1 + random.below(2); edits > 0; edits--) {
    const target = random.pick(dictsIn(Object.values(sides[1])));
    const donor = random.pick(
      donors.filter((one) => isRule(one) === isRule(target) && "__spec__" in one === "__spec__" in target),
    );
    const [key, value] = random.pick(Object.entries(donor ?? {})) ?? [];
    if (key === undefined || random.chance(0.3)) delete target[random.pick(Object.keys(target))];
    else
      Object.defineProperty(target, key, { value: json(value), enumerable: true, configurable: true, writable: true });
  }
  const [old, next] = random.chance(0.5) ? sides : sides.reverse();
  return { old, next, seed };
});

/** Gives how many values were valid before a change that is called harmless. */
export function diffIsSound({ old, next, seed }) {
  const [before, after] = [quietLoader(old), quietLoader(next)];
  let changes;
  try {
    changes = diffSpecs(before[CATALOG], after[CATALOG]);
  } catch (error) {
    if (error instanceof SpecError) return 0;
    throw error;
  }
  expect(diffSpecs(before[CATALOG], quietLoader(old)[CATALOG])).toEqual([]);
  if (changes.some(({ kind }) => kind === "breaking")) return 0;
  const random = randomOf(seed);
  const sample = () => {
    try {
      return json(randomValue(random, random.pick([old, old, next])));
    } catch {
      // The edit has left a rule that the generator has no values for.
      return {};
    }
  };
  // A key that was warned of as unknown was a mistake already.
  const passes = ({ ok, issues }) => ok && !issues.some(({ code }) => code === "unknown");
  const valid = Array.from({ length: 40 }, sample).filter((value) => passes(before.validate("main", value)));
  for (const value of valid) {
    const errors = after.validate("main", value).issues.filter(({ severity }) => severity === "error");
    expect(errors, JSON.stringify({ value, changes })).toEqual([]);
  }
  return valid.length;
}

export const sampleCases = fc.record({
  samples: fc.array(
    fc.oneof(
      fc.jsonValue({ maxDepth: 3 }),
      fc.dictionary(fc.constantFrom("a", "b", "__proto__", "__spec__", "type"), fc.jsonValue({ maxDepth: 2 })),
    ),
    { minLength: 1, maxLength: 4 },
  ),
  defaults: fc.boolean(),
});

export function samplesPass({ samples, defaults }) {
  const loader = quietLoader({ main: json(infer(json(samples), { defaults })) });
  for (const sample of json(samples)) expect(loader.validate("main", sample).issues).toEqual([]);
}

const HOSTILE = [
  "|",
  "\\",
  "`",
  "``",
  "\n",
  "\r\n",
  "<b>",
  "</td>",
  "*/",
  "[a](javascript:x)",
  "&amp;",
  "*",
  "_",
  " ",
  "a",
  "😀",
  "#",
  "<!--",
  "{{",
  "\t",
  "- ",
  "![i](x)",
];
const hostile = fc.array(fc.constantFrom(...HOSTILE), { maxLength: 6 }).map((parts) => parts.join(""));

export const tableCases = fc.uniqueArray(fc.tuple(hostile, hostile, hostile), {
  minLength: 1,
  maxLength: 5,
  selector: ([key]) => key,
});

export function specOfRows(rows) {
  return Object.fromEntries(rows.map(([key, comment, fallback]) => [key, { type: "str", comment, default: fallback }]));
}

export function tableHasItsRows(rows) {
  const tokens = lexer(renderDocs(quietLoader({ main: specOfRows(rows) })));
  const blocks = tokens.filter(({ type }) => type !== "space" && type !== "heading");
  // What all rows have in common stands in a list above them.
  expect(blocks.map(({ type }) => type).join()).toMatch(/^(?:list,)?table$/);
  const common = blocks.flatMap(({ items = [] }) => items);
  const table = tokens.find(({ type }) => type === "table");
  const typeColumn = table.header.findIndex(({ text }) => text === "Type");
  const types = table.rows.map((cells) => (cells[typeColumn] ?? common[0]).text);
  expect(types).toEqual(rows.map(() => expect.stringMatching(/^(?:Type, in every row: )?`?str/)));
  const inside = (list) => list.flatMap((token) => [token, ...inside(token.tokens ?? [])]);
  const live = inside([...common, ...table.rows.flat()].flatMap((cell) => cell.tokens)).filter(
    ({ type, raw, href }) => (type === "html" && !/^<(?:br|\/?code)>$/.test(raw)) || /^javascript:/.test(href),
  );
  expect(live).toEqual([]);
}
