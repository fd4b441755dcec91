import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../src/base/limits.js";
import { isFaithful } from "../../src/formats/json/read-json.js";
import { brief, locates, reads, refuses } from "./cases.js";
import { read } from "./read.js";

const options = { file: "a.spec", limits: DEFAULT_LIMITS };

reads("jsonc", [
  ["null", null],
  ['{"a": ":80", "b\\\\": "\\":", "c": 1e21, "d": 9007199254740992}', { a: ":80", "b\\": '":', c: 1e21, d: 2 ** 53 }],
  ['/* " */ {"a": "//x", // ,]\r"b": [1, /**/], "c": ",}",}', { a: "//x", b: [1], c: ",}" }],
]);

refuses("jsonc", [
  ['{"a": [1],\n "b": {', "2:7", "{ is never closed"],
  ['{"a":1\n"b":2}', "1:7", "comma is missing"],
  ["{'a':1}", "1:2", "single quotes"],
  ["{a:1}", "1:2", "key is not in quotes"],
  ['{"a": b}', "1:7", "text is not in quotes"],
  ['{"a":“x”}', "1:6", "smart"],
  ['{"a":"x\n}', "1:6", "never closed"],
  ['{"a":"\\n C:\\Users"}', "1:12", "backslash"],
  ['{"a":"\t"}', "1:7", "tab"],
  ['{"a":"x"y"}', "1:9", "too early"],
  ["[01]", "1:3", "not a JSON number"],
  ["[.5]", "1:2", "not a JSON number"],
  ["[True]", "1:2", "not a word of JSON"],
  ["[NaN]", "1:2", "NaN"],
  ['{"a":}', "1:6", "value is missing"],
  ['{"a" 1}', "1:6", "colon"],
  ["[,]", "1:2", "value is missing"],
  ["[1,,]", "1:4", "value is missing"],
  ['{"a":[1}', "1:8", "] is expected"],
  ["{}}", "1:3", "closes nothing"],
  ["{}\n{}", "2:1", "after the end"],
  ["{} /* x", "1:4", "comment is never closed"],
  ["{\xa0}", "1:2", "no-break space"],
  ["{\u200b}", "1:2", "U+200B"],
  ["# x\n{}", "1:1", "does not start a comment"],
]);

locates("jsonc", '// 😀\n{"😀": [[], {"b": 2.20}],\n "c": "x"}', [
  [[], { value: "2:1-3:11" }],
  [["😀", 1], { value: "2:13-2:24" }],
  [["😀", 1, "b"], { key: "2:14-2:17", value: "2:19-2:23", bare: "2.20" }],
  [["c", "d"], { depth: 1, key: "3:2-3:5", value: "3:7-3:10" }],
  [["😀", 2, "b"], { depth: 1, key: "2:2-2:6", value: "2:8-2:25" }],
  [[0], { depth: 0, value: "2:1-3:11" }],
]);

test.each([
  ['{"a": [1,] // x\n,}', "1:9", "a trailing comma"],
  ['{\n// why\n"a": [1],}', "2:1", "a comment"],
])("in .json, the first extra of %j is one warning", (text, place, words) => {
  const document = read(text, "json");
  expect(document.value).toEqual({ a: [1] });
  expect(brief(document)).toEqual([`syntax  ${place}`]);
  expect(document.issues[0]).toMatchObject({ severity: "warning", message: expect.stringContaining(words) });
});

test("a key is repeated however it is spelt", () => {
  expect(brief(read('{"a\\\\": 1, "\\u0061\\\\"\n : 2}', "json"))).toEqual(["duplicate a\\ 1:12"]);
});

test.each([
  ['{"a": {"b": "http://x"}, "c": "{\\"d\\": 1}"}', true],
  ['{"a": 1, "a": 1}', false],
  ["[9007199254740993]", false],
])("the quick test of %j is %j", (text, verdict) => {
  expect(isFaithful(text, JSON.parse(text), options)).toBe(verdict);
});

test("brackets in the comments of a large file are no nesting", () => {
  expect(read(`// ${"[".repeat(2_100_000)}\n[1]`, "jsonc")).toMatchObject({ value: [1], issues: [] });
});

test.each(["\n", "\r\n"])("a backslash before the line ending %j is a bad escape", (ending) => {
  const { issues } = read(`"\\${ending}"1":`, "json");
  expect(issues).toMatchObject([{ column: 2, message: "this backslash starts no valid escape" }]);
});
