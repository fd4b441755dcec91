import { describe, expect, it } from "vitest";
import { SpecLoader } from "../../src/index.js";
import { patchSpec } from "../../src/link/patch-spec.js";
import { shortenSpec } from "../../src/link/short-forms.js";
import { lint } from "../../src/loader/lint.js";
import { FileCatalog } from "../../src/node/file-catalog.js";
import type { Spec } from "../../src/rules/spec.js";

function catalogWith(specs: Record<string, Spec>): FileCatalog {
  const catalog = new FileCatalog();
  for (const [name, spec] of Object.entries(specs)) catalog.addSpec(name, spec);
  return catalog;
}

function linked(rule: object) {
  const { written } = catalogWith({ app: { key: rule } }).root("app", "deep").block!.fields[0]!.rule;
  return { ...written };
}

const keys = { host: { type: "str", required: true } };

describe("short forms", () => {
  const SAME: [short: object, added: object][] = [
    [{ default: "a" }, { type: "str" }],
    [{ default: false }, { type: "bool" }],
    [{ default: 0 }, { type: "int" }],
    [{ default: 0.5 }, { type: "float" }],
    [{ default: [] }, { type: "list" }],
    [{ default: { a: 1 } }, { type: "dict" }],
    [{ values: ["a", "b"] }, { type: "str" }],
    [{ values: [1, 2.5], default: 1 }, { type: "float" }],
    [{ values: ["auto", 1, null] }, { type: ["str", "int", "null"] }],
    [{ values: [], default: 1 }, { type: "int" }],
    [{ keys }, { type: "dict", default: {} }],
    [{ keys, required: true }, { type: "dict" }],
    [{ keys, default: { host: "a" } }, { type: "dict" }],
    [{ keys, default: [] }, { type: "list" }],
  ];

  it.each(SAME)("%j has %j", (short, added) => {
    expect(linked(short)).toEqual({ ...short, ...added });
    expect(shortenSpec({ key: { ...short, ...added } })).toEqual({ key: short });
  });

  it.each([{}, { default: null }, { values: [] }, { default: new Date(0) }, { required: true }])(
    "%j tells no type",
    (rule) => expect(() => linked(rule)).toThrow("key needs a type"),
  );

  it.each([
    { type: "float", default: 1 },
    { type: "port", default: 80 },
    { type: "dict", keys },
    { type: "str", default: "a", json_schema: true },
    { type: "str", default: "a", use: "other#key" },
    { type: ["str", "int"], any_of: [{ type: "str", values: ["a"] }, { type: "int" }] },
  ])("%j has no short form", (rule) => expect(shortenSpec({ key: rule })).toEqual({ key: rule }));

  it("shortens at any depth, but not in a patch", () => {
    const long = { type: "list", items: { any_of: [{ type: "dict", keys: { a: { type: "int", default: 1 } } }] } };
    const short = { type: "list", items: { any_of: [{ keys: { a: { default: 1 } } }] } };
    expect(shortenSpec({ key: long })).toEqual({ key: short });
    const patch = { __spec__: { extends: "base" }, key: long };
    expect(shortenSpec(patch)).toEqual(patch);
  });

  it("gives a section its defaults, requires its required keys, and lints clean", () => {
    const app = { db: { keys: { ...keys, pool: { keys: { size: { default: 5 } } } } } };
    const loader = new SpecLoader({ app });
    expect(loader.validate("app", {}).issues.map(({ message }) => message)).toEqual([
      "db.host is required but missing",
    ]);
    expect(loader.validate("app", { db: { host: "a" } }).value).toEqual({ db: { host: "a", pool: { size: 5 } } });
    expect(lint(catalogWith({ app }), ["app"], "error")).toEqual([]);
  });

  it("leaves a rule that needs no type as it is", () => {
    const spec = { key: { type: "float", any_of: [{ default: 1, min: 0 }] } };
    expect(new SpecLoader().validate(spec, { key: 0.5 }).ok).toBe(true);
  });
});

describe("a patch", () => {
  const db = { host: { default: "localhost" }, pool: { keys: { size: { default: 5, min: 1 } } } };
  const patch = { db: { keys: { pool: { keys: { size: { max: 20 } } } } } };
  const extending = (base: Spec, app: Spec, others = {}) =>
    new SpecLoader({ ...others, base, app: { __spec__: { extends: "base" }, ...app } });

  it.each([
    ["a section", { keys: db }, {}],
    ["a dict", { type: "dict", default: {}, keys: db }, {}],
    ["a chain", { type: "dict", default: {}, spec_chain: "database" }, { database: db }],
    ["a used rule", { use: "common#db" }, { common: { db: { keys: db } } }],
    ["a spec named after its parent", { type: "dict", default: {} }, { base_db: db }],
  ])("keeps the rest of %s", (_, rule, others) => {
    const loader = extending({ db: rule }, patch, others);
    const codes = (size: number) => loader.validate("app", { db: { pool: { size } } }).issues.map(({ code }) => code);
    expect(loader.validate("app", {}).value).toEqual({ db: { host: "localhost", pool: { size: 5 } } });
    expect([0, 20, 21].map(codes)).toEqual([["range"], [], ["range"]]);
    expect(loader.validate("base", { db: { pool: { size: 21 } } }).ok).toBe(true);
  });

  it("keeps the rest of items", () => {
    const loader = extending({ a: { type: "list", items: { type: "int", min: 1 } } }, { a: { items: { max: 2 } } });
    expect(loader.validate("app", { a: [0, 1, 3] }).issues.map(({ path }) => path[1])).toEqual([0, 2]);
  });

  it("keeps a type that was left out, and a section", () => {
    const base = { a: { default: 0.5 }, b: { default: "x" }, db: { keys: db } };
    const loader = extending(base, { a: { default: 1 }, b: { default: null }, db: { type: "dict" } });
    expect(loader.validate("app", { a: 2.5 }).value).toEqual({ a: 2.5, db: { host: "localhost", pool: { size: 5 } } });
    expect(loader.validate("app", { b: 1 }).ok).toBe(false);
  });

  it("is replaced by a chain, as a used rule's keys are by those beside it", () => {
    const only = { name: { default: "x" } };
    const app = { a: { spec_chain: "only" }, b: { use: "base#a", keys: only } };
    const { value } = extending({ a: { keys: db } }, app, { only }).validate("app", {});
    expect(value).toEqual({ a: { name: "x" }, b: { name: "x" } });
  });

  it("patches one level of a recursive chain, and refuses to patch itself without end", () => {
    const next = { keys: { id: { max: 1 } } };
    const node = (spec_chain: string) => ({ id: { type: "int" }, next: { type: "dict", spec_chain } });
    const { issues } = extending(node("base"), { next }).validate("app", { next: { id: 2, next: { id: 2 } } });
    expect(issues.map(({ path }) => path)).toEqual([["next", "id"]]);
    expect(() => extending(node("app"), { next }).validate("app", {})).toThrow("leads in a loop");
  });

  it("can be laid over a spec that has no name", () => {
    const base = { __spec__: { title: "A" }, db: { keys: db } };
    expect(patchSpec(base, { __spec__: { unknown: "warning" }, ...patch })).toEqual({
      __spec__: { title: "A", unknown: "warning" },
      db: {
        type: "dict",
        default: {},
        keys: {
          host: db.host,
          pool: { type: "dict", default: {}, keys: { size: { type: "int", default: 5, min: 1, max: 20 } } },
        },
      },
    });
  });
});
