import { expect } from "vitest";
import { DEFAULT_LIMITS } from "../../src/base/limits.js";
import { readDocument } from "../../src/formats/read-document.js";

/** Reads a text or bytes with the default limits, or those given. */
export function read(input, format, { limits = {}, ...options } = {}) {
  return readDocument(input, format, { file: "file", limits: { ...DEFAULT_LIMITS, ...limits }, ...options });
}

/** Every path of a value, the empty one included. */
export function pathsOf(value, path = []) {
  if (typeof value !== "object" || value === null) return [path];
  const entries = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
  return [path, ...entries.flatMap(([step, member]) => pathsOf(member, [...path, step]))];
}

/** Reads any input and asserts what holds for all: a value or an error, and a place in the file for everything. */
export function readSoundly(input, format, options = {}) {
  const document = read(input, format, options);
  const isInFile = ({ line, column }) => line >= 1 && column >= 1 && column <= document.lineText(line).length + 1;
  if (document.value === undefined) expect(document.issues.map(({ severity }) => severity)).toContain("error");
  expect(document.issues.filter((issue) => !isInFile(issue) || issue.file !== "file" || !issue.hint)).toEqual([]);
  const lost = pathsOf(document.value).filter((path) => {
    const { depth, value } = document.locate(path);
    return depth !== path.length || !isInFile(value) || !isInFile({ line: value.endLine, column: value.endColumn });
  });
  expect(lost).toEqual([]);
  return document;
}
