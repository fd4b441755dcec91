import { describe, expect, test } from "vitest";
import { SpecLoader } from "../../src/index.js";
import { sandbox } from "../support/sandbox.js";
import { read } from "./read.js";

const KEYS = {
  text: { type: "str" },
  texts: { type: "list", items: { type: "str" } },
  n: { type: "int" },
  id: { type: ["int", "str"] },
  ssl: { type: "bool" },
  block: { type: "dict" },
  x: { type: "any" },
};
const BIG = "9007199254740993";

function load(name, content, settings = {}) {
  const files = [sandbox({ [name]: content }).path(name)];
  return new SpecLoader({ a: { __spec__: { expand: false, ...settings }, ...KEYS } }).tryLoad("a", { files, env: {} });
}

test.each([
  ["a.yaml", "text: !secret db", "1:7", "another program's tag"],
  ["a.yaml", "text: !Passw0rd", "1:7", "may be a text"],
  ["a.yaml", "n: !Ref x", "1:4", "another program's tag"],
  ["a.yaml", "texts: !Split [a]", "1:8", "another program's tag"],
  ["a.yaml", "text: ! grep", "1:7", "may be a text"],
  ["a.yaml", "texts:\n  - !*.log", "2:5", "may be a text", { yaml_tags: "unchecked" }],
  ["a.yaml", "text: !Passw0rd", "1:7", "may be a text", { yaml_tags: "unchecked" }],
  ["a.yaml", "text: !Passw0rd", "1:7", "may be a text", { yaml_tags: "checked" }],
  ["a.yaml", "text: #336699", "1:7", "read as a comment"],
  ["a.yaml", "texts:\n  - #general", "2:5", "read as a comment"],
  ["a.yaml", "text: &more to come", "1:7", "read as an anchor"],
  ["a.yaml", "text: &Xy7 kq9", "1:7", "read as an anchor"],
  ["a.yaml", "x:\n  - #fff", "2:5", "read as a comment"],
  ["a.yaml", "block:\n  back: #336699", "2:9", "read as a comment"],
  ["a.yaml", "text: &Xy9", "1:7", "read as an anchor"],
  ["a.yaml", "text: &copy; 2031", "1:7", "read as an anchor"],
  ["a.yaml", "block: {{ labels }}", "1:8", "template"],
  ["a.yaml", "text: {{ name }}-db", "1:7", "template"],
  ["a.yaml", "{{- if .on }}\nn: 1", "1:1", "template"],
  ["a.yaml", "n: 0644", "1:4", "644 in YAML 1.2 but octal, 420, in 1.1"],
  ["a.yaml", "x: [02139]", "1:5", "2139 in YAML 1.2 but a text in 1.1"],
  ["a.yaml", `n: ${BIG}`, "1:4", "2^53"],
  ["a.json", `{"x": [${BIG}.0]}`, "1:8", "2^53"],
  ["a.toml", "n = 1152921504606846976", "1:5", "2^53"],
  ["a.json", '{"x": 1e999}', "1:7", "infinity"],
  ["a.ini", "text = #336699", "1:8", "# that touches a word"],
  ["a.ini", "text = 1px solid #ccc", "1:8", "# that touches a word"],
  ["a.ini", "text = red#fox", "1:8", "# that touches a word", { hash: "warn" }],
  ["a.ini", "text = 1px solid #ccc", "1:8", "# that touches a word", { hash: "text" }],
  ["a.ini", "text = ;abc", "1:8", "mark of a comment"],
  ["a.ini", "text = #", "1:8", "mark of a comment"],
  ["a.ini", "!include b.ini", "1:1", "includes other files"],
  ["a.ini", "[block]\na = 1\n  b = 2", "3:3", "a key of its own or more of"],
  [".env", "TEXT=red#fox", "1:6", "# that touches a word"],
  [".env", 'TEXT="src\\temp"', "1:6", "may be a tab"],
])("%s with %j is one error", (name, content, place, words, settings = {}) => {
  const { issues } = load(name, content, settings);
  const said = issues.map(({ severity, line, column, message }) => `${severity} ${line}:${column} ${message}`);
  expect(said).toEqual([expect.stringContaining(`error ${place} `)]);
  expect(said[0]).toContain(words);
});

