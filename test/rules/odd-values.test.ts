import { expect, test } from "vitest";
import { quietLoader } from "../support/loader.js";

const codes = (spec, value, options?) =>
  quietLoader({ main: spec }, options)
    .validate("main", value)
    .issues.map(({ code }) => code);
const nest = (levels, wrap, core = {}) => Array.from({ length: levels }).reduce(wrap, core);
const tree = { __any_item__: { type: "any", spec_chain: "main" } };

test.each([
  ["a recursive spec", tree],
  ["an opaque dict", { next: { type: "dict" } }],
  ["an empty spec", {}],
  ["unique", { next: { type: "any", unique: true, values: [] } }],
])("a cycle and deep nesting are past the depth limit under %s", (_, spec) => {
  const cycle = {};
  cycle.next = cycle;
  expect(codes(spec, cycle)).toEqual(["limit"]);
  expect(
    codes(
      spec,
      nest(100_000, (next) => ({ next })),
    ),
  ).toEqual(["limit"]);
  expect(
    codes(
      spec,
      nest(255, (next) => ({ next })),
    ),
  ).toEqual([]);
  expect(
    codes(
      spec,
      nest(256, (next) => ({ next })),
    ),
  ).toEqual(["limit"]);
});

test("a raised depth limit ends at the stack with an issue", () => {
  expect(
    codes(
      tree,
      nest(200_000, (next) => ({ next })),
      { limits: { depth: 1e6 } },
    ),
  ).toEqual(["limit"]);
  expect(codes({ __spec__: { self: { any_of: [{ type: "any", spec_chain: "main" }] } } }, 1)).toEqual(["limit"]);
});

test("a value that shares its parts a hundred levels deep is checked in good time", () => {
  const shared = (core) => nest(100, (part) => [part, part], core);
  expect(codes(tree, shared([]))).toEqual([]);
  expect(codes({}, shared([]))).toEqual([]);
  expect(codes(tree, shared([1]))).toContain("type");
  expect(codes({ v: { type: "list", unique: true } }, { v: [shared([]), shared([])] })).toEqual(["unique"]);
});

test("alternatives that all descend do not multiply", () => {
  const branch = (key) => ({
    type: "dict",
    keys: { next: { type: "any", spec_chain: "main" }, [key]: { type: "int", required: true } },
  });
  const spec = { __spec__: { self: { any_of: [branch("a"), branch("b")] } } };
  expect(
    codes(
      spec,
      nest(60, (next) => ({ next, b: 1 }), { b: 1 }),
    ),
  ).toEqual([]);
});

test("a list with billions of holes is past the size limit", () => {
  expect(codes({ v: { type: "list" } }, { v: new Array(2 ** 32 - 1) })).toEqual(["limit"]);
});

test("a pattern that backtracks times out once, and no value passes for it", () => {
  const text = `${"a".repeat(60)}!`;
  const spec = { __any_item__: { type: "str", format: "^(a+)+$", severity: "warning" } };
  const { issues } = quietLoader({ main: spec }, { limits: { patternMs: 50 } }).validate("main", [
    ...Array(500).fill(text),
    "a",
  ]);
  expect(issues).toHaveLength(500);
  expect(issues[499]).toMatchObject({
    code: "limit",
    severity: "error",
    hint: expect.stringContaining("--limit patternMs="),
  });
});

test("issues past the limit are counted", () => {
  const { ok, issues } = quietLoader({ main: { __any_item__: { type: "str" } } }, { limits: { issues: 3 } }).validate(
    "main",
    Array(10).fill(1),
  );
  expect([ok, issues.length, issues[3].message]).toEqual([
    false,
    4,
    '7 more issues are not listed: the "issues" limit is 3',
  ]);
});

test("a getter that throws, a revoked proxy and a frozen dict give issues", () => {
  const loader = quietLoader({ main: { a: { type: "int", default: 1 } } });
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const trap = Object.defineProperty({}, "a", { enumerable: true, get: () => JSON.parse("{") });
  for (const value of [trap, proxy, Object.freeze({})]) {
    expect([loader.compare("main", value), loader.compare("main", value, { coerce: true })]).toEqual([false, false]);
  }
  expect(loader.logged.error.at(-1)).toContain("cannot be checked");
  expect(loader.compare("main", {})).toBe(true);
});

test("a polluted Object.prototype gives no key, in either tier", () => {
  const loader = quietLoader({ main: { admin: { type: "bool", required: true } } });
  for (let round = 0; round < 1000; round++) loader.validate("main", { admin: true });
  Object.prototype.admin = true;
  const { ok } = loader.validate("main", {});
  delete Object.prototype.admin;
  expect(ok).toBe(false);
});

test("a check may validate with the same loader", () => {
  const checks = { inner: (text) => loader.validate("main", JSON.parse(text)).issues[0]?.message };
  const loader = quietLoader({ main: { json: { type: "str", check: "inner" }, n: { type: "int" } } }, { checks });
  expect(loader.validate("main", { json: '{"n":true}', n: "" }).issues.map(({ path }) => path)).toEqual([
    ["json"],
    ["n"],
  ]);
});
