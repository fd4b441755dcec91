// Node and Jest get CommonJS, which both `import` and `require` reach, and which can load a module at its first use.
// Bundlers and browsers get ES modules, in dist/esm. `tsc` adds the declarations.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { build } from "rolldown";
import { CONVERTED, convertPackages } from "./convert-packages.js";
import { lazyModules } from "./lazy-modules.js";

const ENTRIES = ["index", "core", "docs", "json-schema", "parameters"];
const library = Object.fromEntries(ENTRIES.map((name) => [name, `src/${name}.ts`]));

const packagesStayOutside = {
  name: "packages stay outside",
  resolveId: (id, importer) => (importer && !id.startsWith(".") ? { id, external: true } : null),
};

const bundle = (input, output, ...plugins) =>
  build({
    input,
    plugins: [...plugins, packagesStayOutside],
    platform: output.format === "esm" ? "neutral" : "node",
    moduleTypes: { ".spec": "json" },
    transform: { target: "es2023" },
    checks: { pluginTimings: false },
    output: { dir: "dist", format: "cjs", entryFileNames: "[name].cjs", sourcemap: true, strict: true, ...output },
  });

/** Start-up time grows with the number of files, so all that each of these adds to the earlier ones is one chunk. */
const CHUNKS = {
  core: ["core", "base/precision"],
  index: ["index"],
  "load-values": ["config/load-values"],
  "use-files": ["node/use-files"],
  cli: ["cli/main"],
};

const forNode = {
  chunkFileNames: "shared-[name].cjs",
  minifyInternalExports: false,
  codeSplitting: {
    groups: Object.entries(CHUNKS).map(([name, roots]) => ({
      name,
      test: (id) => roots.some((root) => id === resolve(`src/${root}.ts`)),
    })),
  },
  // Top-level names stay, for stack traces, and so do lines, since Node prints the one that threw. V8 reads ASCII faster.
  minify: { mangle: { toplevel: false }, codegen: { removeWhitespace: false, asciiOnly: true } },
  comments: false,
};

/** A bundled program has no folder of specdir to read from. */
const inlinedAssets = {
  name: "inlined assets",
  load(id) {
    if (id !== resolve("src/read-asset.ts")) return null;
    const assets = ["specs", "templates"]
      .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
      .filter((path) => statSync(path).isFile())
      .concat("package.json")
      .sort()
      .map((path) => [path.replaceAll(sep, "/"), readFileSync(path, "utf8")]);
    return `const assets = ${JSON.stringify(Object.fromEntries(assets))}; export const readAsset = (path) => assets[path];`;
  },
};

for (const name of existsSync("dist") ? readdirSync("dist") : []) {
  if (name !== "types") rmSync(join("dist", name), { recursive: true });
}
const [{ output }] = await Promise.all([
  bundle(library, { dir: "dist/esm", format: "esm", entryFileNames: "[name].js", chunkFileNames: "shared-[name].js" }),
  bundle({ ...library, cli: "src/cli/main.ts" }, forNode, lazyModules()),
  bundle({ host: "src/host.ts" }, { paths: CONVERTED }),
  convertPackages(),
  bundle({ host: "src/host.ts" }, { dir: "dist/esm" }, inlinedAssets),
]);

// The declarations count as CommonJS, since either kind of module can import those.
mkdirSync("dist/types", { recursive: true });
writeFileSync("dist/types/package.json", '{ "type": "commonjs" }\n');
for (const { name, exports } of output.filter(({ isEntry }) => isEntry)) {
  writeFileSync(`dist/types/${name}.d.mts`, `export * from "./${name}.js";\n`);
  writeFileSync(
    `dist/${name}.js`,
    `import { createRequire } from "node:module";\n\nexport const { ${exports.join(", ")} } = createRequire(import.meta.url)("./${name}.cjs");\n`,
  );
}
