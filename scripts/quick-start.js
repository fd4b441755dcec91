// The plugins that let the CommonJS build start quickly. Node parses all that it loads, used or not, so each package and a
// few large modules of ours are loaded at their first use. The source has plain imports, which a bundler can shake.
import { existsSync, readFileSync } from "node:fs";
import { basename, resolve } from "node:path";

const PREFIX = "\0lazy:";

/** A plugin that gives each module a file of its own, loaded at the first call. So it can export only functions and types. */
export function lazyModules(names) {
  const standIns = new Map();
  return {
    name: "lazy modules",
    buildStart() {
      for (const name of names) {
        const id = resolve(`src/${name}.ts`);
        const functions = existsSync(id) && exportedFunctions(this.parse(readFileSync(id, "utf8"), { lang: "ts" }));
        if (!functions) {
          this.warn(`src/${name}.ts is not there, or exports more than functions and types`);
          continue;
        }
        const fileName = `lazy-${basename(name)}.cjs`;
        this.emitFile({ type: "chunk", id, fileName });
        standIns.set(PREFIX + id, forwardCalls(functions, `./${fileName}`));
      }
    },
    async resolveId(source, importer, { kind }) {
      if (standIns.has(importer)) return { id: source, external: true };
      if (kind !== "import-statement" || !source.startsWith(".")) return null;
      const id = PREFIX + (await this.resolve(source, importer))?.id;
      return standIns.has(id) ? id : null;
    },
    load: (id) => (standIns.has(id) ? { code: standIns.get(id), moduleType: "js" } : null),
  };
}

function forwardCalls(functions, file) {
  const lines = functions.map(
    (name) => `export const ${name} = (...given) => (real ??= require("${file}")).${name}(...given);`,
  );
  return ["let real;", ...lines].join("\n");
}

/** The names that a module exports, if all its exported values are functions. */
function exportedFunctions({ body }) {
  const values = body.filter(({ type, exportKind }) => type.startsWith("Export") && exportKind !== "type");
  const names = values.map(({ declaration }) => declaration?.type === "FunctionDeclaration" && declaration.id.name);
  return names.every(Boolean) && names;
}

// The lines that rolldown writes for an import from outside. The last two come with a default or namespace import.
const EXTERNAL_IMPORT = /^let ([\w$]+) = require\("([^.][^"]*)"\);$/gm;
const INTEROP = /^([\w$]+) = require_rolldown_runtime\.__toESM\(\1\b.*/gm;
const HELPERS_IMPORT = /^const require_rolldown_runtime = .*/m;

/** A plugin that loads a package when one of its exports is first read. */
export const lazyPackages = {
  name: "lazy packages",
  renderChunk(original) {
    const withInterop = Array.from(original.matchAll(INTEROP), ([, name]) => name);
    let code = original.replace(INTEROP, "").replace(EXTERNAL_IMPORT, (line, name, source) => {
      if (source.startsWith("node:") && !withInterop.includes(name)) return line;
      // The package then takes the proxy's place, whose trap would slow every later use.
      const loaded = `Object.create(require("${source}"), { default: { value: require("${source}") } })`;
      return `let ${name} = new Proxy({}, { get: (_, key) => (${name} = ${loaded})[key] });`;
    });
    if (!code.includes("require_rolldown_runtime.")) code = code.replace(HELPERS_IMPORT, "");
    // No line has moved, so the source map holds.
    return { code, map: null };
  },
};

const EXPORT_BY_GETTER = /^Object\.defineProperty\(exports, ["']([\w$]+)["'], \{[^}]*return ([\w$]+);\s*\}\s*\}\);/gm;

/** A plugin that exports a shared chunk's constants by assignment, as Rollup does. Getters took 7% of the start. */
export const plainExports = {
  name: "plain exports",
  renderChunk: (code) => ({
    code: code.replace(EXPORT_BY_GETTER, (getter, name, local) =>
      code.includes(`\nlet ${local}`) ? getter : `exports.${name} = ${local};`,
    ),
    // They follow all the code that has a source.
    map: null,
  }),
};
