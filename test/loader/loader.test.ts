import { symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, test, vi } from "vitest";
import { shape, SpecError, SpecLoader } from "../../src/index.js";
import { brief } from "../rules/cases.js";
import { quietLoader } from "../support/loader.js";
import { sandbox } from "../support/sandbox.js";

const int = { type: "int" };

describe("the index", () => {
  test("has every spec below a directory by its base name", () => {
    const { path } = sandbox({
      "specs/b.json.spec": {},
      "specs/deep/er/a.SPEC": {},
      "specs/._b.json.spec": "junk",
      "specs/node_modules/c.spec": {},
      "specs/.old/d.spec": {},
      "specs/notes.txt": "",
      "elsewhere/e.spec": {},
    });
    symlinkSync(path("elsewhere"), path("specs/linked"));
    symlinkSync(path("specs"), path("specs/deep/loop"));
    symlinkSync(path("specs/b.json.spec"), path("specs/deep/b.json.spec"));
    const loader = quietLoader(path("specs"));
    expect(loader.specNames).toEqual(["a", "b.json", "e"]);
    expect(loader.compare("b.json", {})).toBe(true);
  });

  test("takes paths, URLs and objects, and later ones win", () => {
    const { path } = sandbox({ "one/a.spec": { x: int }, "one/b.spec": { x: int }, "two/b.spec": { y: int } });
    const loader = quietLoader([pathToFileURL(path("one")), pathToFileURL(path("two")).href, { a: { z: int } }]);
    expect([loader.get("a"), loader.get("b")]).toEqual([{ z: int }, { y: int }]);
    loader.loadSpecs(path("one"));
    expect(loader.get("a")).toEqual({ x: int });
  });

  test("add replaces a spec wherever it is chained, and keeps its own copy", () => {
    const loader = quietLoader({ main: { db: { type: "dict", spec_chain: "db" } } });
    expect(loader.validate("main", { db: {} }).ok).toBe(false);
    const spec = { port: { ...int, default: 1 } };
    loader.add("db", spec);
    spec.port.default = loader.get("db").port.default = 2;
    expect(loader.validate("main", { db: {} }).value).toEqual({ db: { port: 1 } });
  });

  test("misuse throws", () => {
    const cycle = { a: { type: "dict" } };
    cycle.a.keys = cycle;
    expect(() => new SpecLoader("nowhere")).toThrow(/spec directory nowhere: there is no such/);
    expect(() => new SpecLoader(7)).toThrow(TypeError);
    expect(() => new SpecLoader({}, { loger: console })).toThrow('did you mean "logger"?');
    expect(() => new SpecLoader({}, { limits: { depht: 1 } })).toThrow('did you mean "depth"?');
    expect(() => new SpecLoader({}, { limits: { depth: 0 } })).toThrow("at least 1");
    expect(() => new SpecLoader({ service: {} }).compare("servce", {})).toThrow('did you mean "service"?');
    expect(() => new SpecLoader({ service: {} }).schema("zzz")).toThrow('there are "service"');
    expect(() => new SpecLoader().validate(undefined, {})).toThrow(TypeError);
    expect(() => new SpecLoader().add("", {})).toThrow(TypeError);
    expect(() => new SpecLoader().add("a", cycle)).toThrow(SpecError);
  });
});

