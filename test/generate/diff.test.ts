import { expect, test } from "vitest";
import { sandbox } from "../support/sandbox.js";

async function diff(old, next, flags = " --reporter json") {
  const files = (side, specs) => Object.entries(specs).map(([name, spec]) => [`${side}/${name}.spec`, spec]);
  const { run } = sandbox(Object.fromEntries([...files("old", old), ...files("new", next)]));
  return run(`specdir diff old new${flags}`);
}

const int = (more = {}) => ({ type: "int", ...more });
const str = (more = {}) => ({ type: "str", ...more });
const list = (items, more = {}) => ({ type: "list", items, ...more });
const dict = (keys, more = {}) => ({ type: "dict", keys, ...more });

test.each([
  ["a comment", { a: int() }, { a: int({ comment: "x" }) }, []],
  ["a new optional key", { a: int() }, { a: int(), b: int() }, ["safe b"]],
  ["a new required key", { a: int() }, { a: int(), b: int({ required: true }) }, ["breaking b"]],
  ["a new key with a default", { a: int() }, { a: int(), b: int({ default: 1 }) }, ["behaviour b"]],
  ["a removed key", { a: int(), b: int() }, { a: int() }, ["breaking b"]],
  ["a renamed key", { a: int() }, { b: int({ renamed_from: "a" }) }, ["safe b"]],
  ["a key that is now optional", { a: int({ required: true }) }, { a: int() }, ["safe a"]],
  ["another default", { a: int({ default: 1 }) }, { a: int({ default: 2 }) }, ["behaviour a"]],
  ["a default that breaks its rule", { a: int() }, { a: int({ default: "x" }) }, ["breaking a"]],
  ["a wider type", { a: { type: "port" } }, { a: { type: ["float", "str"] } }, ["safe a"]],
  ["a type in front", { a: str() }, { a: { type: ["float", "str"] } }, ["behaviour a", "safe a"]],
  ["a type behind", { a: str() }, { a: { type: ["str", "float"] } }, ["safe a"]],
  ["another order of types", { a: { type: ["int", "bool"] } }, { a: { type: ["bool", "int"] } }, ["behaviour a"]],
  ["a form in front", { a: str() }, { a: { any_of: [int(), str()] } }, ["behaviour a", "safe a", "safe a"]],
  ["a narrower type", { a: str() }, { a: { type: "url" } }, ["breaking a"]],
  ["a wider bound", { a: int({ min: 1 }) }, { a: int({ min: 0 }) }, ["safe a"]],
  ["a narrower bound", { a: int({ max: 5 }) }, { a: int({ exclusive_max: 5 }) }, ["breaking a", "safe a"]],
  [
    "a later date",
    { a: { type: "date", min: "2030-01-01" } },
    { a: { type: "date", min: "2031-01-01" } },
    ["breaking a"],
  ],
  ["one more value", { a: str({ values: ["x"] }) }, { a: str({ values: ["x", "y"] }) }, ["safe a"]],
  ["one value less", { a: str({ values: ["x", "y"] }) }, { a: str({ values: ["x"] }) }, ["breaking a"]],
  [
    "a pattern that all values match",
    { a: str({ values: ["x"] }) },
    { a: str({ format: "^x" }) },
    ["safe a", "safe a"],
  ],
  ["another pattern", { a: str({ format: "^a" }) }, { a: str({ format: "^[ab]" }) }, ["breaking a"]],
  ["a check", { a: int() }, { a: int({ check: "even" }) }, ["breaking a"]],
  ["a rule that only warns", { a: int() }, { a: int({ min: 1, severity: "warning" }) }, []],
  ["a first default", { a: int() }, { a: int({ default: 3 }) }, ["behaviour a"]],
  ["no more null", { a: int() }, { a: int({ nullable: false }) }, ["breaking a"]],
  ["items", { a: list(dict({ b: int() })) }, { a: list(dict({ b: str() })) }, ["breaking a.[].b"]],
  [
    "a default under unique",
    { a: list(dict({ b: int({ default: 2 }) }), { unique: true }) },
    { a: list(dict({ b: int({ default: 1 }) }), { unique: true }) },
    ["breaking a", "behaviour a.[].b"],
  ],
  [
    "a form that takes every tag",
    {
      a: {
        tag: "k",
        other_tags: "allow",
        any_of: [dict({ k: str({ values: ["x"] }) }), dict({ k: str({ values: ["y"] }) })],
      },
    },
    { a: { tag: "k", other_tags: "allow", any_of: [dict({ k: str({ values: ["x"] }) }), dict({ k: str() })] } },
    ["breaking a", "safe a.k"],
  ],
  ["a closed block", { __spec__: { unknown: "allow" }, a: int() }, { a: int() }, ["breaking "]],
  [
    "a rule for a key of an open block",
    { __spec__: { unknown: "allow" } },
    { __spec__: { unknown: "allow" }, a: int() },
    ["breaking a"],
  ],
  ["no more ignored keys", { __spec__: { ignore: "^x" }, a: int() }, { a: int() }, ["breaking "]],
  ["a conflict", { a: int(), b: int() }, { a: int({ conflicts: "b" }), b: int() }, ["breaking a"]],
  ["a condition", { a: int(), b: int() }, { a: int({ required_if: { b: 1 } }), b: int() }, ["breaking a"]],
  [
    "the default of a bound",
    { a: int({ max: { key: "b" } }), b: int({ default: 9 }) },
    { a: int({ max: { key: "b" } }), b: int({ default: 1 }) },
    ["breaking b", "behaviour b"],
  ],
  ["one more form", { a: int() }, { a: { any_of: [int(), str()] } }, ["safe a"]],
  [
    "one form less",
    { a: { any_of: [int(), str(), list(int())] } },
    { a: { any_of: [str(), int()] } },
    ["breaking a", "safe a"],
  ],
  ["another variable", { a: int({ env: "A" }) }, { a: int({ env: "B" }) }, ["breaking a"]],
  ["no more secret file", { a: str({ env: "A", secret: true }) }, { a: str({ env: "A" }) }, ["breaking a"]],
  [
    "a type that reads a listed text",
    { a: str({ values: ["1"] }) },
    { a: { type: ["int", "str"], values: ["1"] } },
    ["safe a"],
  ],
  ["no more secret", { a: str({ secret: true }) }, { a: str() }, ["breaking a"]],
  ["no more secret items", { a: list(str({ secret: true })) }, { a: { type: "list" } }, ["breaking a", "safe a"]],
  [
    "no more secret inside",
    { a: dict({ b: str({ secret: true }) }) },
    { a: { type: "dict" } },
    ["breaking a.b", "safe a"],
  ],
  [
    "a secret that moves to its block",
    { a: dict({ b: str({ secret: true }) }) },
    { a: dict({ b: str() }, { secret: true }) },
    ["safe a"],
  ],
  [
    "the same default in other units",
    { a: list({ type: "duration" }, { default: ["5s"] }) },
    { a: list({ type: "duration" }, { default: [5000] }) },
    [],
  ],
  ["another unit", { a: { type: "duration", unit: "s" } }, { a: { type: "duration", unit: "ms" } }, ["behaviour a"]],
  ["another flag", { a: int({ arg: "b" }) }, { a: int({ arg: "c" }) }, ["breaking a"]],
  ["another way to read", { a: int() }, { __spec__: { null: "remove" }, a: int() }, ["breaking "]],
  [
    "a key for another, where unknown ones warn",
    { __spec__: { unknown: "warning" }, a: int({ default: 1 }) },
    { __spec__: { unknown: "warning" }, b: int({ default: 1 }) },
    ["breaking a", "safe b"],
  ],
  [
    "a new key whose default breaks its rule, where unknown ones warn",
    { __spec__: { unknown: "warning" }, a: int() },
    { __spec__: { unknown: "warning" }, a: int(), b: int({ default: "x" }) },
    ["breaking b", "breaking b"],
  ],
  [
    "a recursive block with a secret that is opened",
    { key: str({ secret: true }), next: { type: "dict", spec_chain: "main" } },
    { key: str({ secret: true }), next: { type: "dict" } },
    ["breaking next.key", "breaking next.next", "safe next"],
  ],
  ["no rules at all", { a: int({ default: 1 }) }, {}, ["behaviour "]],
  ["more files", { a: int() }, { __spec__: { files: "*.json" }, a: int() }, ["breaking "]],
])("%s", async (_, old, next, expected) => {
  const { code, stdout } = await diff({ main: old }, { main: next });
  const { ok, changes } = JSON.parse(stdout);
  expect(
    changes.map(({ kind, path }) => `${kind} ${path.join(".")}`),
    stdout,
  ).toEqual(expected);
  const isBreaking = expected.some((change) => change.startsWith("breaking"));
  expect([code, ok]).toEqual([Number(isBreaking), !isBreaking]);
});

