import { expect, test } from "vitest";
import { dictOf } from "../../src/base/dict.js";
import { writeJson } from "../../src/formats/json/write-json.js";
import { writeDocument } from "../../src/formats/write-document.js";
import { read } from "./read.js";

const SERVICE = dictOf([
  ["name", "shop"],
  ["tls", { on: "yes" }],
  ["404", "it's gone # for good"],
  ["token", null],
  ["tenant", 9100000000000000123n],
  ["db", { url: "postgres://db/shop", pool: 5, ratio: 1e-7, motd: "two\nlines", zones: ["east", "a #b"] }],
  ["jobs", [{ run: "backup", at: new Date(0) }, {}]],
]);
const NOTES = {
  "": { comment: "A web service" },
  name: { comment: "Name in logs\r\nand metrics */\x1b" },
  token: { comment: "Optional", commentedOut: true },
  "db.pool": { commentedOut: true },
};

test.each(["json", "jsonc", "yaml", "toml", "env", "ini"])("a starter file in %s", async (format) => {
  const text = writeDocument(SERVICE, format, (path) => NOTES[path.join(".")]);
  await expect(text).toMatchFileSnapshot(`../golden/formats/starter.${format}.txt`);
  expect(read(text, format).issues.map(({ code }) => code)).toEqual(
    ["env", "ini"].includes(format) ? [] : ["precision"],
  );
});

test.each([
  ["toml", { a: [{ b: null }] }, "a[0].b cannot be written: TOML cannot hold null"],
  ["toml", { a: 2n ** 63n }, "beyond 64 bits"],
  ["toml", { a: "\ud800" }, "surrogate"],
  ["toml", [1], "anything but a dict"],
  ["json", { a: Infinity }, "a cannot be written: JSON cannot hold Infinity"],
  ["yaml", { a: new Map() }, "YAML cannot hold a Map"],
  ["env", { a: null }, ".env cannot hold null"],
  ["env", { a: "\0" }, "NUL"],
  ["env", { "a b": 1 }, '["a b"] cannot be written'],
  ["ini", { s: { "a=b": 1 } }, 's["a=b"] cannot be written'],
  ["ini", { "a] ;": {} }, "a section of this name"],
  ["ini", { a: ` "'` }, "both kinds"],
])("%s refuses what it cannot hold (%#)", (format, value, words) => {
  expect(() => writeDocument(value, format)).toThrow(words);
});

test("a long YAML key is written after a question mark", () => {
  const value = { ["k".repeat(2000)]: { a: 1 } };
  const text = writeDocument(value, "yaml");
  expect([text.slice(0, 3), read(text, "yaml").value]).toEqual(["? k", value]);
});

test("writeJson lays out as JSON.stringify does", () => {
  const value = { a: [1, {}, [], { b: null }], c: undefined, d: new Date(0), e: 'é"\n' };
  for (const indent of [0, 2, 4]) expect(writeJson(value, indent)).toBe(JSON.stringify(value, null, indent));
});

test("writeJson loses nothing, and hides nothing from a terminal", () => {
  const value = dictOf([
    ["b", [Infinity, -Infinity, NaN]],
    ["1", 2n ** 64n],
    ["c", "\x9b\u202e"],
  ]);
  expect(writeJson(value, 0)).toBe(
    '{"b":["Infinity","-Infinity","NaN"],"1":18446744073709551616,"c":"\\u009b\\u202e"}',
  );
});
