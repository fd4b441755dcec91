// All of a project's code that a command runs: plugins, and modules of specs.
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { isDict } from "../../base/dict.js";
import { causeOf } from "../../base/system-error.js";
import { visible } from "../../base/text.js";
import { definedSpecOf } from "../../loader/define-spec.js";
import { failedModule, type Registered, type SpecModule } from "../../node/spec-module.js";
import { isRegisteredType } from "../../rules/types/registered.js";
import { Failure } from "../command.js";

const NO_LOADING = "a module of specs must not load its configuration: call load() in another module";

/** The types and checks of all the `--plugin` files. */
export async function loadPlugins(files: readonly string[] = []): Promise<Required<Registered>> {
  const all = { types: {}, checks: {} };
  for (const file of files) {
    const { types, checks } = await loadPlugin(file);
    Object.assign(all.types, types);
    Object.assign(all.checks, checks);
  }
  return all;
}

/** Runs a module afresh, in TypeScript or JavaScript, and gives the specs that it exports. It never throws. */
export async function loadSpecModule(name: string): Promise<SpecModule> {
  const path = resolve(name);
  if (!existsSync(path)) return failedModule(name, "the module of specs is not there");
  const jiti = await jitiFor(path);
  const { cache } = process.getBuiltinModule("node:module").createRequire(path);
  const before = new Set(Object.keys(cache));
  let module: SpecModule;
  try {
    const source = readFileSync(path, "utf8");
    const exported = await jiti.evalModule(source, { filename: path, async: true, forceTranspile: true });
    module = moduleOf(name, exported as object);
  } catch (error) {
    module = failureOf(name, error);
  }
  const imported = Object.keys(cache).filter((file) => !before.has(file) && !/[\\/]node_modules[\\/]/.test(file));
  for (const file of imported) delete cache[file];
  return { ...module, files: [path, ...imported] };
}

async function jitiFor(path: string) {
  // The entry that a bundler can follow, for the editor's extension.
  const { createJiti } = await import("jiti/static");
  // The cache on disk would be written into node_modules, and would hold the defaults of secrets.
  const options = { fsCache: false, interopDefault: true, jsx: true };
  try {
    return createJiti(path, { ...options, tsconfigPaths: true });
  } catch {
    // A tsconfig.json may extend one that a framework has yet to generate.
    return createJiti(path, options);
  }
}

function moduleOf(name: string, exported: object): SpecModule {
  const entries = Object.entries(exported);
  const definitions = new Map(
    entries.flatMap(([key, value]) => {
      const definition = definedSpecOf(value);
      const isAlias = key === "default" && entries.some(([other, same]) => other !== key && same === value);
      return definition && !isAlias ? [[key, definition] as const] : [];
    }),
  );
  if (definitions.size > 0) return { name, files: [], definitions };
  return failedModule(name, "the module exports no spec", "write: export const app = defineSpec({ … })");
}

/** The module may have its own copy of specdir, so an error is known by its name. */
function failureOf(name: string, error: unknown): SpecModule {
  const [firstLine = "", ...others] = causeOf(error).trim().split("\n");
  const isOfLoad = (error as Error | undefined)?.name === "ConfigError";
  const cause = isOfLoad || others[0] === "Require stack:" ? firstLine : [firstLine, ...others].join(" ");
  const message = `the module of specs threw an error: ${visible(cause.replace(/\s+/g, " "))}`;
  return failedModule(name, message, isOfLoad ? NO_LOADING : undefined);
}

async function loadPlugin(file: string): Promise<{ types?: unknown; checks?: unknown }> {
  let module: Record<string, unknown>;
  try {
    if (!existsSync(file)) throw new Error("there is no such file");
    module = (await import(process.getBuiltinModule("node:url").pathToFileURL(resolve(file)).href)) as typeof module;
  } catch (error) {
    throw new Failure(`cannot load the plugin ${file}: ${causeOf(error)}`);
  }
  const { types, checks } = { ...(isDict(module.default) && module.default), ...module };
  if (types === undefined && checks === undefined)
    throw new Failure(`the plugin ${file} exports neither types nor checks`);
  for (const [name, functions = {}] of Object.entries({ types, checks })) {
    const fits = name === "types" ? isRegisteredType : (one: unknown) => typeof one === "function";
    if (isDict(functions) && Object.values(functions).every(fits)) continue;
    throw new Failure(`in the plugin ${file}, ${name} must be an object of functions`);
  }
  return { types, checks };
}
