import { describe, expect, test } from "vitest";
import { fromJsonSchema } from "../../src/json-schema.js";
import { quietLoader } from "../support/loader.js";

const [text, whole] = [{ type: "string" }, { type: "integer" }];
const object = (properties, more) => ({ type: "object", properties, ...more });
const closed = (properties, required = []) => object(properties, { required, additionalProperties: false });
const tagged = (kind, more, required = []) => closed({ kind: { const: kind }, ...more }, ["kind", ...required]);
const stores = { oneOf: [tagged("disk", { path: text }, ["path"]), tagged("s3", { bucket: text, parts: whole })] };
const steps = {
  anyOf: [closed({ run: text, shell: text }, ["run"]), closed({ uses: text, with: object({}) }, ["uses"])],
};
const when = (key, value) => object({ [key]: { const: value } }, { required: [key] });

const said = ({ message, hint }) => (hint === undefined ? message : `${message} (${hint})`);
const issuesOf = (json_schema, value, more = {}) =>
  quietLoader({ main: { v: { json_schema, ...more } } }).validate("main", { v: value }).issues;

describe("json_schema says", () => {
  test.each([
    [{ type: ["string", "null"] }, 5, "v must be a string or null, found 5 (write it in quotes)"],
    [{ enum: ["day", "week"] }, "dai", 'v must be "day" or "week", found "dai" (did you mean "day"?)'],
    [{ minimum: 2 }, 1, "v must be at least 2, found 1"],
    [{ multipleOf: 0.01 }, 19.995, "v must be a multiple of 0.01, found 19.995"],
    [{ multipleOf: 0.01 }, 19.99],
    [{ maxLength: 1 }, "😀"],
    [{ minProperties: 1 }, {}, "v must have at least 1 key, found 0"],
    [{ format: "email" }, "a", 'v must be an email address, found "a"'],
    [
      { format: "date", formatMinimum: "2031-01-01" },
      "2030-01-01",
      'v must be on or after 2031-01-01, found "2030-01-01"',
    ],
    [{ format: "int32" }, 1.5, "v must be an integer, found 1.5"],
    [{ uniqueItems: true }, [{ a: 1 }, 2, { a: 1 }], "v[2] must not repeat item 0"],
    [{ prefixItems: [text], items: false }, ["a", 1], "v must have at most 1 item, found 2"],
    [{ contains: { const: "a" } }, ["b"], 'v must have at least 1 item that is "a", found 0'],
    [{ prefixItems: [text], unevaluatedItems: false }, ["a", 1], "v[1] is not allowed here"],
    [closed({ port: whole }), { prot: 1 }, 'v.prot is not a known key (did you mean "port"?)'],
    [{ propertyNames: { maxLength: 1 } }, { ab: 1 }, "v.ab has a name that must have at most 1 character"],
    [
      { patternProperties: { "^x-": true }, additionalProperties: false },
      { y: 1 },
      "v.y has a name that must match /^x-/",
    ],
    [{ dependentRequired: { cert: ["key"] } }, { cert: 1 }, "v.key is missing, but is required when cert is given"],
    [
      { if: when("mode", "tls"), then: { required: ["cert"] } },
      { mode: "tls" },
      'v.cert is missing, but is required when mode is "tls"',
    ],
    [
      { if: when("mode", "tls"), else: object({ cert: false }) },
      { cert: 1 },
      'v.cert is not allowed unless mode is "tls"',
    ],
    [{ not: { required: ["a", "b"] } }, { a: 1, b: 1 }, "v.b cannot be given together with a (remove one of them)"],
    [{ not: { anyOf: [{ required: ["a"] }, { required: ["b"] }] } }, { b: 1 }, "v.b is not allowed here"],
    [
      { not: { ...when("mode", "off"), required: ["mode", "port"] } },
      { mode: "off", port: 1 },
      'v.port is not allowed when mode is "off"',
    ],
    [{ not: { const: "root" } }, "root", 'v must not be "root"'],
    [{ not: { pattern: "^_" } }, "_a", 'v must not be a string that matches /^_/, found "_a"'],
    [{ anyOf: [{ required: ["a"] }, { required: ["b"] }] }, {}, "v must have one of the keys a or b"],
    [{ anyOf: [{ required: ["a", "b"] }, { required: ["c", "d"] }] }, {}, "v must have a and b, or else c and d"],
    [
      { oneOf: [{ required: ["a"] }, { required: ["b"] }] },
      { a: 1, b: 1 },
      "v.b cannot be given together with a (remove one of them)",
    ],
    [
      { oneOf: [whole, { minimum: 1 }] },
      2,
      "v is ambiguous: it can be read as an integer and as a number that is at least 1, and only one reading may fit, found 2",
    ],
    [
      { anyOf: [text, { type: "array", items: text }] },
      true,
      "v must be a string or a list, found true (write it in quotes)",
    ],
    [{ anyOf: [text, { type: "array", items: text }] }, ["a", null], "v[1] must be a string, found null"],
    [
      { anyOf: [{ const: "auto" }, { ...text, pattern: "^\\d+s$" }] },
      "x",
      'v must be "auto", or match /^\\d+s$/, found "x"',
    ],
    [
      stores,
      { kind: "s3", bucket: 1, parts: "x" },
      "v.bucket must be a string, found 1 (write it in quotes)",
      'v.parts must be an integer, found "x"',
    ],
    [stores, { kind: "disc", path: "a" }, 'v.kind must be "disk" or "s3", found "disc" (did you mean "disk"?)'],
    [
      { oneOf: [{ type: "number" }, { ...text, pattern: "^x" }] },
      "ten",
      'v must match /^x/, or be a number, found "ten"',
    ],
    [stores, {}, "v.kind is required but missing"],
    [steps, { uses: "a", wiht: {} }, 'v.wiht is not a known key (did you mean "with"?)'],
    [steps, { shell: "sh" }, "v.run is required but missing"],
    [{ allOf: [object({ a: whole }), object({ a: { enum: [1] } })] }, { a: "x" }, 'v.a must be an integer, found "x"'],
    [
      { anyOf: [object({ a: whole }, { required: ["a"] }), { required: ["b"] }], unevaluatedProperties: false },
      { a: "x" },
      'v.a must be an integer, found "x"',
    ],
  ])("of %j and %j", (schema, value, ...expected) => {
    const issues = issuesOf(schema, value);
    expect(issues.map(said)).toEqual(expected);
    expect(issues.filter(({ code }) => code !== "json_schema")).toEqual([]);
  });

  test("nothing of a secret that a condition names", () => {
    const keys = { token: { type: "str", secret: true }, cert: { type: "str" } };
    const schema = { if: when("token", "hunter2"), then: { required: ["cert"] } };
    const issues = issuesOf(schema, { token: "hunter2" }, { type: "dict", keys });
    expect(issues.map(({ path }) => path)).toEqual([["v", "cert"]]);
    expect(JSON.stringify(issues)).not.toContain("hunter2");
  });

  test("that a pattern ran out of time, also under a not", () => {
    const loader = quietLoader(
      { main: { v: { json_schema: { not: { pattern: "^(a+)+$" } } } } },
      { limits: { patternMs: 5 } },
    );
    expect(loader.validate("main", { v: `${"a".repeat(60)}!` }).issues.map(({ code }) => code)).toEqual(["limit"]);
  });

  test("that a value contains itself", () => {
    const list = [];
    list.push(list);
    expect(issuesOf({ items: { $ref: "#" } }, list).map(({ code }) => code)).toContain("limit");
  });
});

