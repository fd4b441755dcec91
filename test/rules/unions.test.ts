import { testSpecs } from "./cases.js";

const [int, str] = [{ type: "int" }, { type: "str" }];
const needed = { ...str, required: true };
const is = (...values) => ({ ...needed, values });
const form = (keys) => ({ type: "dict", keys });
const KINDS = [form({ api: is("jobs/v1"), kind: is("Worker"), size: int }), form({ api: is("v1"), kind: is("Queue") })];
const union = (any_of, more = {}) => ({ v: { any_of, ...more } });

testSpecs({
  "the alternative with its required keys is the one that was meant": {
    spec: union([
      form({ run: needed, shell: str, name: str }),
      form({ uses: needed, with: { type: "dict" }, name: str }),
    ]),
    cases: [
      [{ v: { run: "a", shel: "b", name: 1 } }, ["type v.name", "unknown v.shel"]],
      [{ v: { shell: "b" } }, ["missing v.run"]],
      [{ v: { name: 1 } }, ["type v.name", "any_of v"]],
      [{ v: {} }, ["any_of v"], { says: "v must have run or uses" }],
      [{ v: { run: "a", uses: "b" } }, ["unknown v.uses"]],
    ],
  },
  "without required keys, the most known keys decide": {
    spec: union([form({ a: int, both: int }), form({ b: int, c: int, both: { type: "bool" } })]),
    cases: [
      [{ v: { b: "1", c: 1, a: 1 } }, ["type v.b", "unknown v.a"]],
      [{ v: { both: "x" } }, ["type v.both"], { says: 'v.both must be an integer, or be true or false, found "x"' }],
    ],
  },
  "of two lists, the one with fewer mistakes": {
    spec: union([
      { type: "list", items: int },
      { type: "list", items: str },
    ]),
    cases: [[{ v: ["a", "b", 3] }, ["type v[2]"]]],
  },
  "a wrong tag is reported at its key, with all that would do": {
    spec: union(KINDS),
    cases: [
      [
        { v: { api: "v2", kind: "Queue" } },
        ["values v.api"],
        { says: 'v.api must be "jobs/v1" or "v1", found "v2" (did you mean "v1"?)' },
      ],
      [
        { v: { api: "v1", kind: "Bucket", x: 1 } },
        ["values v.kind"],
        { says: 'v.kind must be "Queue" when api is "v1", found "Bucket"' },
      ],
      [{ v: {} }, ["missing v.api"]],
    ],
  },
  "an optional key with a few values is no tag": {
    spec: union([
      form({ run: needed, mode: { ...str, values: ["a", "b"] } }),
      form({ uses: needed, mode: { ...str, values: ["c", "d"] } }),
    ]),
    cases: [[{ v: { run: 1, mode: "z" } }, ["type v.run", "values v.mode"]]],
  },
  "tag names the key that chooses": {
    spec: union(KINDS, { tag: "kind" }),
    cases: [
      [
        { v: { api: "v1", kind: "Bucket" } },
        ["values v.kind"],
        { says: 'v.kind must be "Worker" or "Queue", found "Bucket"' },
      ],
      [{ v: { api: "v1", size: "x" } }, ["missing v.kind"]],
      [{ v: { api: "jobs/v1", kind: "Worker", size: "x" } }, ["type v.size"]],
    ],
  },
  "other_tags lets the kinds pass that the spec does not know": {
    spec: {
      ...union(KINDS, { tag: "kind", other_tags: "allow" }),
      w: { any_of: KINDS.slice(1), tag: "kind", other_tags: "warning" },
    },
    cases: [
      [{ v: { api: "v1", kind: "Bucket", x: 1 } }, []],
      [{ v: { api: "v1", kind: "Worker", size: "x" } }, ["values v.api", "type v.size"]],
      [{ v: { x: 1 } }, ["missing v.kind"]],
      [{ w: { kind: "Bucket" } }, ["?values w.kind"]],
    ],
  },
  "a tag is found inside an alternative that is a union itself": {
    spec: union([{ type: "dict", spec_chain: "inner" }, form({ kind: is("Topic") })], { tag: "kind" }),
    others: { inner: { __spec__: { self: { any_of: KINDS } } } },
    cases: [
      [{ v: { api: "jobs/v1", kind: "Worker", size: "x" } }, ["type v.size"]],
      [
        { v: { kind: "Nope" } },
        ["values v.kind"],
        { says: 'v.kind must be one of "Worker", "Queue" or "Topic", found "Nope"' },
      ],
    ],
  },
  "a tag that is listed beats one that is only not excluded": {
    spec: union([
      form({ repo: { ...needed, format: "^http" }, n: int }),
      form({ repo: is("a"), n: int }),
      form({ repo: is("b") }),
    ]),
    cases: [[{ v: { repo: "a", n: "x" } }, ["type v.n"]]],
  },
  "a mistake that the keys and an alternative both see is one issue": {
    spec: { v: { ...form({ a: int, b: int }), any_of: [form({ a: int, b: { ...int, max: 1 } })] } },
    cases: [[{ v: { a: "x", b: 2 } }, ["type v.a", "range v.b"]]],
  },
  "a mistake that a JSON Schema sees too is one issue": {
    spec: {
      v: { ...form({ a: int, b: int }), json_schema: { properties: { a: { type: "integer" }, b: { const: 1 } } } },
    },
    cases: [[{ v: { a: "x", b: 2 } }, ["type v.a", "json_schema v.b"]]],
  },
});
