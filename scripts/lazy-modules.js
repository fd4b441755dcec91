import { existsSync, readFileSync } from "node:fs";
import { basename, resolve } from "node:path";

/**
 * Modules that most programs never call. Node parses all that it loads, used or not, so each of these gets a file of its
 * own, which is loaded at the first call. So it can export only functions and types.
 */
export const LAZY_MODULES = [
  "formats/yaml/yaml-reader",
  "formats/toml/toml-reader",
  "formats/ini/ini-reader",
  "formats/env/env-reader",
  "formats/json/json-fault",
  "formats/json/json-tree",
  "pattern/safe-length",
  "pattern/ends-quickly",
  "pattern/translate",
  "json-schema/check/compile-schema",
  "validate/compile/compile-block",
  "node/stream/check-stream",
  "node/stream/read-records",
  "infer/infer",
  "config/layers/args-layer",
  "config/variables/expand",
  "config/layers/secrets-layer",
  "config/frames",
  "cli/report/with-fixes",
  "cli/report/sarif",
  "cli/report/junit",
  "config/redact",
  "config/layers/dotenv-layer",
  "config/load-values",
  "node/use-files",
  "node/check-on-disk",
  "infer/shape",
  "formats/skip-broken-lines",
  "validate/apply-moves",
  "validate/coerce",
  "validate/none-holds",
  "link/link-top",
  "formats/json/blank-extras",
];

const PREFIX = "\0lazy:";

/** A plugin that leads each import of a lazy module to one with the same functions, which `require` the real ones. */
export function lazyModules() {
  const forwards = new Map([[`${PREFIX}#host`, forwarding(["loadPackage", "readAsset"], "#host")]]);
  return {
    name: "lazy modules",
    buildStart() {
      for (const name of LAZY_MODULES) {
        const id = resolve(`src/${name}.ts`);
        const functions = existsSync(id) && functionsOf(this.parse(readFileSync(id, "utf8"), { lang: "ts" }));
        if (!functions) {
          this.warn(`src/${name}.ts is not there, or exports more than functions and types`);
          continue;
        }
        const fileName = `lazy-${basename(name)}.cjs`;
        this.emitFile({ type: "chunk", id, fileName });
        forwards.set(PREFIX + id, forwarding(functions, `./${fileName}`));
      }
    },
    async resolveId(source, importer, { kind }) {
      if (forwards.has(importer)) return { id: source, external: true };
      if (source === "#host") return PREFIX + source;
      if (kind !== "import-statement" || !source.startsWith(".")) return null;
      const id = PREFIX + (await this.resolve(source, importer))?.id;
      return forwards.has(id) ? id : null;
    },
    load: (id) => (forwards.has(id) ? { code: forwards.get(id), moduleType: "js" } : null),
  };
}

function forwarding(functions, file) {
  const lines = functions.map(
    (name) => `export const ${name} = (...given) => (real ??= require("${file}")).${name}(...given);`,
  );
  return ["let real;", ...lines].join("\n");
}

/** The names that a module exports, if all its exported values are functions. */
function functionsOf({ body }) {
  const values = body.filter(({ type, exportKind }) => type.startsWith("Export") && exportKind !== "type");
  const names = values.map(({ declaration }) => declaration?.type === "FunctionDeclaration" && declaration.id.name);
  return names.every(Boolean) && names;
}
