import { expect, test } from "vitest";
import { readSoundly } from "./read.js";

/** Cases of `[text, value, options?]` that are read with no issue. */
export function reads(format, cases) {
  test.each(cases)(`${format} reads %j`, (text, value, options = {}) => {
    const document = readSoundly(text, format, options);
    expect(document.issues).toEqual([]);
    expect(document.value).toEqual(value);
  });
}

/** Cases of `[text, "line:column", words of the message]` that have one syntax error. */
export function refuses(format, cases) {
  test.each(cases)(`${format} refuses %j`, (text, place, words) => {
    const { issues } = readSoundly(text, format);
    expect(issues.map(({ code, severity, line, column }) => `${code} ${severity} ${line}:${column}`)).toEqual([
      `syntax error ${place}`,
    ]);
    expect(issues[0].message).toContain(words);
  });
}

/** A span as `line:column-line:column`. */
export function show(span) {
  return span && `${span.line}:${span.column}-${span.endLine}:${span.endColumn}`;
}

/** Cases of `[path, place]` in one text, with the spans as `show` prints them. */
export function locates(format, text, cases) {
  test.each(cases)(`${format} locates %j`, (path, expected) => {
    const { key, value, anchor, ...rest } = readSoundly(text, format).locate(path);
    expect({ ...rest, key: show(key), value: show(value), anchor: show(anchor) }).toEqual({
      depth: path.length,
      ...expected,
    });
  });
}

/** Issues as `code path line:column`. */
export function brief({ issues }) {
  return issues.map(({ code, path, line, column }) => `${code} ${path.join(".")} ${line}:${column}`);
}
