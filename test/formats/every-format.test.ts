import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { orderedKeys } from "../../src/base/dict.js";
import { detectFormat, FORMATS, isRecordFormat } from "../../src/formats/formats.js";
import { brief } from "./cases.js";
import { read } from "./read.js";

/** For each format, a file of one key a line, from keys and values that are written as in JSON. */
const FILES = {
  jsonc: (pairs) => `{${pairs.map(([key, value]) => `"${key}": ${value}`).join(",\n")}}`,
  yaml: (pairs) => pairs.map(([key, value]) => `${key}: ${value}\n`).join(""),
  toml: (pairs) => pairs.map(([key, value]) => `${key} = ${value}\n`).join(""),
  env: (pairs) => pairs.map(([key, value]) => `${key}=${value}\n`).join(""),
  ini: (pairs) => pairs.map(([key, value]) => `${key} = ${value}\n`).join(""),
};

const utf16 = (text) => Buffer.from(text, "utf16le");
const SAVINGS = {
  "a BOM": (text) => Buffer.from(`\ufeff${text}`),
  "a BOM in a string": (text) => `\ufeff${text}`,
  "two BOMs": (text) => Buffer.from(`\ufeff\ufeff${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "UTF-16 LE": (text) => utf16(`\ufeff${text}`),
  "UTF-16 BE": (text) => utf16(`\ufeff${text}`).swap16(),
  "a view into a larger array": (text) => new TextEncoder().encode(`xx${text}`).subarray(2),
};

describe.each(Object.entries(FILES))("%s", (format, file) => {
  const sample = file([
    ["a", '"x"'],
    ["b", '"Zoë €\ufffd"'],
  ]);

  test.each(Object.entries(SAVINGS))("saved with %s is the same file", (_name, save) => {
    const summary = (document) => [
      document.issues,
      document.locate(["a"]),
      document.locate(["b"]),
      document.lineText(1),
    ];
    const document = read(save(sample), format);
    expect(document.value).toEqual({ a: "x", b: "Zoë €\ufffd" });
    expect(summary(document)).toEqual(summary(read(sample, format)));
  });

  test("Windows-1252 is an error at its first character, until it is named", () => {
    const text = file([
      ["a", '"x"'],
      ["b", '"\x80\xe9\x94"'],
    ]);
    const bytes = Buffer.from(text.replaceAll("\n", "\r\n"), "latin1");
    const { value, issues } = read(bytes, format);
    const column = text.split("\n")[1].indexOf("\x80") + 1;
    const hint = expect.stringContaining("--encoding");
    expect(value).toBeUndefined();
    expect(issues).toMatchObject([{ code: "encoding", severity: "error", line: 2, column, hint }]);
    expect(read(bytes, format, { encoding: "latin1" })).toMatchObject({ value: { b: "€é”" }, issues: [] });
  });

  test("UTF-16 without a BOM is an error, until it is named", () => {
    const bytes = utf16(sample);
    expect(brief(read(bytes, format))).toEqual(["encoding  1:1"]);
    expect(read(bytes, format, { encoding: "utf-16le" }).value).toEqual(read(sample, format).value);
  });

  test("a BOM wins over the encoding that is named", () => {
    expect(read(Buffer.from(`\ufeff${sample}`), format, { encoding: "latin1" }).value.b).toBe("Zoë €\ufffd");
  });

  test.each(["", " \n\n", format === "jsonc" ? "// none" : "# none\n"])("%j is an empty dict", (text) => {
    const { value, issues } = read(Buffer.from(text), format);
    expect([value, issues]).toEqual([{}, []]);
  });

  test("a repeated key is an error at the second, and the last value is kept", () => {
    const document = read(
      file([
        ["z", 0],
        ["a", '"x"'],
        ["a", '"y"'],
      ]),
      format,
    );
    expect(brief(document)).toEqual(["duplicate a 3:1"]);
    expect(document.issues[0]).toMatchObject({ severity: "error", message: "a is given twice, first on line 2" });
    expect([document.value.a, document.locate(["a"]).value.line]).toEqual(["y", 3]);
  });

  test("inherited names are ordinary keys", () => {
    const { value, issues } = read(
      file([
        ["__proto__", '"x"'],
        ["constructor", '"y"'],
      ]),
      format,
    );
    expect([Object.entries(value).flat(), issues]).toEqual([["__proto__", "x", "constructor", "y"], []]);
  });

  test("number-like keys keep their order if that is asked for", () => {
    const { value } = read(
      file([
        ["b", 0],
        ["10", 0],
        ["2", 0],
      ]),
      format,
      { keepOrder: true },
    );
    expect(orderedKeys(value)).toEqual(["b", "10", "2"]);
  });

  test("a Markdown fence is one error that names it", () => {
    const { issues } = read(`\n\`\`\`${format}\n${sample}\n\`\`\`\n`, format);
    expect(issues).toMatchObject([{ code: "syntax", line: 2, message: expect.stringContaining("code fence") }]);
  });

  test("a merge conflict is one error at its first marker", () => {
    const document = read(sample.replace("\n", "\n<<<<<<< HEAD\n=======\n>>>>>>> topic\n"), format);
    expect(brief(document)).toEqual(["syntax  2:1"]);
    expect(document.issues[0].message).toContain("merge conflict");
  });

  test.each(['"CANARY', '"x" CANARY', "[CANARY", "*CANARY", "!CANARY!x", '"\\qCANARY"', "1\nCANARY"])(
    "no issue quotes %j",
    (value) => {
      expect(JSON.stringify(read(file([["a", value]]), format).issues)).not.toContain("CANARY");
    },
  );
});

