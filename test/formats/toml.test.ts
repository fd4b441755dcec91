import { expect, test } from "vitest";
import { brief, locates, reads, refuses } from "./cases.js";
import { read } from "./read.js";

reads("toml", [
  ['a = { # 1.1\n  b = "\\e\\x41",\n  c = { d = 06:15, },\n}\ne = 1', { a: { b: "\x1bA", c: { d: "06:15" } }, e: 1 }],
  [
    "a = 2031-04-09\nb = 06:15:00\nc = 1979-05-27 07:32:00.50Z",
    { a: "2031-04-09", b: "06:15:00", c: "1979-05-27 07:32:00.50Z" },
  ],
  [
    "a = [0xff, 0o17, 0b11, 1_000, +1, -0, 1.5, -inf, nan, true]",
    { a: [255, 15, 3, 1000, 1, 0, 1.5, -Infinity, NaN, true] },
  ],
  ["[a.b]\nc.d = 1\nc.e = {f.g = 2}\n[a]\n'h.i' = 3", { a: { b: { c: { d: 1, e: { f: { g: 2 } } } }, "h.i": 3 } }],
  ["[[a]]\n[[a.b]]\n[[a]]\n[a.c]\nd = 1", { a: [{ b: [{}] }, { c: { d: 1 } }] }],
  ['a = """\nx\\"""y"""""\nb = \'\'\'[#\'\'\'\' # [', { a: 'x"""y""', b: "[#'" }],
]);

refuses("toml", [
  ["a = hello", "1:5", "not a TOML value"],
  ["a = [\n  x,\n]", "2:3", "not a TOML value"],
  ['a = "x\nb = "y"', "1:5", "quote is never closed"],
  ["a = '''x\n", "1:5", "quote is never closed"],
  ["a = # c\n\nb = 1", "1:4", "value is missing"],
  ["a =", "1:4", "value is missing"],
  ["a\nb = 1", "1:2", "= is missing"],
  ["a: 1", "1:2", "= is missing"],
  ["[a\nb = 1", "1:3", "header"],
  ["a = [1, 2\nb = 3", "1:5", "[ is never closed"],
  ["a = [1 2]", "1:8", "comma"],
  ["a = 01", "1:5", "start with 0"],
  ['a = "C:\\Users"', "1:9", "backslash"],
  ["a = “x”", "1:5", "smart"],
  ["; x", "1:1", "starts with #"],
  ["é = 1", "1:1", "key cannot"],
  ['a = "x" y', "1:9", "goes on"],
]);

locates("toml", "a.b = 2.20\n\n[[job]]\nn = 1\n\n[[job]]\nn = ['x']\n[t]\nu = 1", [
  [["a", "b"], { key: "1:3-1:4", value: "1:7-1:11", bare: "2.20" }],
  [["job"], { key: "3:3-3:6", value: "3:3-7:10" }],
  [["job", 1, "m"], { depth: 2, value: "6:1-7:10" }],
  [["job", 1, "n", 0], { value: "7:6-7:9" }],
  [["t"], { key: "8:2-8:3", value: "8:1-9:6" }],
]);

test.each([
  ["[t]\nx = 1\n[t]\nx = 2\ny = [{a = 1, a = 2}]", ["t 3:2", "t.x 4:1", "t.y.0.a 5:14"]],
  ["[a]\nb.c = 1\n[a.b]", ["a.b 3:4"]],
  ["[a.b]\n[a]\nb.c = 1", ["a.b 3:1"]],
  ["a = {b = 1}\na.c = 2", ["a 2:1"]],
  ["a = []\n[[a]]", ["a 2:3"]],
  ["[[a]]\n[[a]]\nb = 1\n'b' = 2", ["a.1.b 4:1"]],
])("each redefinition in %j is found", (text, places) => {
  expect(brief(read(text, "toml"))).toEqual(places.map((place) => `duplicate ${place}`));
});

test("a string too long for the parser is read, and later places stay right", () => {
  const long = "x".repeat(300_000);
  const document = read(`a = """\n${long}\\t\\u00e9\\U0001F600\\\n  y"""\nb = '${long}\\'\nc = 1`, "toml");
  expect(document.value).toEqual({ a: `${long}\té😀y`, b: `${long}\\`, c: 1 });
  expect(document.locate(["c"]).value.line).toBe(5);
  for (const bad of ["\\q", "\\ud800", "\x07"])
    expect(brief(read(`a = "${long}${bad}"`, "toml"))).toEqual(["syntax  1:300006"]);
});

test("a long file keeps its tables, its places and its repeated keys from one batch to the next", () => {
  const keys = Array.from({ length: 3000 }, (_, index) => `k${index} = [\n1]\n`).join("");
  const document = read(`[[t]]\n${keys}k0 = 2\nu = 1\n[u]\n[[t]]`, "toml");
  expect(brief(document)).toEqual(["duplicate t.0.k0 6002:1"]);
  expect([Object.keys(document.value.t[0]).length, document.value.t[1], document.value.u]).toEqual([3001, {}, {}]);
  expect(document.locate(["t", 0]).value).toMatchObject({ line: 1, endLine: 6003 });
  expect(brief(read(`${keys}a = b`, "toml"))).toEqual(["syntax  6001:5"]);
});