test("a default that is written alike is shown as it is loaded", async () => {
  const [old, next] = ["duration", "str"].map((type) => ({ main: { wait: { type, default: "5s" } } }));
  expect((await diff(old, next, "")).stdout).toContain('wait has the default "5s" (was: 5000)');
});

// prettier-ignore
test.each([
  ["a rename", { a: int() }, { b: int({ renamed_from: "a" }) }, ["safe b fixable"]],
  ["a move into a new block", { a: int({ max: 5 }) }, { b: dict({ c: int({ renamed_from: "/a", max: 4 }) }) }, ["breaking b.c", "safe b.c fixable"]],
  ["a move out of a block that goes", { a: dict({ b: int() }) }, { c: int({ renamed_from: "/a/b" }) }, ["safe c fixable"]],
  ["a move that leaves a key behind", { a: dict({ b: int(), d: int() }) }, { c: int({ renamed_from: "/a/b" }) }, ["breaking a", "safe c fixable"]],
  ["a move beside a new required key", { a: int() }, { b: dict({ c: int({ renamed_from: "/a" }), d: int({ required: true }) }) }, ["breaking b.d", "safe b.c fixable"]],
  ["a move beside a required key", { a: int(), b: dict({ d: int({ required: true }) }) }, { b: dict({ c: int({ renamed_from: "/a" }), d: int({ required: true }) }) }, ["breaking b", "safe b.c fixable"]],
  ["a move of a default", { a: int({ default: 1 }) }, { b: dict({ c: int({ renamed_from: "/a", default: 1 }) }) }, ["behaviour b.c", "safe b.c fixable"]],
  ["a move that was there before", { b: dict({ c: int({ renamed_from: "/a" }) }) }, { b: dict({ c: int({ renamed_from: "/a" }) }) }, []],
  ["a move that is dropped", { b: dict({ c: int({ renamed_from: "/a" }) }) }, { b: dict({ c: int() }) }, ["breaking a"]],
  ["a number that is now a text", { a: int() }, { a: str() }, ["breaking a fixable"]],
  ["a text that is now a number", { a: str() }, { a: int() }, ["breaking a"]],
  ["another letter case", { a: str({ values: ["A", "b"] }) }, { a: str({ values: ["a", "b"] }) }, ["breaking a fixable"]],
])("what --fix can do about %s", async (_, old, next, expected) => {
  const { stdout } = await diff({ main: old }, { main: next });
  const words = JSON.parse(stdout).changes.map(({ kind, path, fixable }) => `${kind} ${path.join(".")}${fixable ? " fixable" : ""}`);
  expect(words, stdout).toEqual(expected);
});

