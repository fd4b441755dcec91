import { expect, test } from "vitest";
import { brief, locates, reads, refuses } from "./cases.js";
import { quickYamlAgrees } from "./properties.js";
import { read } from "./read.js";

const SCALARS = "[yes, NO, off, 010, 08, 0o17, 0x1F, 0b11, 1_000, 1:30, 2.20, 1e3, -.INF, .NaN, ~, True, 2031-04-09]";
const COMMON = [2.2, 1000, -Infinity, NaN, null, true, "2031-04-09"];
const OLD = [true, false, false, 8, 8, 15, 31, 3, 1000, "1:30", ...COMMON];

reads("yaml", [
  [SCALARS, ["yes", "NO", "off", 10, 8, 15, 31, "0b11", "1_000", "1:30", ...COMMON], { yaml: "1.2" }],
  [SCALARS, OLD, { yaml: "1.1" }],
  [`%YAML 1.1\n---\n${SCALARS}`, OLD],
  [
    "on: 1\n2.20: 2\n~: 3\n[a, b]: 4\n{c: d}: 5\n? - e\n: 6",
    { on: 1, "2.20": 2, "~": 3, "[a, b]": 4, "{c: d}": 5, "- e": 6 },
  ],
  ["a: &x 1.0\n*x : b", { a: 1, "1.0": "b" }],
  ["a: !Ref b\nc: !Join [1]\nd: !X 2\ne: !!set {f}", { a: "b", c: [1], d: 2, e: { f: null } }],
  ['[!!str 1, ! "2", !!int "3", !!float 4, !!bool yes, !!null ~, !!binary 1234]', ["1", "2", 3, 4, true, null, "1234"]],
  ["a: |\n  x\n  y\nb: >-\n  x\n  y\nc: 'it''s'\nd: \"\\t\"", { a: "x\ny\n", b: "x y", c: "it's", d: "\t" }],
  [
    "- &a {x: 1, y: 1}\n- &b {y: 2, z: 2}\n- x: 0\n  <<: [*a, *b]",
    [
      { x: 1, y: 1 },
      { y: 2, z: 2 },
      { x: 0, y: 1, z: 2 },
    ],
  ],
  ['<<: {a: 1}\nb: {"<<": 2}', { a: 1, b: { "<<": 2 } }],
  ["a: [\n  1, # c\n]\nb:\n  c: {\n    d: 2\n  }\ne: |\n  ]\n  {\n  }", { a: [1], b: { c: { d: 2 } }, e: "]\n{\n}\n" }],
  ["---\n# none\n---\na: 1\n---\n", { a: 1 }],
  ["--- null", null],
]);

refuses("yaml", [
  ["db:\n\thost: x", "2:1", "tab"],
  ["db:\n  a: 1\n  \thost: x", "3:3", "tab"],
  ["a: 1\n  b: 2", "2:3", "not indented"],
  ["a:\n    b: 1\n  c: 2", "3:3", "not indented"],
  ["a: 1\nb:2\n\n# c\nc: 2", "2:1", "no colon"],
  ["b:2\nc: 2", "1:1", "no colon"],
  ["a: 1\nb", "2:1", "no colon"],
  ["a: b: c", "1:5", "colon and a space inside"],
  ['z: it\'s # [\na: "x\nb: "y"', "2:4", "quote is never closed"],
  ["a: 'x''\nb: 1", "1:4", "quote is never closed"],
  ["a: 'it's'", "1:8", "after a closing quote"],
  ["z: [1]\na: [1, 2\nb: [3]", "2:4", "[ is never closed"],
  ["a: [\n1,\n]", "2:1", "inside brackets"],
  ['a: ["a" "b"]', "1:9", "comma"],
  ["a: b\n]", "2:1", "not indented"],
  ["a: [\n  1\n]\nb: @x", "4:4", "cannot start"],
  ["a: *.js", "1:4", "names no anchor"],
  ["a: &x 1\n---\nb: *x", "3:4", "names no anchor"],
  ["a: - b", "1:4", "line of its key"],
  ['a: "C:\\Users"', "1:9", "backslash"],
  ["a: >= 1", "1:5", "lines below"],
  ["a: !!int x", "1:10", "!!int"],
  ["a: 1\nb:\xa02\nc: 3", "2:3", "no-break space"],
  ["b:\xa0 2\nc: 3", "1:3", "no-break space"],
  ["<<: 1", "1:5", "merges a dict"],
  ["a:\n\xa0\xa0b: 1", "2:1", "no-break space"],
]);

locates(
  "yaml",
  "a: &p\n  t: 2.20\nb:\n  <<: *p\nc: *p\nd:\ne:\n  - 'x'\n  # -\n  -\nf: [\n  1,\n]\ng: | # |\n  x\n\n",
  [
    [["a", "t"], { key: "2:3-2:4", value: "2:6-2:10", bare: "2.20" }],
    [["b", "t"], { key: "4:7-4:9", value: "4:7-4:9", anchor: "2:6-2:10", bare: "2.20" }],
    [["c"], { key: "5:1-5:2", value: "5:4-5:6", anchor: "2:3-2:10" }],
    [["c", "t"], { key: "5:4-5:6", value: "5:4-5:6", anchor: "2:6-2:10", bare: "2.20" }],
    [["d"], { key: "6:1-6:2", value: "6:3-6:3", bare: "" }],
    [["e", 0], { value: "8:5-8:8" }],
    [["e", 1], { value: "10:4-10:4", bare: "" }],
    [["f"], { key: "11:1-11:2", value: "11:4-13:2" }],
    [["g"], { key: "14:1-14:2", value: "14:4-15:4" }],
  ],
);

test("several documents are records, counted without the empty ones", () => {
  const document = read("---\n---\na: 1\n---\na: 2\na: 3", "yaml");
  expect(document).toMatchObject({ records: true, value: [{ a: 1 }, { a: 3 }] });
  expect(brief(document)).toEqual(["duplicate 1.a 6:1"]);
  expect(read("---\n---\n- 1\n- 2", "yaml").records).toBe(false);
});

test("a fault inside an anchor is reported once, where it is written", () => {
  const document = read("a: &x\n  b: 1\n  b: 9007199254740993\nc: *x\nd:\n  <<: *x\n  <<: *x", "yaml");
  expect(brief(document)).toEqual(["duplicate a.b 3:3", "precision a.b 3:6", "duplicate d.<< 7:3"]);
});

test("each alias is a copy", () => {
  const { value } = read("a: &x {b: []}\nc: *x", "yaml");
  value.c.b.push(1);
  expect(value.a.b).toEqual([]);
});

test.each([
  "---\n# service\nname: shop # short\nurl: http://x.test/#a\nempty:\n\ndb:\n  port: 5432\n  'on': \"yes\"\n",
  "jobs:\n- name: a\n  tags: [x, 'y']\n  steps:\n    - run\n    -\n      b: {}\n-\nnext: []",
  "motd: >\n  one\n  two\n\n  three 😀\nkey: |-\n  a\n    # b\nlong: one\n  two\nq: \"a # b\\n\" # c\nr: 'it''s'\n",
  "base: &base\n  pool: { min: 1, tags: [a, b] }\n  ssl: true\nlive:\n  <<: *base\n  ssl: false\nhosts: [\n  a, # one\n]\n",
])("the quick reader takes %j", (text) => {
  expect(quickYamlAgrees(text, "1.2")).toBe(true);
});