describe("a broken spec throws when it is first used, with its position", () => {
  test.each([
    ['{\n"a": {"type": "int"\n', /a\.spec:\d+:\d+: error: /],
    ['{"a": {"type": "int"},\n"a": {"type": "int"}}', "a.spec:2:1"],
    ['{"a": {"type": "strng"}}', 'a.spec:1:16: error: a.type names the unknown type "strng" (did you mean "string"?)'],
    ['{"a": {"type": "int", "check": "odd"}}', 'unknown check "odd" (register it'],
    ['{"a": {"type": "str", "format": "("}}', "1:33: error: a.format is not a valid pattern"],
    ['{"a": {"type": "int", "required": "yes"}}', "1:35: error: a.required must be true or false"],
    ['{"a": {"required": true}}', "a needs a type"],
    ['{"a": "int"}', "a must be a dict"],
    ["[]", "a.spec:1:1"],
    ['{"a": {"use": "good#m"}}', 'the key "m", which the spec "good" does not have'],
    ['{"a": {"use": "god#n"}}', 'did you mean "good"?'],
    ['{"a": {"use": "a#b"}, "b": {"use": "a#a"}}', "leads in a loop"],
    ['{"a": {"type": "list", "items": {"use": "a#a"}}}', "leads in a loop"],
    ['{"__spec__": {"extends": "a"}}', 'leads in a loop: "a" → "a"'],
    ['{"a": {"type": "dict", "keys": {}, "spec_chain": "good"}}', "cannot be given together"],
    ['{"a": {"type": "list", "items": {"type": "int"}, "spec_chain": "good"}}', "describes the same members"],
    ['{"a": {"type": "int", "renamed_from": ["b"]}, "b": {"type": "int"}}', "already a name"],
    [
      '{"a": {"type": "list", "any_of": [1], "min": {"kee": 1}}, "b": {"type": "itn"}}',
      /any_of\[0\][^]*min\.key[^]*"itn"/,
    ],
  ])("%s", (text, message) => {
    const loader = quietLoader(sandbox({ "a.spec": text, "good.spec": { n: int } }).folder);
    expect(loader.compare("good", {})).toBe(true);
    for (let round = 0; round < 2; round++) expect(() => loader.compare("a", {})).toThrow(message);
  });

  test("two specs of one name", () => {
    expect(() => quietLoader(sandbox({ "x/a.spec": {}, "y/a.spec": {} }).folder).get("a")).toThrow(
      "has the same name as",
    );
  });
});

test("a spec may have a BOM, comments and $schema; an unknown rule key warns once", () => {
  const loader = quietLoader(
    sandbox({ "a.spec": '\ufeff{"$schema": "x", // why\n"a": {"type": "int", "colour": true, "x-own": 1,},}' }).folder,
  );
  expect([loader.compare("a", {}), loader.validate("a", {}).ok]).toEqual([true, true]);
  expect(loader.logged.warn).toEqual([expect.stringMatching(/a\.spec:2:22: warning: a\.colour is not a known key$/)]);
});

test.each([
  [{ a: { type: "str", secert: true } }, "secret"],
  [{ a: { type: "str", sensitive: true } }, "secret"],
  [{ a: { type: "list", items: { type: "str", enum: ["x"] } } }, "values"],
  [{ a: { type: "dict", keys: { b: { type: "str", minLength: 1 } } } }, "min_length"],
  [{ __spec__: { env_prefx: "A_" } }, "env_prefix"],
])("%j is broken for all but compare", (spec, meant) => {
  const loader = quietLoader({ spec, outer: { inner: { type: "dict", spec_chain: "spec" } } });
  const hint = `did you mean "${meant}"?`;
  expect(() => loader.load("spec")).toThrow(hint);
  expect(loader.logged.warn).toEqual([]);
  expect([loader.compare("outer", {}, { deep: true }), loader.compare("spec", {})]).toEqual([true, true]);
  expect(loader.logged.warn).toEqual([expect.stringContaining(hint)]);
  for (const name of ["spec", "outer"]) expect(() => loader.validate(name, {})).toThrow(hint);
});

test("another language's word for a comment only warns", () => {
  const loader = quietLoader({ spec: { a: { type: "str", description: "A" } } });
  expect(loader.validate("spec", {}).ok).toBe(true);
  expect(loader.logged.warn).toEqual([expect.stringContaining('did you mean "comment"?')]);
});

test("an unknown option throws, but for compare", () => {
  const loader = quietLoader({ spec: {} });
  expect(() => loader.validate("spec", {}, { strict: true })).toThrow('there is no option "strict"');
  expect(() => loader.schema("spec", { partal: true })).toThrow('did you mean "partial"?');
  expect(loader.compare("spec", {}, { strict: true })).toBe(true);
  expect(loader.logged.warn).toEqual([expect.stringContaining('there is no option "strict"')]);
});

