import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { encodeLike } from "../../src/formats/text/encode-like.js";
import { SpecLoader } from "../../src/index.js";
import { sandbox } from "../support/sandbox.js";
import { read } from "./read.js";

const latin = (text) => Buffer.from(text, "latin1");
const RULES = { name: { type: "str", values: ["Zoë", "日本"] } };
const FILES = { "a.yaml": "name: Zoë\n", "a.csv": "name\nZoë\n", "a.jsonl": '{"name":"Zoë"}\n' };

test.each(Object.entries(FILES))("%s in Windows-1252 needs the flag, the option or the setting", async (name, text) => {
  const named = { __spec__: { encoding: "windows-1252" }, ...RULES };
  const { run, path } = sandbox({ [name]: latin(text), "specs/a.spec": RULES, "specs/named.spec": named });
  expect(await run(`specdir check ${name}`)).toMatchObject({ code: 1, stdout: expect.stringContaining("--encoding") });
  expect(await run(`specdir check ${name} --encoding cp1252`)).toMatchObject({ code: 0 });
  expect(await run(`specdir check ${name} --spec named`)).toMatchObject({ code: 0 });
  expect((await run(`specdir read ${name} --encoding cp1252`)).stdout).toContain("Zoë");
  const check = (encoding) => new SpecLoader({ a: RULES }).checkFile(path(name), { encoding });
  expect(await check("latin1")).toEqual({ ok: true, issues: [] });
  expect((await check("klingon")).issues).toMatchObject([
    { code: "encoding", message: 'there is no encoding "klingon"' },
  ]);
});

test("load takes the option", () => {
  const files = [sandbox({ "a.yaml": latin("name: Zoë") }).path("a.yaml")];
  expect(new SpecLoader({ a: RULES }).load("a", { files, env: {}, encoding: "latin1" })).toEqual({ name: "Zoë" });
});

test("the flag must name an encoding", async () => {
  const { code, stderr } = await sandbox({ "a.yaml": "" }).run("specdir read a.yaml --encoding klingon");
  expect([code, stderr]).toEqual([2, expect.stringContaining("--encoding must name")]);
});

test.each([
  ["one stray byte among UTF-8", Buffer.concat([Buffer.from("a: ä\n# caf"), latin("é")]), undefined, "2:6"],
  ["a byte that Windows-1252 lacks", latin("a: \x81"), "windows-1252", "1:4"],
  ["half a character at the end", latin("a: b\x93"), "shift_jis", "1:5"],
])("%s is an error", (_name, bytes, encoding, place) => {
  const issues = read(bytes, "yaml", { encoding }).issues;
  expect(issues.map(({ code, line, column }) => `${code} ${line}:${column}`)).toEqual([`encoding ${place}`]);
});

test("--valid writes Shift-JIS back, and nothing where the encoding is wrong", async () => {
  const table = latin("name\n\x93\xfa\x96\x7b\n");
  const { run, path } = sandbox({ "a.csv": table, "specs/a.spec": RULES });
  expect(await run("specdir check a.csv --valid v.csv")).toMatchObject({ code: 2 });
  expect(existsSync(path("v.csv"))).toBe(false);
  expect(await run("specdir check a.csv --valid v.csv --encoding shift_jis")).toMatchObject({ code: 0 });
  expect(readFileSync(path("v.csv"))).toEqual(table);
});

test("a text is saved as its file was, or refused", () => {
  expect(encodeLike(latin("\x80"), "€", "€é", "latin1")).toEqual(latin("\x80é"));
  expect(() => encodeLike(latin("a"), "a", "日本", "latin1")).toThrow("cannot hold the new text");
  // Shift-JIS has this sign twice.
  expect(() => encodeLike(latin("\x87\x90"), "≒", "≒a", "shift_jis")).toThrow("would change its other lines");
});
