import { expect, test } from "vitest";
import { read } from "./read.js";

function expectLimit(document, name) {
  expect(document.value).toBeUndefined();
  expect(document.issues.at(-1)).toMatchObject({
    code: "limit",
    severity: "error",
    hint: expect.stringContaining(`--limit ${name}=`),
  });
}

const brackets = (levels) => `${"[".repeat(levels)}1${"]".repeat(levels)}`;
const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("");

test.each([
  ["json", brackets],
  ["yaml", brackets],
  ["yaml", (levels) => `${"- ".repeat(levels)}1`],
  ["yaml", (levels) => times(Math.min(levels, 300), (index) => `${" ".repeat(index)}a:\n`)],
  ["yaml", (levels) => `a: &a [[]]\nb: ${brackets(levels - 3).replace("1", "*a")}`],
  ["toml", (levels) => `a = ${brackets(levels - 1)}`],
  ["toml", (levels) => `${"a.".repeat(levels - 1)}a = 1`],
])("%s may nest as deep as the limit, and no deeper (%#)", (format, nested) => {
  expect(read(nested(256), format).issues).toEqual([]);
  expect(read(nested(280), format, { limits: { depth: 280 } }).issues).toEqual([]);
  for (const levels of [257, 20_000]) expectLimit(read(nested(levels), format), "depth");
});

test("JSON that is deep and also broken, or large, meets the depth limit", () => {
  expectLimit(read('{"a":'.repeat(100_000), "json"), "depth");
  expectLimit(read(`["]", ${brackets(1_100_000)}]`, "json"), "depth");
});

test("a depth limit beyond the stack still gives an issue", () => {
  expect(read(brackets(100_000), "json", { limits: { depth: 1e6 } }).issues).toMatchObject([{ code: "limit" }]);
});

test("size counts bytes", () => {
  const options = { limits: { size: 5 } };
  expect(read("a: é", "yaml", options).issues).toEqual([]);
  expectLimit(read("a: éé", "yaml", options), "size");
  expectLimit(read(Buffer.from("a: éé"), "yaml", options), "size");
});

test("aliases may expand to as many nodes as the limit", () => {
  const text = "a: &a [1, 2]\nb: [*a, *a]";
  expect(read(text, "yaml", { limits: { aliases: 6 } }).issues).toEqual([]);
  expectLimit(read(text, "yaml", { limits: { aliases: 5 } }), "aliases");
});

test.each([
  ["lists", (index) => `a${index + 1}: &a${index + 1} [*a${index}, *a${index}]\n`],
  ["merges", (index) => `a${index + 1}: &a${index + 1} {<<: *a${index}, k${index}: 1}\n`],
])("%s that multiply meet the aliases limit", (_name, line) => {
  expectLimit(read(`a0: &a0 {x: 1}\n${times(200, line)}`, "yaml", { limits: { aliases: 10_000 } }), "aliases");
});

test.each(["a: &a [*a]", "&a {<<: *a}"])("the cycle %j is a limit issue", (text) => {
  expect(read(text, "yaml").issues).toMatchObject([{ code: "limit", message: expect.stringContaining("without end") }]);
});

test("a file of nothing but mistakes is not read to its end", () => {
  const document = read("oops\n".repeat(150_000), "env");
  expectLimit(document, "issues");
  expect(document.issues.length).toBe(100_001);
});