test("a bound beyond 2^53 only warns", () => {
  const loader = quietLoader(sandbox({ "a.spec": '{"a": {"type": "int", "max": 9223372036854775807}}' }).folder);
  expect(loader.validate("a", { a: 1 }).ok).toBe(true);
  expect(loader.logged.warn).toEqual([expect.stringContaining("a.max is an integer beyond 2^53")]);
});

describe("a spec in YAML", () => {
  const loaderOf = (files) => quietLoader(sandbox(files).folder);

  test("is one like any other", () => {
    const loader = loaderOf({
      "app.spec.yaml": "__spec__: {extends: base}\ndb:\n  keys:\n    port: {max: 9} # why\n",
      "base.spec.yml": "db:\n  keys:\n    port: &port\n      default: &five 5\n",
    });
    expect([loader.specNames, loader.load("app")]).toEqual([["app", "base"], { db: { port: 5 } }]);
  });

  test.each([
    ["a:\n  type: strng\n", "app.spec.yaml:2:9: error: a.type names the unknown type"],
    ["a:\n  type: str\n  secert: true\n", "app.spec.yaml:3:3: error: a.secert is not a known key"],
    ["a:\n  type: str\na:\n  type: int\n", "app.spec.yaml:3:1: error"],
    ["a:\n  type: str\n---\nb:\n  type: int\n", "must be a dict"],
    ["a:\n  type: str\n  default: !Ref b\n", "app.spec.yaml:3:12: error"],
    ["a:\n  type: str\n  default: #336699\n", "app.spec.yaml:3:12: error"],
    ["a:\n  default: 0644\n", "app.spec.yaml:2:12: error"],
  ])("%j is broken at its place", (text, message) => {
    expect(() => loaderOf({ "app.spec.yaml": text }).load("app")).toThrow(message);
  });

  test("cannot have the name of one in JSON", () => {
    expect(() => loaderOf({ "a.spec": "{}", "a.spec.yaml": "{}" }).load("a")).toThrow("has the same name as");
  });
});

test.each([
  ["app.spec", '{"a": {"default": 1.0}, "b": {"values": [1, 2.0]}, "c": {"default": 1}}'],
  ["app.spec.yaml", "a: {default: 1.0}\nb: {values: [1, 2.0]}\nc: {default: 1}"],
])("in %s, 1.0 stands for a float", (name, text) => {
  const { issues } = quietLoader(sandbox({ [name]: text }).folder).validate("app", { a: 0.5, b: 0.5, c: 0.5 });
  expect(issues.map(({ code, path }) => `${code} ${path}`)).toEqual(["values b", "type c"]);
});

describe("compare", () => {
  const specs = {
    job: { time: { type: "dict" }, n: { ...int, default: 1, values: [1] }, old: { ...int, deprecated: true } },
    job_time: { hour: { ...int, required: true } },
  };

  test("goes one level at a time unless it is deep, and logs each issue", () => {
    const loader = quietLoader(specs);
    expect(loader.compare("job", { time: {} })).toBe(true);
    expect(loader.compare("job", { time: {}, old: 1 }, { deep: true })).toBe(false);
    expect(loader.logged).toEqual({
      error: ["job: error: time.hour is required but missing (expected an integer)"],
      warn: ["job: warning: old is deprecated"],
    });
  });

  test("logs to the console by default", () => {
    const error = vi.spyOn(console, "error").mockImplementation(() => undefined);
    new SpecLoader(specs).compare("job", { x: 1, y: 1 });
    expect(error).toHaveBeenCalledTimes(2);
    error.mockRestore();
  });

  test("fills defaults in place, and keeps null", () => {
    const values = [{}, { n: null }, { n: "1" }];
    expect(values.map((value) => quietLoader(specs).compare("job", value, { coerce: true }))).toEqual([
      true,
      true,
      true,
    ]);
    expect(values).toEqual([{ n: 1 }, { n: null }, { n: 1 }]);
  });

  test("leaves no trace of an alternative that failed", () => {
    const block = (keys) => ({ type: "list", keys });
    const loader = quietLoader({
      a: {
        v: {
          any_of: [
            block({ x: { ...int, default: 1 } }),
            block({ y: { ...int, renamed_from: "w" }, z: { ...int, default: 2 } }),
          ],
        },
      },
    });
    const item = { w: 1 };
    expect(loader.compare("a", { v: [item] })).toBe(true);
    expect(item).toEqual({ y: 1, z: 2 });
  });
});

