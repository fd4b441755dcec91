import { expect, test } from "vitest";
import { dictOf, orderedKeys, setOwn } from "../../src/base/dict.js";
import { nearest } from "../../src/base/nearest.js";
import { formatPath } from "../../src/base/path.js";
import { quote } from "../../src/base/text.js";

test("a path prints odd keys in brackets", () => {
  expect(formatPath(["cards", 1, "expires"])).toBe("cards[1].expires");
  expect(formatPath(["limits", "a.b"])).toBe('limits["a.b"]');
  expect(formatPath(["größe", "day-of-week", "404", ""])).toBe('größe.day-of-week["404"][""]');
});

test("a quoted text cannot drive a terminal, and is cut short", () => {
  expect(quote("\x1b[2J\u202e\x9b")).toBe('"\\u001b[2J\\u202e\\u009b"');
  expect(quote("a".repeat(500))).toBe(`"${"a".repeat(60)}"…`);
});

test.each([
  ["timout", "timeout"],
  ["prot", "port"],
  ["MAX-RETRIES", "max_retries"],
  ["colour", undefined],
])("the nearest name to %s is %s", (word, expected) => {
  expect(nearest(word, ["host", "port", "timeout", "max_retries"])).toBe(expected);
});

test("number-like keys keep their written order", () => {
  expect(orderedKeys(dictOf(["b", "2", "1"].map((key) => [key, 0])))).toEqual(["b", "2", "1"]);
});

test("__proto__ is an ordinary key", () => {
  const dict = {};
  setOwn(dict, "__proto__", { polluted: true });
  expect(Object.keys(dict)).toEqual(["__proto__"]);
  expect(dict.polluted).toBeUndefined();
});
