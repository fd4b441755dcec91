import { testSpecs } from "./cases.js";

const int = { type: "int" };
const needed = { type: "int", required: true };
const variant = (kind, keys) => ({
  type: "dict",
  keys: { kind: { type: "str", required: true, values: [kind] }, ...keys },
});

testSpecs({
  "required and default": {
    spec: {
      a: { ...needed, default: 1 },
      b: { type: "dict", default: {}, keys: { c: { ...int, default: 2 }, d: { ...int, default: null } } },
    },
    cases: [
      [{ a: 0 }, [], { value: { a: 0, b: { c: 2 } } }],
      [{ a: undefined, x: undefined }, ["missing a"]],
      [Object.create({ a: 1 }), ["missing a"]],
    ],
  },
  "a default is checked, and never merged": {
    spec: { a: { ...int, default: "x" }, b: { type: "dict", default: { c: 1 } } },
    cases: [
      [{}, ["type a"], { says: 'a must be an integer, found "x" (this is the default from the spec)' }],
      [{ a: 1, b: {} }, [], { value: { a: 1, b: {} } }],
    ],
  },
  "a default that feeds itself": {
    spec: { next: { type: "dict", spec_chain: "main", default: {} } },
    cases: [[{}, ["spec next.next"]]],
  },
  null: {
    spec: {
      unset: { ...int, default: 1 },
      gone: int,
      yes: { ...int, nullable: true, default: 1, min: 1 },
      no: { type: "any", nullable: false },
      any: { type: "any", default: 1 },
    },
    cases: [
      [{ gone: null, yes: null, any: null }, [], { value: { unset: 1, yes: null, any: null } }],
      [
        { unset: null },
        ["type unset"],
        {
          says: 'unset must be an integer, found null (to get the default, leave the key out; to allow null, give the rule "nullable": true)',
        },
      ],
      [{ no: null }, ["type no"], { says: "no must not be null" }],
    ],
  },
  "null removes": {
    spec: {
      __spec__: { null: "remove" },
      top: { type: "any", default: 1 },
      needed: { ...int, required: true },
      block: { type: "dict", default: {}, keys: { a: { ...int, default: 1 }, b: { ...int, default: 2 } } },
    },
    cases: [
      [{ needed: 1, top: null, block: { a: null } }, [], { value: { needed: 1, block: { b: 2 } } }],
      [{ needed: 1, block: null }, [], { value: { needed: 1, top: 1 } }],
      [{ needed: null }, ["missing needed"]],
    ],
  },
  "the block's nullable": {
    spec: { __spec__: { nullable: false }, a: int, b: { type: ["int", "null"] }, c: { ...int, nullable: true } },
    cases: [[{ a: null, b: null, c: null }, ["type a"]]],
  },
  "unknown keys": {
    spec: {
      __spec__: { ignore: "^x-" },
      timeout: int,
      soft: { type: "dict", keys: { __spec__: { unknown: "warning" } } },
      open: { type: "dict", keys: { __spec__: { unknown: "allow" }, a: int } },
    },
    cases: [
      [{ timout: 1, "x-a": {} }, ["unknown timout"], { says: 'timout is not a known key (did you mean "timeout"?)' }],
      [
        { colour: 1 },
        ["unknown colour"],
        { says: "colour is not a known key (the known keys are timeout, soft and open)" },
      ],
      [{ soft: { a: 1 }, open: { b: [1] } }, ["?unknown soft.a"]],
    ],
  },
  "no name is special": {
    spec: JSON.parse(
      '{"__proto__":{"type":"dict","default":{"a":1}},"constructor":{"type":"int","required":true},"a.b":{"type":"int"},"\\\\__spec__":{"type":"int"},"\\\\__any_item__":{"type":"int"}}',
    ),
    cases: [
      [{ constructor: 1 }, [], { value: JSON.parse('{"constructor":1,"__proto__":{"a":1}}') }],
      [
        { "a.b": "", __spec__: "", __any_item__: 1, toString: 1 },
        ["missing constructor", 'type ["a.b"]', "type __spec__", "unknown toString"],
      ],
    ],
  },
  "items and key_format": {
    spec: {
      list: { type: "list", items: int },
      map: { type: "dict", items: int, key_format: "^[a-z]$", keys: { NAME: { type: "str" } } },
      names: { type: "dict", key_format: "^a" },
    },
    cases: [
      [{ list: [1], map: { a: 1, NAME: "x" }, names: { a: [] } }, []],
      [
        { list: [null, undefined], map: { A: "x" }, names: { b: 1 } },
        ["type list[0]", "type list[1]", "format map.A", "type map.A", "format names.b"],
      ],
    ],
  },
  "a chain on a list": {
    spec: {
      each: { type: "list", spec_chain: "card" },
      whole: { type: "list", spec_chain: "ints" },
      either: { type: ["str", "dict"], spec_chain: "card" },
    },
    others: { card: { n: needed }, ints: { __any_item__: int } },
    cases: [
      [{ each: [{ n: 1 }], whole: [1], either: "a" }, []],
      [
        { each: [{}, 1], whole: [{}], either: {} },
        ["missing each[0].n", "type each[1]", "type whole[0]", "missing either.n"],
      ],
    ],
  },
  "a chain to nowhere": {
    spec: { db: { type: "dict", spec_chain: "databse" } },
    others: { database: {} },
    cases: [
      [{}, []],
      [
        { db: {} },
        ["spec db"],
        { says: 'db cannot be checked: there is no spec named "databse" (did you mean "database"?)' },
      ],
    ],
  },
  PARENT_KEY: {
    spec: { time: { type: "dict" }, inner: { type: "dict", keys: { time: { type: "dict" } } } },
    others: { main_time: { hour: needed } },
    cases: [[{ time: {}, inner: { time: {} } }, ["missing time.hour"]]],
  },
  "deep: false": {
    spec: { time: { type: "dict" } },
    others: { main_time: { hour: needed } },
    options: { deep: false },
    cases: [[{ time: {} }, []]],
  },
  use: {
    spec: {
      wait: { use: "common#duration", default: "1s", max_length: null },
      again: { use: "#wait", required: true },
    },
    others: { common: { duration: { type: "str", format: "^\\d+s$", default: "9s", max_length: 2 } } },
    cases: [
      [{ again: "100s" }, [], { value: { again: "100s", wait: "1s" } }],
      [{ wait: "1" }, ["format wait", "missing again"]],
    ],
  },
  extends: {
    spec: { __spec__: { extends: ["left", "right"] }, c: int, b: { required: true } },
    others: {
      base: { __spec__: { unknown: "warning" }, a: { ...int, default: 1 }, b: int },
      left: { __spec__: { extends: "base" }, a: { default: 2 } },
      right: { __spec__: { extends: "base" } },
    },
    cases: [
      [{ b: 1, z: 1 }, ["?unknown z"], { value: { a: 2, b: 1, z: 1 } }],
      [{ c: "", a: "" }, ["type a", "missing b", "type c"]],
    ],
  },
  self: {
    spec: { __spec__: { self: { type: ["str", "dict"], min_length: 1 } }, url: { type: "url", required: true } },
    cases: [
      ["a", []],
      [{ url: "a" }, ["type url"]],
      ["", ["length"]],
      [1, ["type"]],
    ],
  },
  "an empty spec": {
    spec: {},
    cases: [
      [null, []],
      [[1], []],
    ],
  },
  "any_of by type and by tag": {
    spec: {
      log: {
        any_of: [
          { type: "bool" },
          variant("file", { path: { type: "str", required: true } }),
          variant("tcp", { port: { ...int, default: 514 } }),
        ],
      },
    },
    cases: [
      [{ log: { kind: "tcp" } }, [], { value: { log: { kind: "tcp", port: 514 } } }],
      [{ log: null }, [], { value: {} }],
      [{ log: { kind: "file", port: 1 } }, ["missing log.path", "unknown log.port"]],
      [
        { log: { kind: "fil" } },
        ["values log.kind"],
        { says: 'log.kind must be "file" or "tcp", found "fil" (did you mean "file"?)' },
      ],
      [{ log: {} }, ["missing log.kind"]],
      [{ log: 1 }, ["any_of log"]],
    ],
  },
  "any_of: the first that holds fills defaults": {
    spec: {
      v: {
        any_of: [
          { type: "dict", keys: { a: needed, x: { ...int, default: 1 } } },
          { type: "dict", keys: { b: { ...needed, deprecated: true }, y: { ...int, default: 2 } } },
        ],
      },
      size: {
        required: true,
        any_of: [
          { type: "str", values: ["auto"] },
          { type: "str", format: "^\\d+%$" },
          { ...int, min: 1 },
        ],
      },
    },
    cases: [
      [{ v: { b: 1 }, size: "5%" }, ["?deprecated v.b"], { value: { v: { b: 1, y: 2 }, size: "5%" } }],
      [{ v: { a: "1" }, size: 1 }, ["type v.a"]],
      [
        { size: "atuo" },
        ["any_of size"],
        {
          says: 'size must be "auto", a string (matches ^\\d+%$) or an integer (at least 1), found "atuo" (did you mean "auto"?)',
        },
      ],
      [{ size: 0 }, ["range size"]],
      [{ size: null }, ["type size"]],
    ],
  },
  partial: {
    spec: { a: needed, b: { ...int, default: 1 } },
    options: { partial: true },
    cases: [
      [{}, [], { value: {} }],
      [{ b: "" }, ["type b"]],
    ],
  },
  coerce: {
    spec: {
      n: { ...int, default: 7 },
      on: { type: "bool" },
      text: { type: "str" },
      ports: { type: "list", items: { type: "port" } },
      map: { type: "dict", items: { type: "float" } },
      first: { type: ["int", "str"] },
      none: { ...int, nullable: true },
      out: { any_of: [variant("a", { v: { type: "str" } }), variant("b", { v: int })] },
    },
    options: { coerce: true },
    cases: [
      [
        { n: "", on: "OFF", text: "", ports: "80, 443", map: '{"a":1}', first: "1", none: "null" },
        [],
        { value: { n: 7, on: false, text: "", ports: [80, 443], map: { a: 1 }, first: 1, none: null } },
      ],
      [
        { ports: ["1"], map: { a: "-1.5e1" }, first: "x", out: { kind: "b", v: "1" } },
        [],
        { value: { n: 7, ports: [1], map: { a: -15 }, first: "x", out: { kind: "b", v: 1 } } },
      ],
      [{ n: "0x10", on: "maybe", ports: "[80,", map: "a=1" }, ["type n", "type on", "type ports", "type map"]],
      [{ n: "9100000000000000123" }, ["precision n"]],
    ],
  },
});
