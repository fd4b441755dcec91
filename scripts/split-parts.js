// Node spends a millisecond on every 15 kB that it loads, used or not. So the library and the command line each start
// with one chunk of what every run needs, and load their other parts at the first call.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";

/** Modules that export nothing but functions, and that most runs never call. */
const PARTS = {
  yaml: "formats/yaml/yaml-reader",
  toml: "formats/toml/toml-reader",
  ini: "formats/ini/ini-reader",
  env: "formats/env/env-reader",
  "json-fault": "formats/json/json-fault",
  "json-tree": "formats/json/json-tree",
  "safe-length": "rules/pattern/safe-length",
  "inline-test": "rules/pattern/inline-test",
  translate: "rules/pattern/translate",
  "compile-schema": "node/json-schema/compile-schema",
  "compile-block": "validate/compile-block",
  stream: "node/stream/check-stream",
  records: "node/stream/read-records",
  infer: "derive/infer",
};

const fileOf = (module) => resolve(`src/${module}.ts`);

/** The options of esbuild for an entry in parts, whose files all start with its name. */
export function inParts(name, entry) {
  const parts = new Map(Object.entries(PARTS).map(([part, module]) => [fileOf(module), `${name}-${part}`]));
  const lateFiles = new Set(parts.keys());
  const plugin = {
    name: "parts",
    setup(bundler) {
      bundler.onResolve({ filter: /^entry$/ }, () => ({ path: resolve(entry) }));
      bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) => {
        const file = resolve(resolveDir, path.replace(/\.js$/, ".ts"));
        if (kind === "dynamic-import") lateFiles.add(file);
        return kind === "import-statement" && parts.has(file)
          ? { path: parts.get(file), namespace: "part", pluginData: file, sideEffects: false }
          : undefined;
      });
      bundler.onLoad({ filter: /./, namespace: "part" }, ({ path, pluginData }) => ({
        contents: standIn(pluginData, path),
      }));
      // What a part shares with the entry would otherwise get a chunk of its own.
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) =>
        lateFiles.has(path)
          ? { contents: `export * from "entry";\n${readFileSync(path, "utf8")}`, loader: "ts" }
          : undefined,
      );
    },
  };
  const entryPoints = { [name]: entry, ...Object.fromEntries([...parts].map(([file, part]) => [part, file])) };
  return [{ entryPoints, splitting: true, chunkNames: `${name}-[name]-[hash]` }, plugin];
}

/** A module with the same functions, which load the real ones. */
function standIn(file, part) {
  const names = [...readFileSync(file, "utf8").matchAll(/^export (?:async )?function (\w+)/gm)].map(([, name]) => name);
  const load = `(part ??= process.getBuiltinModule("node:module").createRequire(import.meta.url)("./${part}.js"))`;
  return `let part;\n${names.map((name) => `export const ${name} = (...given) => ${load}.${name}(...given);`).join("\n")}`;
}
