import { describe, expect, test } from "vitest";
import { startEditor } from "../lsp/editor.js";
import { sandbox } from "../support/sandbox.js";
import { ZONES } from "./pipeline.js";
import { docsOf, keysOf, rowOf } from "./read.js";

const required = (...keys) => ({ required: keys });
const isCron = { properties: { every: { const: "cron" } }, ...required("every") };

test.each([
  [{ anyOf: [required("prefix"), required("suffix")] }, "Needs at least one of `prefix` and `suffix`."],
  [{ oneOf: [required("run"), required("uses")] }, "Needs exactly one of `run` and `uses`."],
  [{ not: required("a", "b") }, "`a` and `b` cannot be given together."],
  [{ not: { enum: ["root", "admin"] } }, 'Not allowed if the value is `"root"` or `"admin"`.'],
  [{ dependentRequired: { shell: ["run"] } }, "`shell` needs `run`."],
  [{ dependentSchemas: { a: { properties: { b: false } } } }, "If `a` is given: `b` is not allowed."],
  [
    { if: isCron, then: required("at"), else: { not: required("at") } },
    'If `every` is `"cron"`: `at` is required. Unless `every` is `"cron"`: `at` is not allowed.',
  ],
  [{ allOf: [{ $ref: "#/$defs/a" }], $defs: { a: { minProperties: 2 } } }, "Must have at least 2 keys."],
  [
    { prefixItems: [{ type: "string" }], items: { minimum: 0 } },
    "Item 1 must be a string. Each further item: must be at least 0.",
  ],
  [{ prefixItems: [{ pattern: "^a" }], items: false }, "Item 1 must match `^a`. No further item is allowed."],
  [
    { anyOf: [{ maximum: 1 }, { minimum: 9 }] },
    "At least one of these must hold: the value is at most 1; the value is at least 9.",
  ],
  [{ patternProperties: { "^x": { type: "string" } } }, "Where the name matches `^x`: each value must be a string."],
  [
    { propertyNames: { maxLength: 3 }, additionalProperties: required("id") },
    "Each name: must have at most 3 characters. `<name>.id` is required.",
  ],
  [
    { if: { anyOf: [required("a"), required("b")] }, then: required("c") },
    "If at least one of `a` and `b` is given: `c` is required.",
  ],
])("%j is said in words", (json_schema, words) => {
  expect(rowOf({ key: { json_schema } }, "key").Description).toBe(words);
});

test("an imported oneOf of keys is one sentence, and its shared definitions get no section", () => {
  const json_schema = {
    if: { allOf: [required("a"), required("b")] },
    then: { oneOf: [required("a"), required("b")] },
  };
  const needs = (name) => ({
    type: "dict",
    keys: { __spec__: { unknown: "allow" }, [name]: { type: "str", required: true } },
  });
  const shared = { __spec__: { self: { json_schema: { $defs: { even: { multipleOf: 2 } } } } } };
  const app = {
    key: { any_of: [needs("a"), needs("b")], json_schema },
    n: { json_schema: { $ref: "spec:shared#/$defs/even" } },
  };
  expect(rowOf(app, "key", {}, { shared }).Description).toBe(
    "Needs exactly one of `a` and `b`. Other keys are allowed.",
  );
  expect(rowOf(app, "n", {}, { shared }).Description).toBe("Must be a multiple of 2.");
  expect(docsOf({ app, shared })).not.toContain("shared");
});

test.each(["table", "document", "html", "env"])("the schema of a secret shows no value (%s)", (style) => {
  const json_schema = { enum: ["hunter2"], default: "hunter2", unevaluatedItems: false };
  const page = docsOf({ app: { key: { secret: true, env: "KEY", json_schema } } }, { style });
  expect(page).toContain("Must be one of a fixed set of values.");
  expect(page).not.toContain("hunter2");
});