describe("validate", () => {
  test("shares what it did not change", () => {
    const input = { kept: { a: 1 }, filled: {} };
    const block = { type: "dict", keys: { a: { ...int, default: 2 } } };
    const { value } = quietLoader().validate({ kept: block, filled: block }, input);
    expect([value.kept === input.kept, value.filled, input.filled]).toEqual([true, { a: 2 }, {}]);
  });

  test("sees a spec object as it is now, and its chains", () => {
    const loader = quietLoader({ inner: { n: int } });
    const spec = { a: { type: "dict", spec_chain: "inner", required: true } };
    expect(loader.validate(spec, { a: { n: "" } }).issues.map(brief)).toEqual(["type a.n"]);
    spec.a.required = false;
    expect(loader.validate(spec, {}).ok).toBe(true);
    expect(() => loader.validate({ a: { type: "itn" } }, {})).toThrow(
      'in the spec, a.type names the unknown type "itn"',
    );
  });
});

test("defaults follows chains, and stops at a loop", () => {
  const loader = quietLoader({
    a: {
      n: { ...int, default: 1 },
      list: { type: "list", spec_chain: "a", default: [{}] },
      next: { type: "dict", spec_chain: "a" },
      own: { type: "dict", default: { x: 1 }, keys: { x: int, y: int } },
    },
  });
  expect(loader.defaults("a")).toEqual({ n: 1, list: [], next: null, own: { x: 1, y: null } });
});

test("schema is a Standard Schema", () => {
  const { version, vendor, validate } = quietLoader({ a: { n: { ...int, default: 1, deprecated: true } } }).schema("a")[
    "~standard"
  ];
  expect([version, vendor, validate({}), validate({ n: 2 })]).toEqual([
    1,
    "specdir",
    { value: { n: 1 } },
    { value: { n: 2 } },
  ]);
  expect(validate({ n: "" })).toEqual({ issues: [expect.objectContaining({ path: ["n"], code: "type" })] });
});

describe("shape", () => {
  const issues = (spec, value) => quietLoader().validate(spec, value).issues.map(brief);
  const outline = {
    version: "int",
    info: { "note?": String, "at?": Date },
    "age?": ["int", null],
    cards: [{ expires: "date" }],
    "tags?": [],
    "id?": [Number, { n: Boolean }],
  };

  test("requires keys, and takes null only where it is named", () => {
    expect(
      issues(shape(outline), { version: 1, info: { at: new Date(0) }, age: null, cards: [], id: { n: true } }),
    ).toEqual([]);
    expect(issues(shape(outline), { info: { note: null, x: 1 }, cards: [{}], id: null })).toEqual([
      "missing version",
      "type info.note",
      "unknown info.x",
      "missing cards[0].expires",
      "type id",
    ]);
  });

  test("opens every level", () => {
    expect(
      issues(shape(outline, { unknown: "allow" }), {
        version: 1,
        x: 1,
        info: { x: 1 },
        cards: [{ expires: "2030-01-01", x: 1 }],
      }),
    ).toEqual([]);
  });

  test("describes a list, an empty block and reserved names", () => {
    expect([issues(shape(["int"]), [1, ""]), issues(shape(["int"]), {}), issues(shape({}), { a: 1 })]).toEqual([
      ["type [1]"],
      ["type"],
      ["unknown a"],
    ]);
    expect(issues(shape({ __spec__: "int" }), {})).toEqual(["missing __spec__"]);
  });

  test("refuses what is no outline", () => {
    const cycle = {};
    cycle.a = cycle;
    expect(() => shape({ a: { b: 1 } })).toThrow("a.b must be a type name");
    expect(() => shape({ a: "int", "a?": "int" })).toThrow("twice");
    expect(() => shape(cycle)).toThrow("contain itself");
  });
});
