import fc from "fast-check";
import { expect, test } from "vitest";
import { writeDocument } from "../../src/formats/write-document.js";
import { misreadKeys } from "./misread-keys.js";

const key = fc.oneof(
  fc.stringMatching(/^[a-z][\w-]{0,4}$/),
  fc.constantFrom("a b", "a.b", "a: b", "#", "😀", 'a"', "it's", "- a", "1"),
);
const scalar = fc.oneof(fc.integer(), fc.boolean(), key, fc.constantFrom("", "a:\n  b: 1", "[a", "{", "a # b", "x=y"));
const { dict } = fc.letrec((tie) => ({
  dict: fc.dictionary(key, tie("value"), { maxKeys: 4, noNullPrototype: true }),
  value: fc.oneof({ maxDepth: 3 }, scalar, tie("dict"), fc.array(tie("value"), { maxLength: 3 })),
}));

test.each(["json", "yaml", "toml"])("the cursor finds each key of random %s where the reader does", (format) => {
  const property = fc.property(dict, fc.constantFrom("\n", "\r\n"), (value, ending) => {
    expect(misreadKeys(writeDocument(value, format).replaceAll("\n", ending), format)).toEqual([]);
  });
  fc.assert(property, { seed: 19, numRuns: 150 });
});

test.each([
  [
    "yaml",
    "%YAML 1.2\n---\na: &x !!map\n  b: >-\n    c: d\n\n    e\n  f: 'g\n    h: i'\nj:\n- - k: 1\n    l: [m, {n: o},\n      p]\n-\n  q: r\n    s\n'it''s': *x\n",
  ],
  [
    "toml",
    'a.\'b c\' = 1979-05-27 07:32:00Z\nd = [\n  { e.f = \'\'\'\ng = 1\'\'\' }, # h = 1\n]\n[[i]]\n[i.j]\nk = 1\n[[i]]\n[[i.l]]\nm = """\\"""\nn = 1"""\n',
  ],
  ["jsonc", '/* "a": */ { "b\\u00e9": [1, { "c": "}" }], // "d": {\n "e"\n : { "f": null }, }'],
  ["env", 'export A=1 # B=2\nC=\'x\nD=y\'\n  E = "\\""\n'],
  ["ini", "a = 1\n[b c] ; d\n  e f: 2\n; g = 1\n[h.i]\nj =\n"],
])("and in %s as people write it", (format, text) => {
  expect(misreadKeys(text, format)).toEqual([]);
});
