// An edit must mean to a file's own readers what it means to us.
import { spawnSync } from "node:child_process";
import { parseEnv } from "node:util";
import dotenv from "dotenv";
import fc from "fast-check";
import { load, YAML11_SCHEMA } from "js-yaml";
import { getStaticTOMLValue, parseTOML } from "toml-eslint-parser";
import { expect, test } from "vitest";
import { writeDocument } from "../../src/formats/write-document.js";
import { edit } from "./edit.js";

const PIECES = [..."'\"`$\\#;=:,&*!~|>?-%@[]{}() \n\tan01.é\u00a0", "${a}", "\\n", ": ", " #"];
const WORDS = [
  "null",
  "yes",
  "No",
  "~",
  "0644",
  "0o7",
  "1e3",
  "1_0",
  "22:22",
  "2024-06-01",
  "10:00:00",
  "=",
  "<<",
  "inf",
];
const texts = fc.oneof(
  { weight: 4, arbitrary: fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 6 }) },
  fc.constantFrom(...WORDS),
);
const set = (path, value) => ({ kind: "set", path, value });
const hasBash = spawnSync("bash", ["-c", "true"]).status === 0;

/** Files with `A` and `B` set to two texts, by an edit or by the writer, without those that are refused. */
function envFiles() {
  const starts = ["A=1\nZ=z\n", "A='x' # c\nZ=z\n", 'export A="x"\nexport Z=z', "A=\nZ=z\n", "Z=z\n", undefined];
  const cases = fc.sample(fc.tuple(fc.constantFrom(...starts), texts, texts), { seed: 24, numRuns: 1500 });
  const files = cases.flatMap(([start, A, B]) => {
    const value = { A, B, Z: "z" };
    try {
      const text =
        start === undefined ? writeDocument(value, "env") : edit("env", start, [set(["A"], A), set(["B"], B)]);
      return text.startsWith("refused") ? [] : [{ text, value }];
    } catch {
      return [];
    }
  });
  expect(files.length).toBeGreaterThan(1300);
  return files;
}

test("Node and dotenv read a .env file as it was meant", () => {
  for (const { text, value } of envFiles())
    expect([{ ...parseEnv(text) }, dotenv.parse(text)], text).toEqual([value, value]);
});

test.skipIf(!hasBash)("bash reads a .env file as it was meant", () => {
  const files = envFiles();
  const script = files.map(({ text }) => `unset A B Z\n${text}\nprintf '%s\\0' "$A" "$B" "$Z"\n`).join("");
  const { stdout, stderr } = spawnSync("bash", ["--restricted"], { input: script, encoding: "utf8" });
  expect(stderr).toBe("");
  expect(stdout.split("\0").slice(0, -1)).toEqual(files.flatMap(({ value }) => Object.values(value)));
});

const values = fc.oneof(
  { weight: 4, arbitrary: texts },
  fc.constantFrom(0, -1, 0.5, 1e21, 1e-7, true, false),
  fc.array(texts, { maxLength: 2 }),
  fc.record({ k: texts }),
);

test.each([
  ["a: x\nm:\n  b: 'x' # c\nl:\n  - x\n", "yaml"],
  ['a: |\n  x\nm: {b: "x"}\nl: [x]\n', "yaml"],
  ["a = 1\nl = ['x']\n[m]\nb = '''x'''\n", "toml"],
  ['a = "x"\nm = { b = 1 }\nl = [1]\n', "toml"],
])("the readers of %j read an edit as it was meant", (start, format) => {
  const readers =
    format === "yaml"
      ? [load, (text) => load(text, { schema: YAML11_SCHEMA })]
      : [(text) => getStaticTOMLValue(parseTOML(text, { tomlVersion: "1.0" }))];
  const property = fc.property(values, values, values, values, (a, b, added, item) => {
    const changes = [set(["a"], a), set(["m", "b"], b), set(["m", "added"], added), set(["l"], [item, item])];
    const value = { a, m: { b, added }, l: [item, item] };
    for (const text of [edit(format, start, changes), writeDocument(value, format)])
      for (const read of readers) expect(read(text), text).toEqual(value);
  });
  fc.assert(property, { seed: 24, numRuns: 150 });
});

test.each(["a: 1\n", "# c\n\n---\na: 1", "a:\n  b: 1\n"])("%j is a mapping when it has lost its last key", (text) => {
  expect(load(edit("yaml", text, { kind: "remove", path: ["a"] }))).toEqual({});
});
