// Bundles each entry, because start-up time grows with the number of modules that Node must load.
import { build } from "esbuild";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { cacheCode } from "./cache-code.js";
import { inParts } from "./split-parts.js";

const ENTRIES = ["docs", "json-schema", "parameters", "host"];

// The command line is never bundled by users, and these two are all that it adds.
const CLI_PACKAGES = ["commander", "fs-extra"];

/** `import` of a built-in module runs all its lazy getters, which for node:fs loads the streams: 2 ms. */
const builtins = {
  name: "builtins",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: "builtin", sideEffects: false }));
    bundler.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: Object.keys(process.getBuiltinModule(path))
        .filter((name) => /^[a-z]\w*$/i.test(name))
        .map((name) => `export const ${name} = /* @__PURE__ */ member(${JSON.stringify(name)});`)
        .concat(`function member(name) { return process.getBuiltinModule(${JSON.stringify(path)})[name]; }`)
        .join("\n"),
    }));
  },
};

/** Resolves imports of one source file to another bundle. */
const elsewhere = (filter, path) => ({
  name: `elsewhere ${path}`,
  setup: (bundler) => bundler.onResolve({ filter }, () => ({ path, external: true })),
});

const bundle = (options, ...plugins) =>
  build({
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20.19",
    packages: "external",
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    logLevel: "warning",
    outdir: "dist",
    plugins: [builtins, ...plugins],
    ...options,
  });

function hostForBundlers() {
  const assets = ["specs", "templates"]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => statSync(path).isFile())
    .sort()
    .map((path) => [path.replaceAll(sep, "/"), readFileSync(path, "utf8")]);
  const packages = [...readFileSync("src/host.ts", "utf8").matchAll(/typeof import\("(.+?)"\)/g)]
    .map(([, name]) => name)
    .filter((name) => !CLI_PACKAGES.includes(name))
    // The main file of jsonc-parser is a UMD module whose inner requires no bundler can follow.
    .map((name) => `  "${name}": () => require("${name === "jsonc-parser" ? "#jsonc-parser" : name}"),`);
  return [
    `const packages = {\n${packages.join("\n")}\n};`,
    `const assets = ${JSON.stringify(Object.fromEntries(assets), null, 2)};`,
    "exports.loadPackage = (name) => packages[name]();",
    "exports.readAsset = (path) => assets[path];\n",
  ].join("\n");
}

for (const name of existsSync("dist") ? readdirSync("dist") : []) {
  if (name !== "types") rmSync(join("dist", name), { recursive: true });
}

// Every entry throws the error classes of the main one, so that `instanceof` holds.
const sharedErrors = elsewhere(/\/errors\.js$/, "#index");
const sharedHost = elsewhere(/^#host$/, "#host");
await Promise.all([
  bundle(...inParts("index", "src/index.ts")),
  bundle(...inParts("cli", "src/cli/main.ts")),
  // A user's bundler cannot follow the parts, so it gets the main entry whole.
  bundle({ entryPoints: { whole: "src/index.ts" } }, sharedHost),
  bundle({ entryPoints: ENTRIES.map((name) => `src/${name}.ts`) }, sharedHost, sharedErrors),
]);
writeFileSync("dist/host.cjs", hostForBundlers());
cacheCode();
