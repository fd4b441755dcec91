import { buildSync } from "esbuild";
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { SpecLoader } from "../../src/index.js";
import { compile } from "../support/compile.js";
import { ROOT, sandbox } from "../support/sandbox.js";
import { SHOP_FILES } from "./shop.js";

const ODD = {
  'a"*/\n`${x}': { type: "str", values: ['"', "*/"], comment: "*/ throw 1; /*", default: "*/" },
  tree: { type: "list", spec_chain: "1 odd" },
  either: {
    any_of: [{ type: "int" }, { type: "dict", keys: { kind: { type: "str", required: true, values: ["a"] } } }],
  },
  maybe: { type: "int", nullable: true, required: true },
  id: { type: "ObjectId" },
  __any_item__: { type: "bool" },
};

const USES = `
import { SpecLoader } from "specdir";
import type { Specs } from "./specs.js";
const loader = new SpecLoader<Specs>("specs");
const shop = loader.load("shop", { files: [] });
const port: number = shop.port;
const mode: "plain" | "tls" = shop.mode;
const host: string = shop.database.host;
const result = loader.validate("1 odd", {});
if (result.ok) {
  const maybe: number | null = result.value.maybe;
  // @ts-expect-error It may be null.
  const sure: number = result.value.maybe;
}
// @ts-expect-error There is no such spec.
loader.load("shpo", { files: [] });
// @ts-expect-error There is no such key.
shop.prot;
// @ts-expect-error It is optional, and has no default.
shop.tags.length;
// @ts-expect-error It is a number.
shop.port.trim();
`;

test("the types compile under --strict, and refuse wrong uses", async () => {
  const { run, path } = sandbox({
    ...SHOP_FILES,
    "specs/1 odd.spec": ODD,
    "main.mts": USES,
    "package.json": { type: "module" },
  });
  expect(await run("specdir types -o specs.ts")).toMatchObject({ code: 0 });
  expect(compile([path("main.mts")])).toEqual([]);
});

test("a program with embedded specs runs as one file, far from them", async () => {
  const main = `import { SpecLoader } from "specdir"; import { specs } from "./specs.js";
    console.log(JSON.stringify(new SpecLoader(specs).load("app", { files: ["a.yaml"] })));`;
  const home = sandbox({
    "specs/app.spec": { name: { type: "str" }, port: { type: "port", default: 80 } },
    "main.ts": main,
  });
  await home.run("specdir types --embed -o specs.ts");
  mkdirSync(home.path("node_modules"));
  symlinkSync(ROOT, home.path("node_modules/specdir"), "junction");
  const far = sandbox({ "a.yaml": "name: &a shop\n" });
  buildSync({
    entryPoints: [home.path("main.ts")],
    bundle: true,
    platform: "node",
    outfile: far.path("main.cjs"),
    tsconfigRaw: "{}",
  });
  rmSync(home.path("specs"), { recursive: true });
  const { stdout, stderr } = spawnSync(process.execPath, ["main.cjs"], { cwd: far.folder, encoding: "utf8" });
  expect(stdout + stderr).toBe('{"name":"shop","port":80}\n');
});

test("--embed refuses a declaration file", async () => {
  expect(await sandbox(SHOP_FILES).run("specdir types --embed -o a.d.ts")).toMatchObject({ code: 2 });
});

test("--embed with names has those specs, what they chain to, and of the others only what they take", async () => {
  const { stdout } = await sandbox({
    "specs/server.spec": { url: { type: "url", default: "https://shop.test" }, backendOnly: { type: "str" } },
    "specs/base.spec": { ui: { keys: { theme: { default: "dark" }, token: { default: "hunter2" } } } },
    "specs/client.spec": {
      __spec__: { extends: "base" },
      api: { use: "server#url" },
      ui: { keys: { token: { secret: true } } },
      user: { type: "dict", spec_chain: "user" },
      flags: { type: "dict" },
      odd: { json_schema: { $ref: "spec:shared#/$defs/odd" } },
    },
    "specs/user.spec": { ratio: { type: "float", default: 1 } },
    "specs/client_flags.spec": { beta: { type: "bool" } },
    "specs/shared.spec": { __spec__: { self: { json_schema: { $defs: { odd: { not: { multipleOf: 2 } } } } } } },
  }).run("specdir types --embed client");
  const specs = JSON.parse(/unknown \} \} = ([^]*);/.exec(stdout)[1]);
  expect(Object.keys(specs)).toEqual(["client", "user", "client_flags", "shared"]);
  expect(stdout).not.toMatch(/backendOnly|server|hunter2/i);

  const loader = new SpecLoader(specs);
  expect(loader.validate("client", { user: {}, ui: { token: "a" }, odd: 1 }).value).toEqual({
    api: "https://shop.test",
    ui: { theme: "dark", token: "a" },
    user: { ratio: 1 },
    odd: 1,
  });
  const wrong = { flags: { beta: 1 }, odd: 2 };
  expect(loader.validate("client", wrong).issues.map(({ path }) => path[0])).toEqual(["flags", "odd"]);
  expect(specs.client.flags).toEqual({ type: "dict" });
});

describe("--embed and a list of allowed values", () => {
  const secret = { type: "str", secret: true };
  const listed = { enum: ["hunter2"] };
  const around = (json_schema) => ({ keys: { pw: secret, mode: { type: "str" } }, json_schema });
  const embed = (a) =>
    sandbox({
      "specs/app.spec": { a },
      "specs/shared.spec": { __spec__: { self: { json_schema: { $defs: { listed } } } } },
    }).run("specdir types --embed app");

  test.each([
    { ...secret, values: ["hunter2"] },
    { ...secret, json_schema: listed },
    { ...secret, json_schema: { anyOf: [{ const: "hunter2" }, { minLength: 20 }] } },
    { ...secret, json_schema: { $ref: "spec:shared#/$defs/listed" } },
    around({ properties: { pw: { $ref: "#/$defs/a~1b" } }, $defs: { "a/b": listed } }),
    around({ properties: { pw: listed } }),
    around({ properties: { pw: { $ref: "#/$defs/listed" } }, $defs: { listed } }),
  ])("refuses that of a secret: %j", async (rule) => {
    const { code, stdout, stderr } = await embed(rule);
    expect([code, stdout, stderr]).toEqual([2, "", expect.stringContaining("lists what a secret may be")]);
    expect(stderr).not.toContain("hunter2");
  });

  test.each([
    { ...secret, json_schema: { not: { enum: ["changeme"] } } },
    around({ properties: { mode: { $ref: "#/$defs/listed" } }, $defs: { listed } }),
  ])("writes another: %j", async (rule) => expect((await embed(rule)).code).toBe(0));
});

test("a default that a patch makes a secret is in no output of the spec that it comes from", async () => {
  const { run } = sandbox({
    "specs/base.spec": { db: { keys: { password: { default: "hunter2" } } } },
    "specs/app.spec": { __spec__: { extends: "base" }, db: { keys: { password: { secret: true } } } },
  });
  for (const command of ["specdir types --embed", "specdir types base", "specdir docs"]) {
    const { code, stdout } = await run(command);
    expect([code, stdout.includes("password"), stdout.includes("hunter2")]).toEqual([0, true, false]);
  }
});

test('under "null": "remove", a key with a default is optional', async () => {
  const spec = { __spec__: { null: "remove" }, db: { keys: { size: { default: 5 } } } };
  expect((await sandbox({ "specs/app.spec": spec }).run("specdir types")).stdout).toMatch(/db\?:[^]*size\?:/);
});
