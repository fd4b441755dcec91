import { parse, type ParseError, visit } from "jsonc-parser";
import { expect } from "vitest";
import { read, readSoundly } from "./read.js";

/** A text gives the same value and issues whatever its line endings are, and with a BOM in UTF-16. */
export function readsAlikeHoweverSaved(text, format) {
  const lf = text.replace(/\r\n?/g, "\n");
  const { value, issues } = readSoundly(lf, format);
  const saved = [lf.replaceAll("\n", "\r\n"), lf.replaceAll("\n", "\r")];
  if (!/[\0-\b\p{Surrogate}]/u.test(lf)) saved.push(Buffer.from(`\ufeff${lf}`, "utf16le"));
  for (const input of saved) {
    const document = read(input, format);
    expect([document.value, document.issues]).toEqual([value, issues]);
  }
}

/** JSON is read as `JSON.parse` reads it, and comments, errors and repeated keys are judged as jsonc-parser does. */
export function agreesOnJson(text) {
  const { value, issues } = readSoundly(text, "json");
  if (issues.some(({ code }) => code === "encoding") || text.startsWith("\ufeff")) return;
  const errors: ParseError[] = [];
  parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  expect(value === undefined).toBe(errors.length > 0);
  if (value === undefined) return;
  expect(issues.filter(({ code }) => code === "duplicate").length).toBe(countRepeatedKeys(text));
  let strict;
  try {
    strict = JSON.parse(text);
  } catch {
    return expect(issues.some(({ code }) => code === "syntax")).toBe(text.trim() !== "");
  }
  expect(value).toEqual(strict);
  expect(issues.filter(({ code }) => code === "syntax")).toEqual([]);
}

function countRepeatedKeys(text) {
  const open = [];
  let count = 0;
  const visitor = {
    onObjectBegin: () => void open.push(new Set()),
    onObjectEnd: () => void open.pop(),
    onObjectProperty: (key) => void (open.at(-1).has(key) ? count++ : open.at(-1).add(key)),
  };
  visit(text, visitor, { allowTrailingComma: true });
  return count;
}
