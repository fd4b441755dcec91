import { buildSync } from "esbuild";
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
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
