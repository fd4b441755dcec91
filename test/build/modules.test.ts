import { buildSync } from "esbuild";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "rolldown";
import { expect, test } from "vitest";
import { ENTRIES, installed } from "../support/installed.js";
import { ROOT } from "../support/sandbox.js";

test("import and require give the same things, and every entry throws the same errors", () => {
  const { node } = installed({
    "main.mjs": `
      import assert from "node:assert";
      import { createRequire } from "node:module";
      import { SpecError, SpecLoader } from "specdir";
      import { renderDocs } from "specdir/docs";
      import { toJsonSchema } from "specdir/json-schema";
      import { Parameters } from "specdir/parameters";
      const require = createRequire(import.meta.url);
      for (const entry of ${JSON.stringify(ENTRIES)}) {
        const [imported, required] = [await import(entry), require(entry)];
        assert.deepEqual(Object.keys(imported), Object.keys(required).sort());
        for (const name in imported) assert.equal(imported[name], required[name]);
        for (const name of ["SpecError", "ConfigError"]) if (name in imported) assert.equal(imported[name], require("specdir")[name]);
      }
      assert.throws(() => renderDocs(new SpecLoader()), SpecError);
      assert.throws(() => toJsonSchema(new SpecLoader(), "a"), SpecError);
      assert.throws(() => new Parameters({ a: { type: "none" } }), SpecError);`,
  });
  for (const flags of [[], ["--no-addons"]])
    expect(node(...flags, "main.mjs")).toEqual({ status: 0, stdout: "", stderr: "" });
});

test("a stack trace leads to the source", () => {
  const { node } = installed({ "main.cjs": 'new (require("specdir").SpecLoader)(1);' });
  expect(node("--enable-source-maps", "main.cjs").stderr).toMatch(/at .*src[\\/].*spec-loader\.ts:\d+/);
});

test("what is shipped is modules, their maps and their declarations", () => {
  const names = readdirSync(join(ROOT, "dist"), { recursive: true }).filter((name) => name.includes("."));
  expect(names.filter((name) => !/\.(?:c?js|map|d\.m?ts|json)$/.test(name))).toEqual([]);
  for (const name of names.filter((one) => one.endsWith(".cjs")))
    expect(readFileSync(join(ROOT, "dist", name), "utf8"), name).not.toContain("cachedData");
});

const USE = `
  const specs = new SpecLoader({ app: { a: { type: "int", json_schema: { multipleOf: 2 } }, b: { type: "int", comment: "The *b*" } } });
  const values = ["a.yaml", "a.toml", "a.jsonc"].map((file) => specs.load("app", { files: [file] }).a);
  console.log(values.join(), renderDocs(specs).includes("The _b_"), specs.tryLoad("app", { files: ["bad.json"] }).issues[0].line);`;
const PROGRAM = {
  "main.mjs": `import { SpecLoader } from "specdir"; import { renderDocs } from "specdir/docs"; ${USE}`,
  "main.cjs": `const { SpecLoader } = require("specdir"); const { renderDocs } = require("specdir/docs"); ${USE}`,
  "a.yaml": "a: &a 2\n",
  "a.toml": "a = 4\n",
  "a.jsonc": '{ "a": 6 } // six\n',
  "bad.json": '{\n"a": }\n',
};
const esbuild = (options) => (input, outfile) =>
  buildSync({ entryPoints: [input], outfile, bundle: true, minify: true, platform: "node", ...options });

test.each([
  ["esbuild", "main.mjs", "out.cjs", esbuild({})],
  ["esbuild", "main.cjs", "out.cjs", esbuild({})],
  ["rolldown", "main.mjs", "out.mjs", (input, file) => build({ input, platform: "node", output: { file } })],
])("%s bundles %s into %s, which needs no installation", async (_, input, output, bundle) => {
  const { node, path } = installed(PROGRAM);
  await bundle(path(input), path(output));
  rmSync(path("node_modules"), { recursive: true });
  expect(node(output)).toEqual({ status: 0, stdout: "2,4,6 true 2\n", stderr: "" });
});

test("a bundle of ES modules needs no require to check a value", () => {
  const { node, path } = installed({
    "main.mjs":
      'import { SpecLoader } from "specdir"; console.log(new SpecLoader().validate({ a: { type: "int" } }, { a: 1 }).ok);',
  });
  esbuild({ format: "esm" })(path("main.mjs"), path("out.mjs"));
  expect(node("out.mjs")).toEqual({ status: 0, stdout: "true\n", stderr: "" });
});

test.each([
  ["specdir", '"specs"', ["index.cjs", "shared-core.cjs", "shared-index.cjs"]],
  ["specdir/core", '{ app: { a: { type: "int" } } }', ["core.cjs", "shared-core.cjs"]],
])("one check with %s loads few files", (entry, specs, files) => {
  const { node } = installed({ "specs/app.spec": { a: { type: "int" } } });
  const script = `new (require("${entry}").SpecLoader)(${specs}).compare("app", { a: 1 });
    JSON.stringify(Object.keys(require.cache).map((file) => path.basename(file)).sort())`;
  expect(JSON.parse(node("-p", script).stdout)).toEqual(files);
});

test("an error that a program does not catch is printed with one short line of source", () => {
  const { node } = installed({ "specs/app.spec": { a: { type: "int", required: true } } });
  const { stderr } = node("-e", 'new (require("specdir").SpecLoader)("specs").load("app")');
  expect(stderr).toContain("a is required but missing");
  expect(stderr.length).toBeLessThan(2000);
});
