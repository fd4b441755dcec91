import { describe, expect, test } from "vitest";
import { brief } from "./cases.js";
import { pathsOf, read } from "./read.js";

const COMMENTED = {
  yaml: "# top\n\n# one\n  # two\na: 'x # y' # beside\nb: # open\n  # inner\n  c: |  # block\n    # text\nd: x#y\n",
  jsonc:
    '// top\n\n{\n// one\n  /* two*/\n"a": "x // y", // beside\n"b": { // open\n// inner\n"c": 1 // block\n},\n"d": 1}',
  toml: "# top\n\nd = 1\n# one\n  # two\na = 'x # y' # beside\n[b] # open\n# inner\nc = 1 # block\n",
  ini: "; top\n\nd = x#y\n; one\n  # two\na = 'x # y' ; beside\n[b] ; open\n; inner\nc = 1 ; block\n",
};
const texts = ({ above, beside }) => [above.map(({ text }) => text.trim()), beside?.text.trim()];
const slice = ({ text }, { start, end }) => text.slice(start, end);

describe.each(["\n", "\r\n", "\r"])("with the line ending %j", (ending) => {
  const saved = (text, format, options = {}) => read(text.replaceAll("\n", ending), format, options);

  test.each(Object.entries(COMMENTED))("%s gives its comments, and those of each key", (format, text) => {
    const document = saved(text, format);
    expect(document.text).toBe(text.replaceAll("\n", ending));
    expect(document.comments.map((one) => one.text.trim()).join()).toBe("top,one,two,beside,open,inner,block");
    expect(document.comments.map((one) => slice(document, one)).join()).toMatch(/^[#;/]+ top,[#;/]+ one,/);
    expect([["a"], ["b"], ["b", "c"], ["d"], ["e"]].map((path) => texts(document.commentsOf(path)))).toEqual([
      [["one", "two"], "beside"],
      [[], "open"],
      [["inner"], "block"],
      [[], undefined],
      [[], undefined],
    ]);
  });

  test.each(Object.entries(COMMENTED))("the offsets of %s count in the text as it was saved", (format, text) => {
    const document = saved(text, format);
    for (const path of pathsOf(document.value).slice(1)) {
      expect(slice(document, document.find(path).entry).replaceAll('"', "")).toBe(path.at(-1));
      expect(document.locate(path)).toEqual(read(text, format).locate(path));
    }
    expect(slice(document, document.find(["a"]).node)).toMatch(/^['"]x .* y['"]$/);
  });

  test("a .env file has comments too", () => {
    const document = saved("# A=1\n\n# one\nexport B='x\n# y' # beside\nC=1", "env");
    expect(document.comments.map(({ text }) => text)).toEqual([" A=1", " one", " beside"]);
    expect(texts(document.commentsOf(["B"]))).toEqual([["one"], "beside"]);
    expect(texts(document.commentsOf(["C"]))).toEqual([[], undefined]);
  });

  test("a merge key stays in the tree", () => {
    const document = saved("a: &a\n  x: 1\nb:\n  <<: *a\n  y: 2", "yaml");
    const { entries, resolved } = document.find(["b"]).node;
    expect(entries.map((entry) => [slice(document, entry), entry.isMerge])).toEqual([
      ["<<", true],
      ["y", undefined],
    ]);
    expect(resolved.map(({ key }) => key)).toEqual(["x", "y"]);
    const { alias } = document.find(["b", "x"]);
    expect([slice(document, alias), slice(document, alias.target)]).toEqual(["*a", "1"]);
  });

  test("a finding has its range and its span", () => {
    const document = saved("z: 1\nkey: 1\nkey: 9007199254740993", "yaml");
    expect(document.findings.map(({ range }) => slice(document, range))).toEqual(["key", "9007199254740993"]);
    expect(document.findings[0]).toMatchObject({
      path: ["key"],
      isAboutKey: true,
      message: "is given twice, first on line 2",
    });
    expect(document.issues[1]).toMatchObject({ line: 3, column: 6, endLine: 3, endColumn: 22 });
  });

  test.each([
    ["yaml", "a: 1\npor\n\nb: 2\n", [2]],
    ["yaml", 'a: 1\nc: "x\nb: 2\n', [2]],
    ["yaml", "a: 1\nc: [1,\nb: 2\n", [2]],
    ["yaml", "a: 1\nx\nb: 2\n\n\n\n\nd: @\n", [2, 8]],
    ["toml", "a = 1\nc =\nb = 2\n", [2]],
    ["toml", "a = 1\nb = 2\n[ta\n", [3]],
    ["json", '{\n"a": 1,\n"b": 2,\n"po\n}', [4]],
    ["json", '{\n"a": 1,\n"c":\n"b": 2\n}', [3], 3],
    ["env", 'a=1\nc="x\nb=2', [2]],
  ])("half-typed %s keeps its error and its other keys: %j", (format, text, lines, editedLine = undefined) => {
    const document = saved(text, format, { tolerant: true, editedLine });
    expect(Object.keys(document.value)).toEqual(["a", "b"]);
    expect(document.issues[0]).toEqual(saved(text, format).issues[0]);
    expect(document.issues.length).toBe(document.skipped.length);
    expect(document.skipped.map((range) => document.spanOf(range).line)).toEqual(lines);
    expect(slice(document, document.find(["b"]).node)).toBe("2");
  });
});

test.each([
  ["yaml", "l:\n  # item\n  - a: 1 # key\n  - [1, 2] # list", ["l", 0], [["item"], undefined]],
  ["yaml", "l:\n  # item\n  - a: 1 # key\n  - [1, 2] # list", ["l", 0, "a"], [[], "key"]],
  ["yaml", "l:\n  # item\n  - a: 1 # key\n  - [1, 2] # list", ["l", 1], [[], "list"]],
  ["yaml", "# a\na: {b: 1} # c", ["a", "b"], [[], undefined]],
  ["yaml", "a: &a {x: 1}\nb:\n  <<: *a # merge", ["b", "x"], [[], undefined]],
  ["yaml", "a: 1 # a\nb: 2", ["b"], [[], undefined]],
  ["toml", "# b\na.b = 1 # c", ["a"], [[], undefined]],
  ["toml", "# b\na.b = 1 # c", ["a", "b"], [["b"], "c"]],
  ["toml", "# b\n[a.b]\nc = [1] # c", ["a", "b"], [["b"], undefined]],
  ["jsonc", '{\n/* x\n y */\n"a": [\n1\n] // z\n}', ["a"], [["x\n y"], "z"]],
])("a comment of %s has one owner: %j at %j", (format, text, path, expected) => {
  expect(texts(read(text, format).commentsOf(path))).toEqual(expected);
});

test("a file that no few lines can mend keeps its one error", () => {
  const document = read("a: @\n".repeat(9), "yaml", { tolerant: true });
  expect([document.value, document.skipped, brief(document)]).toEqual([undefined, [], ["syntax  1:4"]]);
});