describe.each(["jsonc", "yaml", "toml"])("numbers in %s", (format) => {
  const text = FILES[format]([
    ["a", "9007199254740992"],
    ["b", "[-9007199254740993]"],
    ["c", "1e999"],
    ["d", "1e30"],
  ]);

  test("a rounded one is a warning", () => {
    const { value, issues } = read(text, format);
    expect(value).toEqual({ a: 2 ** 53, b: [-(2 ** 53)], c: Infinity, d: 1e30 });
    expect(issues).toMatchObject([
      { code: "precision", severity: "warning", path: ["b", 0], line: 2 },
      { code: "precision", severity: "warning", path: ["c"], line: 3 },
    ]);
  });

  test("a big integer is exact if that is asked for", () => {
    const { value, issues } = read(text, format, { exact: true });
    expect([value.b, issues.map(({ path }) => path)]).toEqual([[-9007199254740993n], [["c"]]]);
  });
});

test.each([
  ["yaml", "__proto__: &a {polluted: 1}\nb: {<<: {__proto__: *a}}\nconstructor: {prototype: *a}"],
  ["toml", "constructor.prototype.polluted = 1\n[__proto__]\npolluted = 1"],
  ["ini", "[__proto__]\npolluted = 1"],
])("%s cannot reach a prototype", (format, text) => {
  const { value } = read(text, format);
  expect(Object.keys(Object.getOwnPropertyDescriptor(value, "__proto__").value)).toEqual(["polluted"]);
  expect([value.polluted, {}.polluted]).toEqual([undefined, undefined]);
});

test.each([
  ["a picture", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"), "binary"],
  ["bytes with no NUL", Buffer.from("1f8b0808c3a1f2050603", "hex"), "not UTF-8"],
  ["UTF-32 LE", Buffer.from("fffe000061000000", "hex"), "UTF-32"],
  ["UTF-32 BE", Buffer.from("0000feff00000061", "hex"), "UTF-32"],
  ["UTF-32 without a BOM", Buffer.from("610000003a000000", "hex"), "UTF-32"],
  ["UTF-16 cut short", Buffer.from("fffe610062", "hex"), "not UTF-16LE"],
])("%s is one encoding error", (_name, bytes, words) => {
  const { value, issues } = read(bytes, "yaml");
  expect(value).toBeUndefined();
  expect(issues).toMatchObject([{ code: "encoding", severity: "error", message: expect.stringContaining(words) }]);
});

test("a name tells the format", () => {
  const formats = {
    json: ["a.JSON", ".env.json"],
    yaml: ["a.yml", "dir/.env.Yaml"],
    env: [".env", "dir/.env.local", "dir\\.env.prod.local", "prod.ENV"],
    ini: ["setup.cfg"],
    jsonl: ["a.ndjson"],
    undefined: ["json", ".envrc", "a.json/b", ".env.d/a", "a.constructor"],
  };
  for (const [format, names] of Object.entries(formats)) {
    for (const name of names) expect(String(detectFormat(name)), name).toBe(format);
  }
  expect(FORMATS.filter(isRecordFormat)).toEqual(["jsonl", "csv", "tsv"]);
});

test.each([
  ["config/production.yaml.example", "yaml"],
  [".env.example", "env"],
  [".env.toml.dist", "toml"],
  ["notes.example", undefined],
  ["app\\tsconfig.build.json", "jsonc"],
  ["app/.vscode/launch.json", "jsonc"],
  [".env.d/app.json", "json"],
  ["mytsconfig.json", "json"],
])("%s is %s", (name, format) => {
  expect(detectFormat(name)).toBe(format);
});

test("the setting file_format takes every format", () => {
  const settings = read(readFileSync(new URL("../../specs/specker.settings.spec", import.meta.url)), "jsonc").value;
  expect(settings.file_format.values).toEqual(FORMATS);
});
