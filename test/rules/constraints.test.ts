import { describe } from "vitest";
import { ruleCases, testSpecs } from "./cases.js";

describe("on one value", () => {
  testSpecs({
    values: ruleCases(
      { type: "any", values: [1, "a", null, [1], { a: 1, b: 2 }] },
      [1, "a", null, [1], { b: 2, a: 1 }],
      "values",
      [true, "1", [1, 1], { a: 1 }],
    ),
    "empty values": ruleCases({ type: "any", values: [] }, [1], "values", []),
    format: ruleCases({ type: "str", format: "\\d.$" }, ["a1b", "1😀"], "format", ["1", "ab"]),
    "format under any": ruleCases({ type: "any", format: "1" }, ["1"], "format", [1, null, []]),
    "format in a union": ruleCases({ type: ["str", "int"], format: "^a" }, ["a", 1], "format", ["b"]),
    "min and max": ruleCases({ type: "float", min: -1, max: 2.5 }, [-1, 2.5], "range", [-1.1, 3]),
    "exclusive bounds": ruleCases({ type: "float", exclusive_min: 0, exclusive_max: 1 }, [0.5], "range", [0, 1]),
    "bounds of a date": ruleCases(
      { type: "date", min: "2030-01-01", exclusive_max: new Date("2031-01-01") },
      ["2030-01-01", new Date("2030-06-01")],
      "range",
      ["2029-12-31", "2031-01-01", new Date(0)],
    ),
    "offsets count": ruleCases(
      { type: "datetime", max: "2030-01-01T00:00:00Z" },
      ["2030-01-01T01:00:00+01:00", "2030-01-01 00:00:00"],
      "range",
      ["2029-12-31T23:30:00-01:00", "2030-01-01T00:00:00.5z"],
    ),
    length: ruleCases(
      { type: "any", min_length: 2, max_length: 2 },
      ["ab", "😀😀", [1, 2], { a: 1, b: 2, c: undefined }, 7],
      "length",
      ["😀", "abc", [1], {}],
    ),
    json_schema: ruleCases({ json_schema: { type: "integer", multipleOf: 5 } }, [10], "json_schema", [7, null]),
  });
});

const checks = {
  even: (n) => (n % 2 === 0 ? undefined : "must be even"),
  ordered: ({ low, high }) => (low > high ? [{ path: ["high"], message: "is below low" }] : []),
  refuses: () => false,
  throws: () => {
    throw new Error("no database");
  },
  later: async () => undefined,
};