test.each([
  [
    "an enum that a condition repeats",
    object(
      { every: { enum: ["day"] } },
      { if: { not: { required: ["group"] } }, then: object({ every: { enum: ["day"] } }) },
    ),
    { every: "dai" },
    "every",
  ],
  [
    "a oneOf whose tag is optional",
    { oneOf: [object({ kind: { const: "a" }, size: whole }), object({ kind: { const: "b" } })] },
    { kind: "a", size: "x" },
    "size",
  ],
  [
    "a oneOf of open dicts",
    { oneOf: [object({ a: whole }, { required: ["a"] }), object({ b: whole }, { required: ["b"] })] },
    { a: 1, b: 1 },
    "b",
  ],
  [
    "an unevaluated key",
    { anyOf: [object({ a: whole }), object({ b: whole })], unevaluatedProperties: false },
    { a: 1, c: 1 },
    "c",
  ],
])("one mistake under %s is one issue", (_, schema, value, key) => {
  const { issues } = quietLoader(fromJsonSchema(schema, "root")).validate("root", value);
  expect(issues.map(({ path }) => path)).toEqual([[key]]);
});

test.each([
  [{ oneOf: [{ type: "number" }, { ...text, pattern: "^x" }] }, "ten", 'must match /^x/, or be a number, found "ten"'],
  [{ type: ["number", "string"], pattern: "^x" }, "ten", 'must match /^x/, or be a number, found "ten"'],
  [{ anyOf: [{ ...whole, maximum: 9 }, { const: "auto" }] }, 10, 'must be at most 9, or be "auto", found 10'],
  [
    { anyOf: [{ ...text, format: "email" }, { type: "array" }] },
    "a",
    'must be an email address, or be a list, found "a"',
  ],
  [
    { oneOf: [{ enum: ["all", "none"] }, object({}), { type: "null" }] },
    "al",
    'must be "all" or "none", or be a dict or null, found "al" (did you mean "all"?)',
  ],
])("the imported union %j names every kind that it allows", (v, value, expected) => {
  const { issues } = quietLoader(fromJsonSchema(object({ v }), "root")).validate("root", { v: value });
  expect(issues.map(said)).toEqual([`v ${expected}`]);
});

test.each([
  ["a key that only the condition names", object({ mode: text })],
  ["a key that has a rule", object({ mode: text, token: {} })],
  ["a map", { type: "object", additionalProperties: text }],
])("a secret under a condition is not shown: %s", (_, outer) => {
  const then = object({ token: { writeOnly: true, pattern: "^t-", default: "t-hunter3" } });
  const specs = fromJsonSchema({ ...outer, if: when("mode", "on"), then }, "root");
  const { issues } = quietLoader(specs).validate("root", { mode: "on", token: "hunter2" });
  expect(issues).toHaveLength(1);
  expect(JSON.stringify([issues, specs])).not.toContain("hunter");
});
