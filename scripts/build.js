// Node and Jest get CommonJS, which both `import` and `require` reach, and which can load a file at its first use.
// Bundlers and other runtimes get ES modules, in dist/esm. `tsc` adds the declarations.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { build } from "rolldown";
import { inlineAssets } from "./inline-assets.js";
import { lazyModules, lazyPackages, plainExports } from "./quick-start.js";

const ENTRIES = ["index", "core", "docs", "json-schema", "parameters"];

/** Large modules that most programs never call. Under 10 kB, one more file costs as much as it saves. */
const LAZY_MODULES = [
  "assets",
  "cli/report/with-fixes",
  "formats/toml/toml-reader",
  "formats/yaml/parse-yaml",
  "infer/infer",
  "infer/linked-spec",
  "json-schema/check/compile-schema",
  "records/check-stream",
  "records/read-records",
  "validate/compile/compile-block",
];

/** Jest cannot `require` these, so it gets CommonJS copies. Node gets the packages: see `imports` in package.json. */
const ES_ONLY_PACKAGES = ["marked", "toml-eslint-parser"];

/** This package's main file is a UMD module, whose inner requires a bundler cannot follow. */
const FOR_BUNDLERS = { "jsonc-parser": "#jsonc-parser" };

const library = Object.fromEntries(ENTRIES.map((name) => [name, `src/${name}.ts`]));

function bundle(input, platform, plugins, output) {
  const packagesStayOutside = {
    name: "packages stay outside",
    resolveId: (id, importer) => (importer && !id.startsWith(".") ? { id, external: true } : null),
  };
  const assets = { name: "inline assets", load: (id) => (id === resolve("src/assets.ts") ? inlineAssets() : null) };
  return build({
    input,
    platform,
    plugins: [...plugins, assets, packagesStayOutside],
    treeshake: { moduleSideEffects: false },
    transform: { target: "es2023" },
    checks: { pluginTimings: false },
    output: { sourcemap: true, strict: true, ...output },
  });
}

function buildForNode() {
  // Start-up time grows with the number of files, so all that each of these adds to the earlier ones is one chunk.
  const groups = Object.entries({ core: "core", index: "index", cli: "cli/main" }).map(([name, root]) => ({
    name,
    test: (id) => id === resolve(`src/${root}.ts`),
  }));
  const plugins = [lazyModules(LAZY_MODULES), lazyPackages, plainExports];
  return bundle({ ...library, cli: "src/cli/main.ts" }, "node", plugins, {
    dir: "dist",
    format: "cjs",
    entryFileNames: "[name].cjs",
    chunkFileNames: "shared-[name].cjs",
    codeSplitting: { groups },
    paths: { ...FOR_BUNDLERS, ...Object.fromEntries(ES_ONLY_PACKAGES.map((name) => [name, `#es-only/${name}`])) },
    // Top-level names stay, for stack traces, and so do lines, since Node prints the one that threw. V8 reads ASCII faster.
    // Compressing moves a function that is called in one place into its caller, where each call makes it anew.
    minify: { compress: false, mangle: { toplevel: false }, codegen: { removeWhitespace: false, asciiOnly: true } },
    minifyInternalExports: false,
    comments: false,
  });
}

function buildForBundlers() {
  return bundle(library, "neutral", [], {
    dir: "dist/esm",
    format: "esm",
    chunkFileNames: "shared-[name].js",
    paths: FOR_BUNDLERS,
  });
}

function copyForJest(name) {
  const output = { file: `dist/jest/${name}.cjs`, format: "cjs", postBanner: licences };
  return build({ input: name, platform: "node", output });
}

/** The licences of the packages in a chunk, as comments. */
function licences({ moduleIds }) {
  const folders = moduleIds
    .map((id) => id.split(sep))
    .filter((steps) => steps.includes("node_modules"))
    .map((steps) => steps.slice(0, steps.lastIndexOf("node_modules") + 2).join(sep));
  const texts = [...new Set(folders)].map((folder) => {
    const file = readdirSync(folder).find((name) => name.startsWith("LICENSE"));
    return `/*! ${folder.split(sep).at(-1)}\n\n${readFileSync(join(folder, file), "utf8")}*/`;
  });
  return texts.join("\n");
}

for (const name of existsSync("dist") ? readdirSync("dist") : []) {
  if (name !== "types") rmSync(join("dist", name), { recursive: true });
}
const [{ output }] = await Promise.all([buildForBundlers(), buildForNode(), ...ES_ONLY_PACKAGES.map(copyForJest)]);

// The declarations count as CommonJS, since either kind of module can import those.
mkdirSync("dist/types", { recursive: true });
writeFileSync("dist/types/package.json", '{ "type": "commonjs" }\n');
for (const { name, exports } of output.filter(({ isEntry }) => isEntry)) {
  writeFileSync(`dist/${name}.d.cts`, `export * from "./types/${name}.js";\n`);
  writeFileSync(`dist/esm/${name}.d.ts`, `export * from "../types/${name}.js";\n`);
  writeFileSync(
    `dist/${name}.js`,
    `import { createRequire } from "node:module";\n\nconst require = createRequire(import.meta.url);\nexport const { ${exports.join(", ")} } = require("./${name}.cjs");\n`,
  );
}
