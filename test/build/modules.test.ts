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
  expect(names.filter((name) => !/\.(?:c?js|map|d\.[cm]?ts|json)$/.test(name))).toEqual([]);
  for (const name of names.filter((one) => one.endsWith(".cjs")))
    expect(readFileSync(join(ROOT, "dist", name), "utf8"), name).not.toContain("cachedData");
});

/** A file of each format whose `a` is odd, and the line of that value. The YAML needs the full parser. */
const FILES = {
  "a.json": ['{\n"a": 1 }', 2],
  "a.jsonc": ['// one\n{ "a": 1 }', 2],
  "a.yaml": ["\n\na: &a 1\n", 3],
  "a.toml": ["\na = 1\n", 2],
  "a.ini": ["\n\n\na = 1\n", 4],
  "a.env": ["\nA=1\n", 2],
  "broken.json": ['{\n\n"a": }\n', 3],
};
const DRAFTS = [
  "http://json-schema.org/draft-04/schema",
  "http://json-schema.org/draft-07/schema",
  "https://json-schema.org/draft/2019-09/schema",
  "https://json-schema.org/draft/2020-12/schema",
];
const APP = {
  __spec__: { files: "*.toml" },
  a: { type: "int", env: "A", json_schema: { multipleOf: 2 }, comment: "The *a*" },
  mail: { type: "str", json_schema: { format: "email" } },
  schema: { type: "dict", json_schema: { allOf: DRAFTS.map(($ref) => ({ $ref })) } },
};

// Each line needs another package.
const USE = `
  const specs = new SpecLoader("specs");
  const lines = ${JSON.stringify(Object.keys(FILES))}.map((file) => specs.tryLoad("app", { files: [file] }).issues[0].line);
  const faults = specs.validate("app", { mail: "x", schema: { minimum: "x" } }).issues.map(({ path }) => path[0]);
  const hasDocs = renderDocs(specs).includes("The _a_");
  specs.checkFile("a.toml").then(({ ok }) => console.log(lines.join(), [...new Set(faults)].join(), hasDocs, ok));`;
const PROGRAM = {
  ...Object.fromEntries(Object.entries(FILES).map(([name, [text]]) => [name, text])),
  "specs/app.spec": APP,
  "main.mjs": `import { SpecLoader } from "specdir"; import { renderDocs } from "specdir/docs"; ${USE}`,
  "main.cjs": `const { SpecLoader } = require("specdir"); const { renderDocs } = require("specdir/docs"); ${USE}`,
};
const LINES = Object.values(FILES).map(([, line]) => line);
const SUCCESS = { status: 0, stdout: `${LINES} mail,schema true false\n`, stderr: "" };

test.each(["main.mjs", "main.cjs", "--no-addons main.mjs"])("node %s finds every package", (command) => {
  expect(installed(PROGRAM).node(...command.split(" "))).toEqual(SUCCESS);
});

const esbuild = (options) => (input, outfile) =>
  buildSync({ entryPoints: [input], outfile, bundle: true, minify: true, platform: "node", ...options });
const rolldown = (input, file) => build({ input, platform: "node", output: { file } });

test.each([
  ["esbuild", "main.mjs", "out.cjs", esbuild({})],
  ["esbuild", "main.cjs", "out.cjs", esbuild({})],
  ["rolldown", "main.mjs", "out.mjs", rolldown],
  ["rolldown", "main.cjs", "out.mjs", rolldown],
])("%s bundles %s into %s, which needs no installation", async (_, input, output, bundle) => {
  const { node, path } = installed(PROGRAM);
  await bundle(path(input), path(output));
  rmSync(path("node_modules"), { recursive: true });
  expect(node(output)).toEqual(SUCCESS);
});

test("a bundle with every entry starts", () => {
  const lines = ENTRIES.map((entry, index) => `export * as entry${index} from "${entry}";`);
  const { node, path } = installed({ "main.mjs": lines.join("\n") });
  esbuild({})(path("main.mjs"), path("out.cjs"));
  expect(node("out.cjs")).toEqual({ status: 0, stdout: "", stderr: "" });
});

test.each(["cjs", "esm"])("a service's bundle in %s reads every format, and has nothing of the docs", (format) => {
  const output = format === "cjs" ? "out.cjs" : "out.mjs";
  const { node, path, read } = installed({
    ...PROGRAM,
    "main.mjs": `import { SpecLoader } from "specdir";
      const specs = new SpecLoader("specs");
      console.log(${JSON.stringify(Object.keys(FILES))}.map((file) => specs.tryLoad("app", { files: [file] }).issues[0].line).join());`,
  });
  const { metafile } = esbuild({ format, metafile: true })(path("main.mjs"), path(output));
  rmSync(path("node_modules"), { recursive: true });
  expect(node(output)).toEqual({ status: 0, stdout: `${LINES}\n`, stderr: "" });
  const inputs = Object.keys(Object.values(metafile.outputs)[0].inputs);
  expect(inputs.filter((input) => /marked|liquidjs|tinyglobby|commander|jiti/.test(input))).toEqual([]);
  expect(read(output)).not.toContain("{% endif");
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