testSpecs({
  messages: {
    spec: {
      port: { type: "int", max: 65535 },
      mode: { type: "str", values: ["fast", "safe"], min_length: 4 },
      name: { type: "str", format: "^[a-z]+$", max_length: 3, hint: "see the wiki" },
      many: { type: "int", values: Array.from({ length: 14 }, (_, n) => n) },
    },
    cases: [
      [{ port: 70000 }, ["range port"], { says: "port must be at most 65535, found 70000" }],
      [{ mode: "fas" }, ["values mode"], { says: 'mode must be "fast" or "safe", found "fas" (did you mean "fast"?)' }],
      [
        { name: "ABCD" },
        ["length name", "format name"],
        { says: "name must have at most 3 characters, found 4 (see the wiki)" },
      ],
      [{ name: 1234 }, ["type name"]],
      [{ many: 13 }, []],
      [
        { many: 14 },
        ["values many"],
        { says: "many must be one of 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11 or 2 more, found 14" },
      ],
    ],
  },
  "a sibling as a bound": {
    spec: {
      busy: { type: "int", max: { key: "workers" } },
      workers: { type: "int", default: 4, renamed_from: ["threads"] },
      ends: { type: "list", items: { type: "date", exclusive_min: { key: "start" } } },
      start: { type: "date" },
    },
    cases: [
      [{ busy: 4 }, []],
      [{ busy: 5 }, ["range busy"], { says: "busy must be at most workers (4), found 5" }],
      [{ busy: 4, workers: null }, ["type workers"]],
      [{ busy: 5, threads: 5 }, ["?deprecated threads"]],
      [{ busy: 5, workers: 1.5 }, ["type workers"]],
      [{ ends: ["2020-01-01"] }, []],
      [{ ends: ["2020-01-02", "2020-01-01"], start: "2020-01-01" }, ["range ends[1]"]],
    ],
  },
  unique: {
    spec: {
      all: { type: "list", unique: true },
      free: { type: "list", unique: false },
      hosts: { type: "list", unique: "name", keys: { name: { type: "str", default: "a" }, n: { type: "int" } } },
      loose: { type: "list", unique: "id" },
    },
    cases: [
      [
        {
          all: [1, "1", true, [1], { a: 1 }, { a: "1" }, null, new Date(0), new Date(1), new Map(), new Map()],
          free: [1, 1],
        },
        [],
      ],
      [
        { all: ["a", "b", "a", "a"] },
        ["unique all[2]", "unique all[3]"],
        { says: 'all[2] must not repeat item 0, found "a"' },
      ],
      [
        {
          all: [
            { a: 1, b: ["x".repeat(300)] },
            { b: ["x".repeat(300)], a: 1 },
          ],
        },
        ["unique all[1]"],
      ],
      [{ all: [new URL("a://b"), new URL("a://c"), { toString: 1 }] }, []],
      [
        { hosts: [{ name: "a", n: 1 }, { n: 2 }] },
        ["unique hosts[1]"],
        { says: 'hosts[1] must not repeat the "name" of item 0, found "a"' },
      ],
      [{ loose: [{}, {}, 1, 1] }, []],
    ],
  },
  required_if: {
    spec: {
      cert: { type: "str", default: "none", required_if: { mode: ["tls", "mtls"], on: true } },
      mode: { type: "str", default: "tls" },
      on: { type: "bool" },
    },
    cases: [
      [{}, [], { value: { cert: "none", mode: "tls" } }],
      [
        { on: true },
        ["missing cert"],
        { says: 'cert is missing, but is required when mode is "tls" or "mtls" and on is true (expected a string)' },
      ],
      [{ on: true, cert: null }, ["type cert"]],
      [{ on: true, mode: "plain" }, []],
      [{ on: true, cert: "a" }, []],
    ],
  },
  conflicts: {
    spec: {
      a: { type: "int", default: 1, conflicts: ["b"] },
      b: { type: "int", conflicts: ["a", "x-c"] },
      __spec__: { ignore: "^x-" },
    },
    cases: [
      [{ b: 1 }, []],
      [{ a: 1, b: null }, []],
      [{ a: 1, b: 1 }, ["conflict a"], { says: "a cannot be given together with b (remove one of them)" }],
      [{ b: 1, "x-c": 1 }, ["conflict b"]],
    ],
  },
  check: {
    plugins: { checks },
    spec: {
      __spec__: { self: { check: "ordered" } },
      low: { type: "int", check: "even", min: 0 },
      high: { type: "int", default: 10 },
      ...Object.fromEntries(["refuses", "throws", "later"].map((check) => [check, { type: "any", check }])),
    },
    cases: [
      [{ low: 2 }, []],
      [{ low: 3 }, ["check low"], { says: "low: must be even" }],
      [{ low: -3 }, ["range low"]],
      [{ low: 12 }, ["check high"], { says: "high: is below low" }],
      [{ low: 12, extra: 1 }, ["unknown extra"]],
      [{ refuses: 1 }, ["check refuses"], { says: 'refuses does not pass the check "refuses"' }],
      [{ throws: 1 }, ["check throws"], { says: 'throws: the check "throws" threw: no database' }],
      [{ later: 1 }, ["check later"]],
    ],
  },
  severity: {
    spec: { n: { type: "int", required: true, max: 5, values: [1, 9], severity: "warning" } },
    cases: [
      [{ n: 7 }, ["?values n", "?range n"]],
      [{ n: "7" }, ["type n"]],
      [{}, ["missing n"]],
    ],
  },
  deprecated: {
    spec: {
      a: { type: "int", deprecated: true, default: 1 },
      b: { type: "int", deprecated: "use c" },
      c: { type: "int", deprecated: false },
    },
    cases: [
      [{ c: 1 }, []],
      [{ b: null }, ["?deprecated b"]],
      [{ b: "1" }, ["?deprecated b", "type b"], { says: "b is deprecated: use c" }],
    ],
  },
  renamed_from: {
    spec: { host: { type: "str", required: true, renamed_from: ["hostname", "server"] } },
    cases: [
      [{ server: "a" }, ["?deprecated server"], { value: { host: "a" }, says: "server has been renamed to host" }],
      [{ server: 1 }, ["?deprecated server", "type server"]],
      [{ host: "a", hostname: "b" }, ["conflict hostname"]],
    ],
  },
});
