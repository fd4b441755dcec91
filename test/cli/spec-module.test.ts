import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { ROOT, sandbox } from "../support/sandbox.js";
import { linkPackage, MODULE } from "../support/spec-module.js";

const NAMED = { "package.json": { specdir: { specs: "src/config.ts" } } };
const project = (files = {}) => linkPackage(sandbox({ ...MODULE, ...files }));
const inFolder = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, one]) => [folder + name, one]));

test.each([
  ["check --specs src/config.ts", {}, "1 file checked"],
  ["lint", NAMED, "1 spec checked"],
  ["docs", NAMED, "Where it listens"],
  ["example app --to env", NAMED, "LOG_LEVEL=info"],
  ["explain port", NAMED, "Where it listens"],
  ["show", NAMED, '"port": 81'],
  ["types", NAMED, '"debug" | "info"'],
  ["diff src/config.ts src/config.ts", {}, "o change"],
])("%s takes a module, and writes no cache", async (command, files, text) => {
  const { run, path } = project({ ".env": "PORT=81", ...files });
  expect(await run(`specdir ${command}`)).toMatchObject({ code: 0, stdout: expect.stringContaining(text) });
  expect(readdirSync(path("node_modules"))).toEqual(["specdir"]);
});

test("its layers start at the working directory, and its types hold", async () => {
  const { run } = project({ ...NAMED, ".env": "TICKET=x\nLOG_LEVEL=loud", "src/.env": "PORT=x" });
  expect((await run("specdir check")).stdout).toMatch(/^.env:1:8: .*ticket[^]*loud[^]*2 errors in 1 file/);
});

test.each([
  ["config.mjs", 'import { defineSpec } from "specdir"; await 0; export default defineSpec({ a: { type: "int" } });'],
  ["config.cjs", 'module.exports = { app: require("specdir").defineSpec({ a: { type: "int" } }) };'],
  ["config.mts", 'export { app } from "@/config";'],
])("%s is one too", async (name, code) => {
  const tsconfig = { compilerOptions: { paths: { "@/*": ["./src/*"] } } };
  const { run } = project({ [name]: code, "tsconfig.json": tsconfig });
  expect(await run(`specdir lint --specs ${name}`)).toMatchObject({ code: 0, stdout: "1 spec checked, no issues\n" });
});

test("a tsconfig.json that cannot be read does not stop it", async () => {
  const { run } = project({ ...NAMED, "tsconfig.json": { extends: "./.generated/tsconfig.json" } });
  expect((await run("specdir lint")).code).toBe(0);
});

test("what it logs stays out of the report, and its exit is no pass", () => {
  const { folder } = project({ "noisy.ts": 'console.log("hello"); process.exit(0);' });
  const argv = [`${ROOT}bin/specdir.js`, "check", "--specs", "noisy.ts"];
  expect(spawnSync(process.execPath, argv, { cwd: folder, encoding: "utf8" })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^hello\nerror: .* ended the command/),
  });
});

test.each([
  ['throw new Error("no \\x1b[2J way")', /threw an error: no .*way\n$/],
  ['import "./gone.js"', /threw an error: Cannot find module '.\/gone.js'\n$/],
  ["export const a: = 1", /threw an error: .*Unexpected token.*bad.ts:1:\d+\n$/],
  ['import { app } from "./src/config.ts"; app.load({ env: { PORT: "x" } })', /call load\(\) in another module/],
  ["export const a = {}", /exports no spec/],
  [undefined, /is not there/],
])("the module %s is an error", async (code, cause) => {
  const { run } = project(code === undefined ? {} : { "bad.ts": code });
  const outcome = await run("specdir check --specs bad.ts");
  expect(outcome).toEqual({ code: 2, stdout: "", stderr: expect.stringMatching(cause) });
  expect(outcome.stderr).toMatch(/^bad.ts: error: [ -~…]*\n$/);
});

test("a fault names the module and the export, and no command writes over the module or its imports", async () => {
  const { run, write } = project(NAMED);
  for (const file of Object.keys(MODULE)) expect((await run(`specdir types -o ${file}`)).stderr).toContain("inputs");
  write("src/config.ts", MODULE["src/config.ts"].replace('"port"', '"prot"'));
  expect((await run("specdir lint")).stdout).toMatch(/^src\/config.ts: error: in the spec "app", port.type/);
});

test("a module runs only when it is named", async () => {
  const files = { ...MODULE, ...NAMED, ".env": "PORT=x" };
  files["src/config.ts"] += '\nrequire("node:fs").writeFileSync("ran", "");';
  const { run, path } = linkPackage(sandbox(inFolder("api/", files)));
  expect(await run("specdir check --skip-unmatched api/.env")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("is run only when it is named"),
  });
  expect(existsSync(path("ran"))).toBe(false);
  for (const paths of ["", " api", " api/.env"])
    expect((await run(`specdir check --recursive${paths}`)).stdout).toMatch(/^api\/.env:1:6: error/);
});

test.each([
  [{ specs: ["rules"] }, 0],
  [{ spec: "rules" }, 2],
  [{ specs: 1 }, 2],
])("package.json with %j exits %i", async (specdir, code) => {
  const { run } = sandbox({ "package.json": { specdir }, "rules/a.spec": {}, "specs/b.spec": "{" });
  const stderr = code === 0 ? "" : expect.stringContaining('in package.json, "specdir" must be');
  expect(await run("specdir lint")).toMatchObject({ code, stderr });
});

test("the only spec of a module needs no layers and no name, though it is also the default export", async () => {
  const module = (rule) => `import { defineSpec } from "specdir";
    export const app = defineSpec({ port: ${rule} }); export default app;`;
  const { run } = project({ "a.mjs": module("{ default: 80 }"), "b.mjs": module("{ default: 80, secert: true }") });
  expect(JSON.parse((await run("specdir show --specs a.mjs")).stdout)).toEqual({ port: 80 });
  expect(await run("validate-spec-file -s a.mjs")).toMatchObject({ code: 0, stdout: "1 spec checked, no issues\n" });
  expect(await run("validate-spec-file -s b.mjs")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("secert"),
  });
});
