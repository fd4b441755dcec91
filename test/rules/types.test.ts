import { isIP } from "node:net";
import fc from "fast-check";
import { expect, test } from "vitest";
import { quietLoader } from "../support/loader.js";
import { sandbox } from "../support/sandbox.js";
import { brief, ruleCases, testSpecs } from "./cases.js";

const type = (name, passing, failing, plugins?) => ruleCases({ type: name }, passing, "type", failing, plugins);
const plugins = {
  types: { Id: (value) => value.startsWith("id-"), Later: async () => true, url: (value) => value === "own" },
};

testSpecs({
  any: type("any", [null, 0, "", [], {}, new Date(0)], []),
  null: type("null", [null], [0, ""]),
  str: type("str", ["", "a"], [1, null, ["a"], new String("a"), Symbol("a")]),
  bool: type("bool", [true, false], [0, "true"]),
  int: type("int", [0, -4, 2 ** 60], [1.5, "1", true, NaN, Infinity]),
  float: type("float", [1, -0.5], ["1", NaN, -Infinity]),
  list: type("list", [[], [1, "a"]], [{}, "a", new Set(), new Uint8Array(1)]),
  dict: type("dict", [{}, Object.create(null), new (class Point {})()], [[], new Map(), new Date(0), () => 1]),
  aliases: type(["string", "boolean", "array", "object", "integer"], ["a", true, [], {}, 1], [1.5, null]),
  number: type("number", [1.5], ["1.5"]),
  "int or null": type(["int", "null"], [1, null], ["1"]),
  path: type("path", ["", "a/"], [1]),
  file: type("file", ["", "a"], ["a/", 1]),
  dir: type("dir", ["a", "a/"], ["", 1]),
  date: type(
    "date",
    ["2028-02-29", "2000-02-29", new Date(0)],
    ["2027-02-29", "1900-02-29", "2030-04-31", "2030-1-1", "2030-01-01T00:00:00", new Date(NaN), 20300101],
  ),
  datetime: type(
    "datetime",
    ["2030-01-31T10:00:00Z", "2030-01-31 10:00:00", "2030-01-31t23:59:60.5+05:30", new Date(0)],
    ["2030-01-31", "2030-02-30T10:00:00Z", "2030-01-31T24:00:00", "2030-01-31T10:00", "2030-01-31T10:00:00+25:00"],
  ),
  port: type("port", [0, 65535], [-1, 65536, 80.5, "80"]),
  url: type(
    "url",
    ["https://a.example", "postgres://u:p@a,b/db", "file:///etc"],
    ["a.example", "mailto:a@b.example", "http://", "http://a b", "localhost:80"],
  ),
  email: type("email", ["a.b+c@d.example"], ["a", "a@b", "a@@b.example", "a b@c.example", "a..b@c.example"]),
  hostname: type(
    "hostname",
    ["localhost", "a-1.example."],
    ["", "-a", "a..b", "a b", "a".repeat(64), "a.".repeat(200)],
  ),
  ip: type("ip", ["10.0.0.1", "::", "2001:db8::1", "::ffff:10.0.0.1"], ["10.0.0.256", "10.0.0", "1::2::3", "01.0.0.1"]),
  uuid: type("uuid", ["123E4567-e89b-12d3-a456-426614174000"], ["123e4567e89b12d3a456426614174000"]),
  "a registered type; a function that throws refuses": type("Id", ["id-1"], ["1", 1, null], plugins),
  "a promise is no yes": type("Later", [], [1], plugins),
  "a registered name wins": type("url", ["own"], ["https://a.example"], plugins),
  "type errors say what to write": {
    spec: { n: { type: "int" }, s: { type: "str" }, l: { type: "list" }, u: { type: ["int", "bool"], nullable: true } },
    cases: [
      [{ n: "80" }, ["type n"], { says: 'n must be an integer, found "80" (it is text: write it without quotes)' }],
      [{ s: true }, ["type s"], { says: "s must be a string, found true (write it in quotes)" }],
      [{ l: "a" }, ["type l"], { says: 'l must be a list, found "a" (for a single item, put it in [ ])' }],
      [{ u: [1, 2] }, ["type u"], { says: "u must be an integer, true, false or null, found a list of 2 items" }],
      [{ s: new Map() }, ["type s"], { says: "s must be a string, found an instance of Map" }],
      [{ s: new Date(0) }, ["type s"], { says: "s must be a string, found 1970-01-01T00:00:00.000Z" }],
      [[], ["type"], { says: "the value must be a dict, found an empty list" }],
    ],
  },
});

test("ip agrees with Node", () => {
  const loader = quietLoader({ main: { v: { type: "ip" } } });
  const near = fc
    .array(fc.constantFrom(":", ":", "::", "1", "ab:", "0:0:", "ffff", "1.2.3.4", "256"), { maxLength: 12 })
    .map((parts) => parts.join(""));
  const agrees = (v) => void expect(loader.validate("main", { v }).ok).toBe(isIP(v) > 0);
  fc.assert(fc.property(fc.oneof(fc.ipV4(), fc.ipV6(), near), agrees), { seed: 1, numRuns: 2000 });
});

test(":exist looks on disk", () => {
  const { path } = sandbox({ "folder/file": "" });
  const loader = quietLoader({
    main: { p: { type: "path:exist" }, f: { type: "file:exist" }, d: { type: "dir:exist" } },
  });
  const issues = (value) => loader.validate("main", value).issues;
  expect(issues({ p: path("folder"), f: path("folder/file"), d: "~" })).toEqual([]);
  expect(issues({ p: "", f: path("folder"), d: path("folder/file") }).map(brief)).toEqual([
    "exists p",
    "exists f",
    "exists d",
  ]);
  expect(issues({ p: "a\0b" })[0].hint).toContain("no file can have that name");
  expect(issues({ f: "nowhere" })[0].hint).toMatch(/^looked at .+nowhere: there is no such file or folder$/);
});
