import { expect, test } from "vitest";
import { infer, SpecLoader } from "../../src/index.js";
import { sandbox } from "../support/sandbox.js";
import { inferFrom, pick } from "./infer-from.js";

test.each([
  ["a.yaml", "rate: 1.0\ncount: 0x1E\n"],
  ["a.json", '{ "rate": 1e3, "count": 1 }'],
  ["a.toml", "rate = 1_0.0\ncount = 1\n"],
  ["a.ini", "rate = 1.0\ncount = 1\n"],
  ["a.env", "rate=1.00\ncount=1\n"],
  ["a.csv", "rate,count\n1.0,1\n"],
  ["a.jsonl", '{"rate":2,"count":1}\r\n\r\n{"rate":1.0,"count":1}\r\n'],
])("a whole number with a point is a float in %s", async (name, text) => {
  expect(pick((await inferFrom({ [name]: text })).spec, "type")).toEqual({ rate: "float", count: "int" });
});

test("so it is in a list and behind an alias, and a version in a .env file stays a text", async () => {
  const { spec } = await inferFrom({ "a.yaml": "a: &x 1.0\nb: *x\nc: [1, 2.0]\n" });
  expect([spec.b.type, spec.c.items.type]).toEqual(["float", "float"]);
  expect((await inferFrom({ ".env": "PHP_VERSION=8.10\n" }, "--defaults")).spec.PHP_VERSION.default).toBe("8.10");
});

test("a blank, an empty dict and an empty list leave open what goes there", async () => {
  const base = "a:\nb: ''\nc: {}\nd: []\nnodes: { x.io/os: linux }\npodLabels: { app: a }\nport: 1\nblock: { e: 1 }\n";
  const { passes, text } = await inferFrom({ "a.yaml": base, "b.yaml": "c: { one: 1 }\nblock: {}\n" }, "--defaults");
  expect(text).not.toContain("nullable");
  const open = "a: [1]\nb: 8080\nc: { two: x }\nd: [{ x: 1 }]\nnodes: { disk: ssd }\npodLabels: { team: b }\n";
  expect(await passes("c.yaml", open)).toBe(true);
  for (const wrong of ["port: x", "block: { f: 1 }", "e: 1"]) expect(await passes("c.yaml", wrong)).toBe(false);
});

test("with defaults, overrides lose none of the base's values and need no key", () => {
  const base = {
    paths: { a: "1", b: "2", c: "3" },
    either: { on: true },
    jobs: [{ name: "a", cron: "b" }],
    off: false,
  };
  const overrides = [{ paths: { a: "x" } }, { paths: { d: "y" }, either: [1], off: { why: "" } }];
  const spec = infer([base, ...overrides], { defaults: true });
  const valueOf = (given) => new SpecLoader().validate(spec, given).value;
  expect(valueOf({})).toEqual(base);
  expect(valueOf({ paths: { d: "y" }, jobs: [{ name: "c" }] })).toMatchObject({ paths: { ...base.paths, d: "y" } });
  expect(JSON.stringify(spec)).not.toContain("required");
});

test.each([
  ["warning", 3],
  ["allow", 0],
])("--unknown %s opens every block", async (unknown, warnings) => {
  const { spec } = await inferFrom({ "a.json": { a: { b: 1 }, c: [{ d: 1 }] } }, `--unknown ${unknown}`);
  const { ok, issues } = new SpecLoader().validate(spec, { x: 1, a: { b: 1, x: 1 }, c: [{ d: 1, x: 1 }] });
  expect([ok, issues.length]).toEqual([true, warnings]);
});

test("misuse is an error", () => {
  const loop = {};
  loop.self = loop;
  expect(() => infer([{}], { unknown: "warn" })).toThrow('"error", "warning" or "allow"');
  expect(() => infer([])).toThrow("one or more samples");
  expect(() => infer([loop], { defaults: true })).toThrow("must not contain itself");
});

test("a sample that is too large, or no list for --each, gives no spec", async () => {
  const { run } = sandbox({ "a.json": { a: 1 }, "b.jsonl": "" });
  for (const rest of ["a.json --limit size=3", "a.json --each", "b.jsonl"])
    expect(await run(`specdir infer ${rest}`)).toMatchObject({ code: 2, stdout: "" });
});

test.each([
  ["CLIENT", "2345678901.9876543210123"],
  ["CLIENT_ID", "12.50"],
  ["COUNT", "12345678901234567"],
])("%s=%s stays a text, since a number would lose digits", async (name, text) => {
  expect((await inferFrom({ ".env": `${name}=${text}\n` }, "--defaults")).spec[name]).toEqual({ default: text });
});

test("the argument of another program's tag is no default, and says nothing of the type", async () => {
  const text = "height: !secret height_name\nall: [a, !Ref b]\nmore: !include { file: a }\n";
  expect((await inferFrom({ "a.yaml": text }, "--defaults")).spec).toEqual({
    __spec__: { yaml_tags: "unchecked" },
    height: { type: "any" },
    all: { type: "list", items: { type: "str" } },
    more: { type: "any" },
  });
});