test("a move between chained specs is one change, unless its block is used elsewhere too", async () => {
  const chain = (name) => ({ type: "dict", spec_chain: name });
  const [old, next] = [
    { http: { a: int(), b: int() }, db: { c: int() } },
    { http: { b: int() }, db: { c: int(), a: int({ renamed_from: "/http/a" }) } },
  ];
  const main = { http: chain("http"), db: chain("db") };
  expect((await diff({ ...old, main }, { ...next, main }, "")).stdout).toBe(
    "safe      main: db.a is the new place of http.a (check --fix)\n\n1 change: 0 breaking, 0 behaviour, 1 safe; specdir check --fix carries out 1\n",
  );
  const twice = { ...main, admin: chain("http") };
  expect((await diff({ ...old, main: twice }, { ...next, main: twice })).code).toBe(1);
});

test("a change is reported once, in its own spec, and a secret stays out", async () => {
  const main = { a: { type: "dict", spec_chain: "db" }, again: { type: "dict", spec_chain: "main" } };
  const db = (key, max) => ({ key: str({ secret: true, default: key, values: [key] }), n: int({ max }) });
  const { stdout } = await diff({ main, db: db("hunter2", 5), gone: {} }, { main, db: db("hunter3", 4) }, "");
  expect(stdout).toMatchInlineSnapshot(`
    "breaking  db: key has another "values"
    breaking  db: n has another "max": at most 4 (was: at most 5)
    breaking  gone: the spec is removed
    behaviour db: key has a new default

    4 changes: 3 breaking, 1 behaviour, 0 safe
    "
  `);
});
