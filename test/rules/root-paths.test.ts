import { expect, test } from "vitest";
import { quietLoader } from "../support/loader.js";
import { sandbox } from "../support/sandbox.js";
import { testSpecs } from "./cases.js";

const [int, str] = [{ type: "int" }, { type: "str" }];
const block = (keys, rule = {}) => ({ type: "dict", keys, ...rule });

const MOVED = {
  pool: block({ size: { ...int, renamed_from: ["/db/pool", "count"] }, idle: int }, { default: { idle: 1 } }),
  token: { ...str, min_length: 9, secret: true, renamed_from: "/auth/key" },
  db: block({ host: str }),
};

testSpecs({
  "required_if from the root holds in a block that is absent": {
    spec: {
      stage: str,
      alerts: block({
        chat: block({
          room: { ...str, required_if: { "/stage": "prod" } },
          near: { ...str, required_if: { room: "a" } },
        }),
      }),
    },
    cases: [
      [{ stage: "prod" }, ["missing alerts.chat.room"]],
      [{ stage: "prod", alerts: {} }, ["missing alerts.chat.room"]],
      [{ stage: "dev" }, [], { value: { stage: "dev" } }],
    ],
  },
  "required_if sees a default at the root, in any order": {
    spec: {
      tls: block({ cert: { ...str, required_if: { "/stage": "prod", "/limits/wait": "60s" } } }, { default: {} }),
      stage: { ...str, default: "prod" },
      limits: block({ wait: { type: "duration", default: "1m" } }, { default: {} }),
    },
    cases: [
      [
        {},
        ["missing tls.cert"],
        {
          says: 'tls.cert is missing, but is required when stage is "prod" and limits.wait is "60s" (expected a string)',
        },
      ],
      [{ tls: {}, stage: "dev" }, []],
      [{ limits: { wait: 5 } }, []],
    ],
  },
  "a bound from the root holds for each item": {
    spec: {
      jobs: { type: "list", keys: { wait: { type: "duration", max: { key: "/db/timeout" } } } },
      db: block({ timeout: { type: "duration", default: "1m" } }, { default: {} }),
      first: { type: "duration", min: { key: "/jobs/0/wait" } },
    },
    cases: [
      [
        { jobs: [{ wait: "1s" }, { wait: "2m" }] },
        ["range jobs[1].wait"],
        { says: 'jobs[1].wait must be at most db.timeout (1m), found "2m"' },
      ],
      [{ jobs: [{ wait: "2m" }], db: { timeout: "1h" }, first: "1m" }, ["range first"]],
    ],
  },
  "a conflict counts no default": {
    spec: { a: block({ b: { ...int, default: 1 } }, { default: {} }), c: block({ d: { ...int, conflicts: "/a/b" } }) },
    cases: [
      [{ c: { d: 1 } }, []],
      [
        { c: { d: 1 }, a: { b: 1 } },
        ["conflict c.d"],
        { says: "c.d cannot be given together with a.b (remove one of them)" },
      ],
    ],
  },
  "a sibling of that very name wins": {
    spec: {
      x: int,
      inner: block({ "/x": int, y: { ...int, max: { key: "/x" } }, z: { ...int, renamed_from: "/old" } }),
    },
    cases: [
      [{ x: 1, inner: { "/x": 9, y: 5 } }, []],
      [{ x: 1, inner: { y: 5 } }, []],
      [{ inner: { "/old": 5 } }, ['?deprecated inner["/old"]'], { value: { inner: { z: 5 } } }],
    ],
  },
  "renamed_from moves a key between blocks": {
    spec: MOVED,
    cases: [
      [
        { db: { pool: 5, host: "h" } },
        ["?deprecated db.pool"],
        { value: { db: { host: "h" }, pool: { idle: 1, size: 5 } }, says: "db.pool has been renamed to pool.size" },
      ],
      [{ db: { pool: "many" } }, ["?deprecated db.pool", "type db.pool"]],
      [{ db: { pool: 5 }, pool: { count: 6 } }, ["conflict db.pool", "?deprecated pool.count"]],
      [
        { auth: { key: "long enough" } },
        ["?deprecated auth.key"],
        { value: { token: "long enough", pool: { idle: 1 } } },
      ],
      [{ auth: { key: "long enough", other: 1 } }, ["?deprecated auth.key", "unknown auth"]],
    ],
  },
});

test("compare moves in place, and its defaults make no conflict", () => {
  const loader = quietLoader({
    main: { ...MOVED, early: { ...int, default: 0 }, late: { ...int, conflicts: "/early" } },
  });
  const config = { db: { pool: 5 }, late: 1 };
  const { db } = config;
  expect([loader.compare("main", config), config, db]).toEqual([
    true,
    { db: {}, early: 0, late: 1, pool: { idle: 1, size: 5 } },
    {},
  ]);
});

test("a secret is one under its earlier path too", async () => {
  const { run } = sandbox({ "specs/app.spec": MOVED, "app.yaml": "auth:\n  key: CANARY\n" });
  const { stdout } = await run("specdir check app.yaml");
  expect(stdout).toMatch(/app.yaml:2:8: error: auth.key must have at least 9 characters/);
  expect(stdout).not.toContain("CANARY");
});

test("the root of a record is that record", async () => {
  const spec = { most: int, size: block({ n: { ...int, max: { key: "/most" } } }) };
  const rows = [1, 9].map((most) => ({ size: { n: 5 }, most }));
  const files = { "a.json": rows, "a.jsonl": rows.map((row) => JSON.stringify(row)).join("\n") };
  const { run } = sandbox({ "specs/a.spec": spec, ...files });
  for (const command of ["a.json --each", "a.jsonl"]) {
    const { issues } = JSON.parse((await run(`specdir check --reporter json ${command}`)).stdout);
    expect(issues.map(({ path }) => path)).toEqual([[0, "size", "n"]]);
  }
});

test.each([
  [{ a: int, b: { ...int, renamed_from: "/a" } }, /has "\/a", which is a key of the spec/],
  [
    { a: { ...int, renamed_from: "/x/y" }, b: block({ c: { ...int, renamed_from: "/x/y" } }) },
    /would move both to a and to b.c/,
  ],
])("a move that cannot work is a fault (%#)", (spec, message) => {
  const loader = quietLoader({ main: spec });
  for (let call = 0; call < 2; call++) expect(() => loader.validate("main", {})).toThrow(message);
});

test("lint names a path that no root has, and a tag that does nothing", async () => {
  const inner = {
    a: { ...int, required_if: { "/stage": "x" } },
    b: { ...int, max: { key: "/stge" } },
    c: { ...int, tag: "kind" },
  };
  const { run } = sandbox({
    "specs/app.spec": { stage: str, inner: { type: "dict", spec_chain: "inner" } },
    "specs/inner.spec": inner,
  });
  const { issues } = JSON.parse((await run("specdir lint --reporter json")).stdout);
  expect(issues.map(({ message }) => message)).toEqual([
    'b.max names "/stge", which is no key of the spec',
    "c.tag has no effect without any_of",
  ]);
});
