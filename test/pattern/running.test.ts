import { describe, expect, test } from "vitest";
import { canBlowUp } from "../../src/pattern/ambiguity.js";
import { compilePattern } from "./compile.js";

const lines = (text) => text.trim().split(/\n\s*/);

const LINEAR = lines(String.raw`
  ^[a-z]+(-[a-z]+)*$
  ^\d+(\.\d+)?$
  ^(0|[1-9]\d*)(\.(0|[1-9]\d*)){2}(-(0|[1-9]\d*|\d*[a-z-][\da-z-]*)(\.(0|[1-9]\d*|\d*[a-z-][\da-z-]*))*)?$
  ^(?=.{1,253}$)[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?(\.[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?)*$
  ^(\d+(\.\d+)?(ms|s|m|h))+$
  ^(\*|\d+(-\d+)?)(/\d+)?(,(\*|\d+(-\d+)?)(/\d+)?)*$
  ^[\w.+-]+@([\w-]+\.)+[a-z]{2,}$
  ^[0-9a-f]{8}-([0-9a-f]{4}-){3}[0-9a-f]{12}$
  ^([0-9a-f]{32})+$
  ^(\w+(,|$))*$
  ^\S+(\s+\S+)*$
  ^"([^"\\]|\\.)*"$
  ^(?!tmp)[a-z_]+(?<!_)$
  (?im)^total$
  \d+
`);

const QUADRATIC = lines(String.raw`
  \s+$
  [a-z]+@
  ^[^@]+@[^@]+\.[^@]+$
  ^((?!.*x).)*$
  ^(a+)\1$
  (?<=a.*)b
  a{5000}b
`);

const EXPONENTIAL = lines(String.raw`
  ^(a+)+$
  (a|a)*b
  ^(\w+\s?)*$
  ^(a*)*$
  ^(a|aa)+$
  ^(a{1,2})+$
  ^(a(|))*$
  ^(a|a){40}$
  (?i)^(a|A)+$
  ^(?=(a+)+$)
  (?<=^(a+)+)b
  ^(\u4e01|[\u4e00-\u4e05])+$
  ^(\p{Lu}|É)+$
  ^(\s|\xa0)+$
`);

test.each(LINEAR)("%s runs natively on long text", (source) => {
  const pattern = compilePattern(source);
  expect(pattern.safeLength).toBeGreaterThan(5000);
  expect(canBlowUp(pattern)).toBe(false);
});

test.each(QUADRATIC)("%s runs natively only on text of ordinary length", (source) => {
  const pattern = compilePattern(source);
  expect(pattern.safeLength).toBeGreaterThan(100);
  expect(pattern.safeLength).toBeLessThan(5000);
  expect(canBlowUp(pattern)).toBe(false);
});

test.each(EXPONENTIAL)("%s can blow up", (source) => {
  const pattern = compilePattern(source);
  expect(pattern.safeLength).toBeLessThan(25);
  expect(canBlowUp(pattern)).toBe(true);
});

test.each([
  ["^([a-z]+\\.?)+", 25],
  ["^(\\p{Lu}\\p{Ll}*)+$", 25],
  ["^((\\w)\\2)+$", 25],
  ["^(.*,){11}P", 25],
  ["(|){40}x", 0],
  ["()\\1{1000000000}", 0],
  [`^(${Array.from({ length: 900 }, (_, index) => `a${index}`).join("|")})+$`, 0],
])("doubtful pattern %# is guarded but draws no warning", (source, bound) => {
  const pattern = compilePattern(source);
  expect(pattern.safeLength).toBeLessThan(bound);
  expect(canBlowUp(pattern)).toBe(false);
});

describe("the time limit", () => {
  test.each([
    ["^(a+)+$", `${"a".repeat(60)}!`],
    ["\\s+$", `${" ".repeat(1_000_000)}!`],
    ["^a*a*a*a*a*a*a*a*a*a*$", `${"a".repeat(100)}!`],
  ])("ends %s", (source, text) => {
    expect(compilePattern(source).test(text, 20)).toBeUndefined();
  });

  test("leaves the pattern usable, with any limit", () => {
    const pattern = compilePattern("^(a+)+$");
    expect(pattern.test(`${"a".repeat(60)}!`, 0)).toBeUndefined();
    expect(pattern.test("a".repeat(60), Infinity)).toBe(true);
    expect(pattern.test(`!${"a".repeat(60)}`, 5000.5)).toBe(false);
  });

  test("covers the engine's stack", () => {
    const pattern = compilePattern("^((((a)|(b))))*$");
    expect(pattern.regex.test("a".repeat(pattern.safeLength))).toBe(true);
    expect(pattern.test("a".repeat(10_000_000), 60_000)).toBeUndefined();
  });
});