describe("a key that only a JSON Schema names", () => {
  const isTls = { properties: { mode: { const: "tls" } }, ...required("mode") };
  const cert = { type: "object", description: "The chain", properties: { path: { type: "string", default: "a.pem" } } };
  const server = (json_schema, unknown = "allow") => ({
    server: {
      type: "dict",
      keys: { __spec__: { unknown }, mode: { type: "str" }, port: { type: "int" } },
      json_schema,
    },
  });
  const both = server({
    if: isTls,
    then: { properties: { cert, size: { type: "integer" } }, ...required("cert", "port") },
    else: { properties: { size: { type: "string" } } },
  });

  test.each([
    ["server.cert", "`dict`", "conditional", 'The chain. Only when `mode` is `"tls"`, and required there.'],
    ["server.port", "`int`", "conditional", 'If `mode` is `"tls"`: `cert` and `port` are required.'],
    [
      "server.size",
      "`int` or `str`",
      "no",
      expect.stringContaining('When `mode` is `"tls"`: `int`. Unless `mode` is `"tls"`: `str`.'),
    ],
  ])("has a row with its condition: %s", (path, Type, Required, Description) => {
    expect(rowOf(both, path)).toMatchObject({ Type, Required, Description });
  });

  test("has rows for the keys inside it, and is found by explain and on the page", async () => {
    expect(rowOf(both, "server.cert.path").Default).toBe('`"a.pem"`');
    const { stdout } = await sandbox({ "specs/app.spec": both }).run("specdir explain server.cert");
    expect(stdout).toContain('Only when mode is "tls", and required there.');
    expect(docsOf({ app: both }, { style: "html" })).toContain('<article id="server.cert.path"');
  });

  test("passes its condition on to a key that only one of its cases has", () => {
    const to = (key) => ({ properties: { to: { type: "object", properties: { [key]: { type: "string" } } } } });
    const app = server({ if: isTls, then: to("cert"), else: to("host") });
    expect(rowOf(app, "server.to.cert").Description).toBe('Only when `mode` is `"tls"`.');
  });

  const range = (length) => Array.from({ length }, (_, at) => at);

  test("has its own condition among hundreds", () => {
    const allOf = range(200).map((at) => ({
      if: { properties: { mode: { const: at } }, ...required("mode") },
      then: { properties: { [`k${at}`]: { type: "string" } }, ...required("port") },
    }));
    expect(rowOf(server({ allOf }), "server.k199").Description).toBe("Only when `mode` is `199`.");
    expect(docsOf({ app: server({ allOf }) })).not.toContain("a certain form");
  });

  test("has a row among many definitions, and those that lead to each other are listed once", () => {
    const ref = (at) => (at < 30 ? { $ref: `#/$defs/${at}` } : { type: "string" });
    const $defs = { ...range(30).map((at) => ({ type: "object", properties: { l: ref(at + 1), r: ref(at + 1) } })) };
    const keys = keysOf(docsOf({ app: server({ $defs, if: isTls, then: { properties: { top: ref(0) } } }) }));
    expect(keys).toContain("server.top.l");
    expect(keys.length).toBeLessThan(80);
  });

  test("has no row where its block refuses it", () => {
    const closed = server({ if: isTls, then: { properties: { cert } } }, "error");
    expect(keysOf(docsOf({ app: closed }))).toEqual(["server", "server.mode", "server.port"]);
  });

  test("is offered by the editor once its condition holds, and a forbidden key never", async () => {
    const spec = { __spec__: { files: "app.yaml" }, ...both };
    spec.server = { ...both.server, keys: { ...both.server.keys, root: { json_schema: false } } };
    const editor = await startEditor({ "specs/app.spec": spec });
    const offered = (mode) => editor.complete("app.yaml", `server:\n  mode: ${mode}\n  ‸\n`);
    const [secure, plain] = [await offered("tls"), await offered("plain")];
    expect(secure.map(({ label }) => label).sort()).toEqual(["cert", "port", "size"]);
    expect(plain.map(({ label }) => label).sort()).toEqual(["port", "size"]);
    expect(secure.find(({ label }) => label === "cert").documentation.value).toContain("Only when `mode` is");
  });

  test.each(["table", "document", "html"])("shows no value inside a secret (%s)", (style) => {
    const then = { properties: { key: { enum: ["hunter2"], default: "hunter2" } } };
    const vault = { type: "dict", keys: server({ if: isTls, then }), secret: true };
    const page = docsOf({ app: { vault } }, { style });
    expect([page.includes("vault.server.key"), page.includes("hunter2")]).toEqual([true, false]);
  });
});

test("a long list of values in a sentence is folded, once on a page", () => {
  const json_schema = { if: required("a"), then: { properties: { zone: { enum: ZONES } } } };
  const page = docsOf({
    app: { key: { type: "dict", keys: { a: { type: "str" }, zone: { type: "str" } }, json_schema } },
  });
  expect(page.split(ZONES[39])).toHaveLength(2);
  expect(page).toContain("[40 values](#values-of-key)");
});

test("what two rules of one form both ask is said once", () => {
  const text = { type: "str", min_length: 2 };
  const key = { any_of: [{ ...text, any_of: [text] }, { type: "int" }] };
  expect(rowOf({ key }, "key").Description).toBe("As `str`: at least 2 characters.");
});