test.each([
  ["a.yaml", "text: !Ref b", { text: "b" }, { yaml_tags: "checked" }],
  ["a.yaml", "n: !Ref b", { n: "b" }, { yaml_tags: "unchecked" }],
  ["a.yaml", "text: !!str 0644", { text: "0644" }],
  ["a.yaml", 'text: "!a #b &c {{ d }}"', { text: "!a #b &c {{ d }}" }],
  ["a.yaml", "text: ${{ a }} #b", { text: "${{ a }}" }],
  ["a.yaml", "block: #note\n  a: 1", { block: { a: 1 } }],
  ["a.yaml", "text: &Text a\ntexts: [&b b, &db_host c]", { text: "a", texts: ["b", "c"] }],
  ["a.yaml", "text: &version v1.2", { text: "v1.2" }, { yaml: "1.1" }],
  ["a.yaml", "n: #336699\nx: #443", { x: null }],
  ["a.env", 'text="--dir C:\\new"', { text: "--dir C:\\new" }],
  ["a.yaml", "text: &1 a\nx: *1", { text: "a", x: "a" }],
  ["a.yaml", "n: 0644", { n: 644 }, { yaml: "1.2" }],
  ["a.yaml", "n: 0644", { n: 420 }, { yaml: "1.1" }],
  ["a.yaml", "%YAML 1.2\n---\nn: 0644", { n: 644 }],
  ["a.yaml", "n: 08\nx: [007, 0o644, 0.5]", { n: 8, x: [7, 420, 0.5] }],
  ["a.yaml", `id: ${BIG}`, { id: BIG }],
  ["a.json", `{"id": -${BIG}}`, { id: `-${BIG}` }],
  ["a.toml", `id = ${BIG}`, { id: BIG }],
  ["a.json", '{"n": 10000000000000000}', { n: 1e16 }],
  ["a.ini", 'text = "#336699" # c\nn = 1 ; c', { text: "#336699", n: 1 }],
  ["a.ini", "text = #ccc # c", { text: "#ccc" }, { hash: "text" }],
  ["a.ini", "text = 1px #ccc", { text: "1px" }, { hash: "comment" }],
  ["a.ini", "text =\n  ssl = true", { text: "", ssl: true }],
  ["a.ini", "text =\n  a = b", { text: "a = b" }],
  ["a.ini", 'texts =\n  a ; os<"3"\n  b#egg=c # note', { texts: ['a ; os<"3"', "b#egg=c"] }],
  ["a.ini", "texts =\n  a ; os#note", { texts: ["a ; os"] }, { hash: "comment" }],
  ["a.ini", "texts = a ; os\n  b>=1", { texts: ["a ; os", "b>=1"] }],
  [".env", 'TEXT="C:\\tools\\new"', { text: "C:\\tools\\new" }],
  [".env", 'TEXT="C:\\temp\\" # c\nN="1"', { text: "C:\\temp\\", n: 1 }],
  [".env", 'TEXT="\\\\nas\\reports"', { text: "\\\\nas\\reports" }],
  [".env", 'TEXT=".\\node;%HOME%\\run"', { text: ".\\node;%HOME%\\run" }],
  [".env", 'TEXT="logs\\new\\App"', { text: "logs\\new\\App" }],
  [".env", 'TEXT="C:\\\\tools\\\\new"', { text: "C:\\tools\\new" }],
  [".env", 'TEXT="one\\ntwo\\t3"', { text: "one\ntwo\t3" }],
])("%s with %j has one meaning", (name, content, value, settings = {}) => {
  expect(load(name, content, settings)).toMatchObject({ value, issues: [] });
});

