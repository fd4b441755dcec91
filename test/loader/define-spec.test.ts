import { inspect } from "node:util";
import { describe, expect, it } from "vitest";
import * as core from "../../src/core.js";
import * as node from "../../src/index.js";
import { definedSpecOf } from "../../src/loader/define-spec.js";
import { sandbox } from "../support/sandbox.js";

const SPEC = {
  __spec__: { layers: [".env?"] },
  port: { type: "port", default: 8080, env: "PORT" },
  db: {
    keys: {
      url: { type: "url", required: true, secret: true, env: "DATABASE_URL" },
      timeout: { type: "duration", default: "5s" },
    },
  },
} as const;
const url = "postgres://db.test/shop";

describe.each([
  ["specdir", node],
  ["specdir/core", core],
])("defineSpec of %s", (_, { defineSpec, ConfigError, SpecError }) => {
  const app = defineSpec(SPEC);

  it("loads, and tells origins and issues", () => {
    const { load, tryLoad } = app;
    const env = { DATABASE_URL: url, PORT: "80" };
    expect(load({ env })).toEqual({ port: 80, db: { url, timeout: 5000 } });
    expect(tryLoad({ env, overrides: { port: 1 } }).origin("port")).toMatchObject({ override: true });
    expect(tryLoad({ env: {} }).issues).toMatchObject([{ code: "missing", path: ["db", "url"] }]);
    expect(() => load({ env: {} })).toThrow(ConfigError);
  });

  it("validates, redacts, and is a Standard Schema", () => {
    const value = { port: 8080, db: { url, timeout: 5000 } };
    expect(app.validate({ db: { url } }).value).toEqual(value);
    expect(app.validate({ port: 1 }, { partial: true }).value).toEqual({ port: 1 });
    expect(app.redact(value)).toEqual({ port: 8080, db: { url: "***", timeout: 5000 } });
    expect(app["~standard"].validate({ db: { url } })).toEqual({ value });
    expect(app["~standard"].validate({ db: { url }, port: -1 })).toMatchObject({ issues: [{ path: ["port"] }] });
  });

  it("takes a defined spec as keys, with its types and checks", () => {
    const types = { upper: { parse: (text) => text.toUpperCase() } };
    const checks = { short: (text) => (text.length < 3 ? undefined : "is long") };
    const user = defineSpec({ name: { type: "upper", default: "a", check: "short" } }, { types, checks });
    const team = defineSpec({ lead: { keys: user }, rest: { type: "list", items: { any_of: [{ keys: user }] } } });
    const company = defineSpec({ team: { keys: team } });
    expect(company.validate({ team: { rest: [{ name: "b" }] } }).value).toEqual({
      team: { lead: { name: "A" }, rest: [{ name: "B" }] },
    });
    expect(company.validate({ team: { lead: { name: "long" } } }).issues).toMatchObject([{ code: "check" }]);
    expect(definedSpecOf(company)).toMatchObject({
      spec: { team: { keys: { lead: { keys: { name: { type: "upper" } } } } } },
      options: { types, checks },
    });
    expect(() => defineSpec({ a: { keys: user } }, { types: { upper: () => true } })).toThrow('type "upper": rename');
  });

  it("refuses what it cannot mean", () => {
    const inner = defineSpec({ a: { type: "int" }, b: { use: "#a" } });
    expect(() => defineSpec({ inner: { keys: inner } })).toThrow('cannot use "#a"');
    expect(() => defineSpec("app")).toThrow("a spec must be an object");
    expect(() => defineSpec({}, { type: {} })).toThrow('did you mean "types"?');
    expect(() => defineSpec({ a: { type: "str", secert: true } }).load()).toThrow(SpecError);
    expect(() => defineSpec({ a: 1, b: { keys: 1, items: 1, any_of: 1 } }).load()).toThrow("a must be a dict");
  });

  it("keeps its own copy of the spec, and does not print it", () => {
    const spec = { key: { default: "hunter2", secret: true } };
    const defined = defineSpec(spec);
    spec.key.default = "changed";
    expect(defined.load({ env: {} })).toEqual({ key: "hunter2" });
    expect(inspect(defined, { depth: 9 }) + JSON.stringify(defined)).not.toContain("hunter2");
  });
});

it("reads the layers from the working directory", () => {
  const before = process.cwd();
  process.chdir(sandbox({ ".env": `DATABASE_URL=${url}\n` }).folder);
  try {
    expect(node.defineSpec(SPEC).load({ env: {} }).db.url).toBe(url);
  } finally {
    process.chdir(before);
  }
});

it("refuses a layer in specdir/core that is not optional", () => {
  expect(() => core.defineSpec({ __spec__: { layers: [".env?", "a.yaml"] } }).load()).toThrow('as "a.yaml?"');
});

it("follows defaults_from, which specdir/core refuses", () => {
  const spec = { __spec__: { defaults_from: sandbox({ "a.yaml": "size: 5\n" }).path("a.yaml") } };
  expect(node.defineSpec(spec).load({ env: {} })).toEqual({ size: 5 });
  expect(() => core.defineSpec(spec).load()).toThrow("specdir/core reads none");
});
