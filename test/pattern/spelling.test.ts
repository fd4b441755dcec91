import { describe, expect, test } from "vitest";
import { compilePattern } from "./compile.js";
import { meansTheSame } from "../../src/pattern/translate.js";
import { withoutFlags } from "../../src/pattern/pattern.js";

describe("compilePattern", () => {
  test.each([
    ["[0-9]{3}", "ab123cd", "12-3"],
    ["^.{1,2}$", "🙂🙂", "abc"],
    ["^\\w+$", "a_1", "größe"],
    ["^[a-z]+$", "abc", "abc\n"],
    ["^\\p{Lu}\\_$", "É_", "é_"],
    ["^(?P<q>['\"]).*(?P=q)$", "'a'", "'a\""],
    ["\\A[a-z]+\\Z", "abc", "AabcZ"],
    ["(?m)\\Aa$", "a\nb", "b\na"],
    ["(?m)^a\\z", "b\na", "a\nb"],
    ["(?i)^(yes|no)$", "YeS", "maybe"],
    ["^(?i)(keep|drop)$", "KEEP", "kept"],
    ["^a(?i)b$", "aB", "AB"],
    ["^(?i:a)b$", "Ab", "AB"],
    ["^((?i)a|b)c$", "Bc", "BC"],
    ["(?i)^a(?-i)b$", "Ab", "AB"],
    ["^(?s:.).$", "\na", "a\n"],
    ["^(?U)a+$", "aa", "ab"],
    ["(?s)^a.[.]$", "a\n.", "a\n\n"],
    ["(?i)(?m)^total$", "a\nTOTAL\nb", "subtotal"],
    ["(?u)^a$", "a", "A"],
    ["^a{,2}$", "aa", "aaa"],
    ["^a{,}$", "aaa", "a{,}"],
    ["^{[a-z]+}$", "{name}", "name"],
    ["^a{}b{x}}+$", "a{}b{x}}}", "ab"],
    ["^[][a-z]+$", "a[b]", "a-b"],
    ["^[^]]+]$", "ab]", "a]]"],
    ["^[]-a]$", "^", "-"],
    ['^\\#\\ \\!\\_\\-\\"\\é\\😀$', '# !_-"é😀', "#"],
    ["^[a\\-z\\_]+$", "a-z_", "b"],
    ["^[\\w-.]+$", "a-b.c", "a,b"],
    ["^[+-\\d]+$", "+-1", ","],
    ["^a(?#why [)+$", "aa", "a("],
    ["^(a)\\1(?#)0$", "aa0", "aa"],
    ["(?x) ^ a+  # letters (\n [ #] \\  b $ # end", "aa# b", "aa#b"],
    ["^\\U0001F600[\\U0001F600]$", "😀😀", "😀"],
    ["^\\a\\101\\01[\\1\\b]$", "\x07A\x01\b", "aA11"],
    ["^\\\\A\\_$", "\\A_", "_"],
  ])("%j takes %j and refuses %j", (source, good, bad) => {
    const pattern = compilePattern(source);
    expect([pattern.source, pattern.test(good, 1000), pattern.test(bad, 1000)]).toEqual([source, true, false]);
  });

  test.each([
    ["(a", "a ( is never closed"],
    ["a)", "a ) closes no group"],
    ["[a", "a [ is never closed"],
    ["[a\\]", "a [ is never closed"],
    ["[]", "a ] that comes first is a member"],
    ["[^]*", "[\\s\\S] is any character"],
    ["*.txt", "has nothing to repeat"],
    ["a\\", "\\ at end of pattern"],
    ["[z-a]", "range out of order"],
    ["a{2,1}", "numbers out of order"],
    ["\\1", "a group that is not there"],
    ["(?P=x)", "a group that is not there"],
    ["\\h", "\\h is not a known escape"],
    ["[\\A]", "\\A is not a known escape"],
    ["\\N{DASH}", "write the character itself"],
    ["(?=a)*", "cannot be repeated"],
    ["a++", "the possessive quantifier ++ is not supported"],
    ["a{1,2}+", "possessive"],
    ["(?>a)", "an atomic group"],
    ["(a)?(?(1)b|c)", "a conditional group"],
    ["b(?i)(a)\\1", "only if the whole pattern does"],
    ["(?L)a", "(?L) is not supported"],
  ])("%j is refused: %s", (source, cause) => {
    expect(() => compilePattern(source)).toThrow(cause);
  });

  test("a pattern that the engine cannot compile is refused at once", () => {
    expect(() => compilePattern("a".repeat(100_000))).toThrow(/^it is too large$/);
  });
});

test.each([
  ["^[a-z]/\n$", "^[a-z]/\n$"],
  ["", ""],
  ["\\A(?P<x>a)\\_{,2}\\Z", "^(?<x>a)_{0,2}$"],
  ["(?i)a1", "[aA]1"],
  ["(?i)^[a-f0-9-]+$", "^[a-f0-9\\-A-F]+$"],
  ["(?i)[^x]", "[^xX]"],
  ["(?i)(?P<name>é)", "(?<name>[é\\u00c9])"],
  ["(?i)𐐀", "[𐐀\\u{10428}]"],
  ["(?s)a.", "a[\\s\\S]"],
  ["(?m)^a", "(?<=^|[\\n\\r\\u2028\\u2029])a"],
  ["(?i)(a)\\1", undefined],
])("%j without flags is %j", (source, expected) => {
  expect(withoutFlags(compilePattern(source))).toBe(expected);
});

test.each([
  ["^[a-z]+$", true],
  ["[\\[]", true],
  ["[a[]", true],
  ["\\(?i", true],
  ["a[]", false],
  ["[^]", false],
  ["[][a]", false],
  ["\\_", false],
  ["(?i:a)", false],
  ["(", false],
])("%j means the same in JSON Schema: %s", (source, expected) => {
  expect(meansTheSame(source)).toBe(expected);
});
