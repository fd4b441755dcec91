// Half of a program's start would go into compiling the library. V8 can keep that work, but only for a script, so the
// main chunk becomes one. Any other version of Node, or other V8 flags, ignores the cache and compiles as usual.
import { transformSync } from "esbuild";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";

const CORE = 'Symbol.for("specdir.core")';
const SPEC = {
  __spec__: { title: "A", env_prefix: "A_" },
  name: { type: "str", required: true, format: "^[a-z]+$", min_length: 1, comment: "A", env: "NAME" },
  mode: { type: ["str", "null"], values: ["a"], default: "a", secret: true },
  db: { type: "dict", default: {}, keys: { port: { type: "port", min: 1, default: 1 } } },
  more: { type: "dict", spec_chain: "a" },
  tags: { type: "list", unique: true, items: { any_of: [{ type: "float" }, { type: "url" }] } },
};

/**
 * Turns the main chunk of the library into a script with a code cache. The entry runs that, and the parts find it through
 * the entry, so that a program's start takes one module.
 */
export function cacheCode() {
  const [, publicNames, name] = /^import\{(.+?)\}from"\.\/(.+?)"/.exec(readFileSync("dist/index.js", "utf8"));
  const chunk = `dist/${name}`;
  const options = { define: { "import.meta.url": "moduleUrl" }, minifyWhitespace: true, lineLimit: 200 };
  const { code } = transformSync(readFileSync(chunk, "utf8"), options);
  const [, body, list] = /^([^]*)export\s*\{([\w$,\s]*)\};\s*$/.exec(code);
  const members = list.split(",").map((item) =>
    item
      .trim()
      .split(/\s+as\s+/)
      .reverse(),
  );
  const names = members.map(([exported]) => exported).join(", ");
  const source = `(function (moduleUrl) {\n"use strict";\n${body}\nreturn { ${members.map((pair) => pair.join(": "))} };\n})`;
  const script = new Script(source);
  exercise(script.runInThisContext()(pathToFileURL(resolve(chunk)).href));
  writeFileSync("dist/index-core.js", source);
  writeFileSync("dist/index-core.cache", script.createCachedData());
  writeFileSync(
    chunk,
    `import { infer as carrier } from "./index.js";\nexport const { ${names} } = carrier[${CORE}];\n`,
  );
  writeFileSync(
    "dist/index.js",
    `const { readFileSync } = process.getBuiltinModule("node:fs");
const { Script } = process.getBuiltinModule("node:vm");
const file = new URL("index-core.js", import.meta.url);
let cachedData;
try {
  cachedData = readFileSync(new URL("index-core.cache", import.meta.url));
} catch {}
const core = new Script(readFileSync(file, "utf8"), { filename: file.href, cachedData }).runInThisContext()(import.meta.url);
export const { ${publicNames} } = core;
Object.defineProperty(infer, ${CORE}, { value: core });\n`,
  );
}

/** Only the functions that have run are in the cache. */
function exercise({ SpecLoader }) {
  const folder = mkdtempSync(join(tmpdir(), "specdir-"));
  const value = { name: "a", more: { name: "b" }, tags: [1.5, "a://b"] };
  try {
    writeFileSync(join(folder, "a.spec"), JSON.stringify(SPEC));
    writeFileSync(join(folder, "a.json"), JSON.stringify(value));
    const specs = new SpecLoader(folder);
    specs.validate("a", value);
    specs.compare("a", value);
    specs.load("a", { files: [join(folder, "a.json"), join(folder, "a.json")], env: { A_DB__PORT: "2" } });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
