import { describe, expect, test } from "vitest";
import { placeIssue } from "../../src/formats/place-issue.js";
import { read, readSoundly } from "./read.js";

const said = ({ issues }) =>
  issues.map(({ severity, line, column, message }) => `${severity} ${line}:${column} ${message}`);

test.each([
  ["yaml", "a: !bot", { a: null }, "1:4 a starts with !"],
  ["ini", "!includedir /etc/conf.d\na = 1", { a: "1" }, "1:1 this line includes other files"],
])("with no spec, %s reads %j with a warning", (format, text, value, says) => {
  const document = readSoundly(text, format);
  expect([document.value, said(document)]).toEqual([value, [expect.stringContaining(`warning ${says}`)]]);
});

test.each([
  [
    "a = requests>=2\n  click>=8\n  rich==13\n  x~=1\n  y; os=='nt'\nb = 1",
    "requests>=2\nclick>=8\nrich==13\nx~=1\ny; os=='nt'",
  ],
  ["a = /bin/run \\\n  --port=1 \\\n  --debug\nb = 1", "/bin/run \\\n--port=1 \\\n--debug"],
  ["a = ; none\nb = 1", ""],
])("INI reads %j with no doubt", (text, a) => {
  expect(readSoundly(text, "ini")).toMatchObject({ value: { a, b: "1" }, issues: [] });
});

describe("INI that knows what is expected", () => {
  const expects = (path, what) => ({ l: ["key", "list"], q: ["key", "bool"], s: ["key"] })[path.at(-1)]?.includes(what);

  test.each([
    ["[a]\nl=x=1,2\ns=1\nl=y", { a: { l: ["x=1,2", "y"], s: "1" } }],
    ["l=x\nl=\nl=y", { l: ["y"] }],
    ["l[] = x", { l: ["x"] }],
    ["l = x, y", { l: "x, y" }],
    ["[a]\n\ts = 1\n\tq ; why", { a: { s: "1", q: "true" } }],
    ["s = 1\n  q\n  l = x", { s: "1", q: "true", l: "x" }],
  ])("reads %j", (text, value) => {
    const document = readSoundly(text, "ini", { expects });
    expect([document.value, document.issues]).toEqual([value, []]);
  });

  test("places each item on its own line, and keeps the entries as they are written", () => {
    const document = read("l=x\r\ns=1\r\nl=y", "ini", { expects });
    expect(document.locate(["l", 1]).value).toMatchObject({ line: 3, column: 3 });
    expect(document.tree.entries.map(({ key }) => key)).toEqual(["l", "s", "l"]);
  });

  test("still refuses any other key that is repeated or stands alone", () => {
    expect(read("s=1\ns=2\nl", "ini", { expects }).issues).toMatchObject([
      { code: "duplicate", hint: expect.stringContaining("list rule") },
      { code: "syntax", hint: expect.stringContaining("bool rule") },
    ]);
  });
});

test("YAML lists the values under other programs' tags, also where an alias repeats them", () => {
  const text = "a: &x !Ref b\nc: !Join [1, !GetAZs ]\nd: *x\ne: !!str 1";
  const document = read(text, "yaml", { yamlTags: "unchecked" });
  expect([document.tagged, document.issues]).toEqual([[["a"], ["c"], ["c", 1], ["d"]], []]);
});

test.each([
  `t: &t ${"a".repeat(20_000)}\nl: [${Array(50).fill("*t")}]`,
  `t: &t\n  ? ${"a".repeat(20_000)}\n  : 1\nl: [${Array(50).fill("*t")}]`,
  `t: &t\n  ? ${"a".repeat(20_000)}\n  : 1\nl: [${Array(50).fill("{<<: *t}")}]`,
])("the aliases limit counts text (%#)", (text) => {
  expect(read(text, "yaml", { limits: { aliases: 10_000 } }).issues).toMatchObject([{ code: "limit" }]);
  expect(read(text, "yaml", { limits: { aliases: 20_000 } }).issues).toEqual([]);
});

describe.each([
  ["json", (number) => `{"a": ${number}}`],
  ["yaml", (number) => `a: ${number}`],
  ["toml", (number) => `a = ${number}`],
])("a whole number beyond 2^53 in %s", (format, file) => {
  const codes = (number) => read(file(number), format).issues.map(({ code }) => code);

  test.each([
    "9007199254740993.0",
    "-9007199254740995.00",
    "9.007199254740993e15",
    "90071992547409930e-1",
    "1234567.8901234567891e20",
  ])("%s is a warning", (number) => expect(codes(number)).toEqual(["precision"]));

  test.each(["9007199254740992.0", "1e30", "3.4028234663852886e38", "0.12345678901234567890"])(
    "%s is not",
    (number) => {
      expect(codes(number)).toEqual([]);
    },
  );
});

test.each([
  ["yaml", "a: 0x20000000000001", {}],
  ["yaml", "a: 9_007_199_254_740_993.0", { yaml: "1.1" }],
  ["yaml", 'a: !!float "9007199254740993.0"', {}],
  ["toml", "a = 9_007_199_254_740_993.0", {}],
])("%s warns of %j", (format, text, options) => {
  expect(read(text, format, options).issues).toMatchObject([{ code: "precision" }]);
});

test.each([
  ["json", '{ "a": 1,\n"b": 2\n}', [1, 1, 1, 2]],
  ["json", '{ "a": 1 }', [1, 1, 1, 11]],
  ["yaml", "# c\nab: 1\nb: 2", [2, 1, 2, 6]],
  ["toml", "[t]\nb = 2", [1, 1, 1, 4]],
])("a key that %s lacks is placed at the start of its block, not on all of it", (format, text, expected) => {
  const { position } = placeIssue({ code: "missing", path: ["c"] }, read(text, format));
  expect(Object.values(position)).toEqual(expected);
});
