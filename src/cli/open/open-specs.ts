import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { isDict } from "../../base/dict.js";
import { SpecError } from "../../base/errors.js";
import { formatIssue } from "../../base/format-issue.js";
import type { Issue } from "../../base/issue.js";
import { causeOf } from "../../base/system-error.js";
import { joinWords } from "../../base/text.js";
import { FileCatalog } from "../../node/file-catalog.js";
import { specNameOf } from "../../node/find-spec-files.js";
import type { Check } from "../../rules/rule-key.js";
import { isRegisteredType, type RegisteredType } from "../../rules/types/registered.js";
import type { CommonOptions } from "../command.js";
import { Failure } from "../failure.js";
import type { Terminal } from "../terminal.js";
import { type SchemaOptions, usesSchema } from "./schema-flags.js";

/** The types and checks of all the `--plugin` files. */
export async function loadPlugins({ plugin = [] }: CommonOptions) {
  const types: Record<string, RegisteredType> = {};
  const checks: Record<string, Check> = {};
  for (const file of plugin) {
    const exported = await loadPlugin(file);
    Object.assign(types, exported.types);
    Object.assign(checks, exported.checks);
  }
  return { types, checks };
}

/** An empty catalog that knows the plugins. Unknown rule keys are warnings on `terminal`, or without one, faults. */
export async function newCatalog(options: CommonOptions, terminal?: Pick<Terminal, "err">): Promise<FileCatalog> {
  const { types, checks } = await loadPlugins(options);
  const warn = terminal && ((issue: Issue) => terminal.err.write(`${formatIssue(issue)}\n`));
  return new FileCatalog({ types, checks, warn });
}

/** The catalog of the `--specs` directories. Throws if they hold no spec, since checking nothing is no pass. */
export async function openSpecs(options: CommonOptions & SchemaOptions, terminal?: Terminal): Promise<FileCatalog> {
  if (terminal && usesSchema(options))
    return (await (await import("./open-schema.js")).openSchema(options, terminal)).catalog;
  if (options.specs === undefined && !existsSync("specs")) {
    throw new Failure('there is no folder "specs" here: name the directory of your .spec files with --specs');
  }
  const catalog = await newCatalog(options, terminal);
  const directories = options.specs ?? ["specs"];
  for (const directory of directories) catalog.addDirectory(directory);
  if (catalog.isEmpty) throw new Failure(`there is no .spec file in ${joinWords(directories, "or")}`);
  return catalog;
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

/** Adds one spec file to a catalog, with the specs in its folder if it refers to any. Gives its name. */
export function addSpecFile(catalog: FileCatalog, path: string, directories: readonly string[] = []): string {
  const name = specNameOf(basename(path));
  const file = { name: path, path: resolve(path), home: resolve(path, "../.."), namesakes: [] };
  for (const directory of directories) catalog.addDirectory(directory);
  catalog.addFile(name, file);
  // The file may lie in a folder that is far too large to search without need.
  if (['"spec_chain"', '"extends"', '"use"'].some((word) => catalog.source(name).mentions([word]))) {
    try {
      catalog.addDirectory(dirname(path));
    } catch (error) {
      // Reading the file, or following its chains, reports what this leaves unknown.
      if (!(error instanceof SpecError)) throw error;
    }
    catalog.addFile(name, file);
  }
  return name;
}