test("the digits of a secret are not told in either reading", () => {
  const files = [sandbox({ "a.yaml": "pin: 0644" }).path("a.yaml")];
  const { issues } = new SpecLoader({ a: { pin: { type: "int", secret: true } } }).tryLoad("a", { files, env: {} });
  expect(issues).toMatchObject([{ message: "pin starts with a zero, which YAML 1.1 and 1.2 read differently" }]);
});

test.each([
  ["a.jsonl", `{"n": ${BIG}}`, ""],
  ["a.csv", `n\n${BIG}`, ""],
  ["a.json", `[{"n": ${BIG}}]`, " --each"],
  ["a.yaml", `n: ${BIG}\n---\nn: 1`, ""],
])("a long number in the data file %s is a warning", async (name, content, flags) => {
  const { code, stdout } = await sandbox({ [name]: content, "specs/a.spec": KEYS }).run(
    `specdir check ${name}${flags}`,
  );
  expect([code, stdout]).toEqual([0, expect.stringContaining("2^53")]);
});

test.each([
  ["a.jsonl", `{"id": ${BIG}}`],
  ["a.csv", `id\n${BIG}`],
])("a long number in a union with str is a text in %s too", async (name, content) => {
  const { run } = sandbox({ [name]: content, "specs/a.spec": KEYS });
  expect(await run(`specdir check ${name} --strict`)).toMatchObject({ code: 0 });
});

describe("under --schema", () => {
  const SCHEMA = { type: "object", properties: { n: { type: "integer" }, text: { type: ["string", "null"] } } };
  const check = (name, content, more = {}, flags = "--strict") =>
    sandbox({ [name]: content, "s.json": { ...SCHEMA, ...more } }).run(
      `specdir check --schema s.json ${name} ${flags}`,
    );

  test.each([
    ["a.yaml", "n: !Ref Wait\ntext: !GetAZs"],
    ["a.yaml", "n: 0644\ntext: #none\nx: {{ y }}"],
    ["a.ini", "text = #336699\nn = 1 #one"],
    ["tsconfig.json", '{"n": 1, // c\n}'],
    [".vscode/settings.json", '{"n": 1, // c\n}'],
    ["a.json", '{"n": 1 // c\n}', { allowComments: true }],
    ["a.json", '{"n": 1,}', { allowTrailingCommas: true }],
  ])("%s with %j passes", async (name, content, more = {}) => {
    expect(await check(name, content, more)).toMatchObject({ code: 0 });
  });

  test.each([
    ["a.json", '{// c\n"n": 1,}', { allowComments: true }, "a trailing comma"],
    ["a.json", '{"n": 1,/* c */}', { allowTrailingCommas: true }, "a comment"],
    ["a.json", `{"n": ${BIG}}`, {}, "2^53"],
    ["a.yaml", "x:\n  - !docs/**", {}, "may be a text"],
  ])("%s with %j is a warning", async (name, content, more, words) => {
    expect(await check(name, content, more, "--no-exist")).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(words),
    });
  });
});

test.each(["a:\nb: null\nc: ~\nd:\n  -\n  - ''", "a:\t\nb: null\nc: ~\nd:\n  -\n  - ''"])(
  "%j tells blank from null",
  (text) => {
    const document = read(text, "yaml");
    const paths = [[], ["a"], ["a", "x"], ["b"], ["c"], ["d", 0], ["d", 1], ["e"]];
    expect(paths.filter((path) => document.isBlank(path))).toEqual([["a"], ["d", 0]]);
  },
);

test("a .env value tells its quotes and its escaped dollars", () => {
  const { tree } = read("A=\"\\n\\$x$y\\$\"\nB='\\$'\nC=$x", "env");
  expect(tree.entries.map(({ node }) => [node.value, node.quote, node.escapedDollars])).toEqual([
    ["\n$x$y$", '"', [1, 5]],
    ["\\$", "'", undefined],
    ["$x", undefined, undefined],
  ]);
});
