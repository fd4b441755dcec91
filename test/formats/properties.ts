import { isDeepStrictEqual } from "node:util";
import { parse, type ParseError, visit } from "jsonc-parser";
import { expect } from "vitest";
import { DEFAULT_LIMITS } from "../../src/base/limits.js";
import { writeJson } from "../../src/formats/json/write-json.js";
import { Document } from "../../src/formats/document.js";
import { Reading } from "../../src/formats/reading.js";
import { writeDocument } from "../../src/formats/write-document.js";
import { quickYaml } from "../../src/formats/yaml/quick-yaml.js";
import { parseYaml } from "../../src/formats/yaml/parse-yaml.js";
import { pathsOf, read, readSoundly } from "./read.js";

/** A text gives the same value and issues whatever its line endings are, and with a BOM in UTF-16. */
export function readsAlikeHoweverSaved(text, format) {
  const lf = text.replace(/\r\n?/g, "\n");
  const clean = readSoundly(lf, format);
  const { value, issues } = clean;
  const saved = [lf.replaceAll("\n", "\r\n"), lf.replaceAll("\n", "\r")];
  if (!/[\0-\b\p{Surrogate}]/u.test(lf)) saved.push(Buffer.from(`\ufeff${lf}`, "utf16le"));
  for (const input of saved) {
    const document = read(input, format);
    expect([document.value, document.issues]).toEqual([value, issues]);
    expect(layoutOf(document)).toEqual(layoutOf(clean));
  }
}

function layoutOf(document) {
  const comments = document.comments.map((comment) => [comment.text, document.spanOf(comment)]);
  const places = pathsOf(document.value).map((path) => {
    const { above, beside } = document.commentsOf(path);
    return [document.locate(path), above.length, beside?.text];
  });
  return { comments, places };
}

/** A tolerant reading keeps the syntax error, and changes nothing where there is a value. */
export function toleratesSoundly(text, format) {
  const strict = read(text, format);
  const { value, issues, skipped } = readSoundly(text, format, { tolerant: true });
  if (skipped.length === 0) return expect([value, issues]).toEqual([strict.value, strict.issues]);
  expect([strict.value, value === undefined]).toEqual([undefined, false]);
  expect(strict.issues.some((stop) => issues.some((issue) => isDeepStrictEqual(issue, stop)))).toBe(true);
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

/** Whatever the quick YAML reader takes, the parser reads to the same value with no issue. */
export function quickYamlAgrees(text, yaml) {
  const options = { file: "file", limits: DEFAULT_LIMITS, yaml, expects: (_path, what) => what === "text" };
  const quick = quickYaml(text, options);
  if (quick === undefined) return false;
  const parsed = new Document(text, new Reading(text, options).run(parseYaml));
  expect(parsed.findings).toEqual([]);
  expect(writeJson(quick.value)).toBe(writeJson(parsed.value));
  const paths = pathsOf(quick.value);
  expect(paths.filter((path) => quick.isBlank(path))).toEqual(paths.filter((path) => parsed.isBlank(path)));
  return true;
}

/** What is written reads back with no issue, as the value less what is commented out. */
export function readsBack(value, format, noteList) {
  const byPath = new Map(
    pathsOf(value).map((path, index) => [JSON.stringify(path), noteList[index % noteList.length]]),
  );
  const notes = (path) => byPath.get(JSON.stringify(path));
  const live = (part, path) => {
    if (typeof part !== "object" || part === null) return part;
    const entries = (Array.isArray(part) ? [...part.entries()] : Object.entries(part))
      .filter(([step]) => !notes([...path, step]).commentedOut)
      .map(([step, member]) => [step, live(member, [...path, step])]);
    return Array.isArray(part) ? entries.map(([, member]) => member) : Object.fromEntries(entries);
  };
  const text = writeDocument(value, format, notes);
  for (const yaml of format === "yaml" ? ["1.1", "1.2"] : [undefined]) {
    const document = readSoundly(Buffer.from(text), format, { exact: true, yaml });
    expect(document.issues).toEqual([]);
    expect(document.value).toEqual(live(value, []));
  }
}
