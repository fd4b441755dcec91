import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { SpecError } from "../../base/errors.js";
import type { Issue } from "../../base/issue.js";
import { joinWords } from "../../base/text.js";
import { specLocations, SPECS } from "../../config/project/workspace.js";
import { disk } from "../../node/disk.js";
import { FileCatalog } from "../../node/file-catalog.js";
import { specNameOf } from "../../node/find-spec-files.js";
import { addSpecModule, isSpecModule, type Registered, registeredBy, type SpecModule } from "../../node/spec-module.js";
import { type CommonOptions, Failure } from "../command.js";
import { printIssues, type Terminal } from "../terminal.js";
import { recordSourceFiles } from "../write/refuse-input.js";
import { loadPlugins, loadSpecModule } from "./run-code.js";
import { type SchemaOptions, usesSchema } from "./schema-flags.js";

/** What is said where nothing tells where the specs are. */
export const NO_SPECS = 'there is no folder "specs" here: name the directory or module of your specs with --specs';

/** A catalog of directories and modules. Unknown rule keys are warnings on `terminal`, or without one, faults. */
export function buildCatalog(
  locations: readonly (string | SpecModule)[],
  home: string,
  plugins: Registered,
  terminal?: Pick<Terminal, "err">,
): FileCatalog {
  const modules = locations.filter((location) => typeof location !== "string");
  const warn = terminal && ((issue: Issue) => printIssues(terminal, [issue]));
  const catalog = new FileCatalog({ ...registeredBy(modules, plugins), warn });
  for (const location of locations) {
    if (typeof location === "string") catalog.addDirectory(location);
    else addSpecModule(catalog, location, home);
  }
  const imported = modules.flatMap(({ files }) => files);
  recordSourceFiles(catalog, imported);
  return catalog;
}

/** The catalog of `--specs`, or else of the project. Throws if there is no spec, since checking nothing is no pass. */
export async function openSpecs(options: CommonOptions & SchemaOptions, terminal?: Terminal): Promise<FileCatalog> {
  if (terminal && usesSchema(options)) return (await import("./open-schema.js")).openSchema(options, terminal).catalog;
  const { project = "." } = options;
  const names = options.specs ?? specLocations(disk, project);
  if (names.length === 0) throw new Failure(existsSync(SPECS) ? `there is no .spec file in ${SPECS}` : NO_SPECS);
  const catalog = await openLocations(names, options, terminal);
  if (catalog.isEmpty) throw new Failure(`there is no .spec file in ${joinWords(names, "or")}`);
  return catalog;
}

/** The name of the spec that a command is to work on. It may be left out where there is only one. */
export function chosenSpec({ names }: FileCatalog, given: string | undefined): string {
  const name = given ?? (names.length === 1 ? names[0] : undefined);
  if (name === undefined) throw new Failure(`name the spec: ${joinWords(names, "or")}`);
  return name;
}

/** The catalog of some directories and modules, which are run. */
export async function openLocations(
  names: readonly string[],
  { plugin, project = "." }: CommonOptions,
  terminal?: Terminal,
): Promise<FileCatalog> {
  const locations: (string | SpecModule)[] = [];
  for (const name of names) {
    const location = isSpecModule(name) ? await loadSpecModule(name) : name;
    if (typeof location !== "string" && location.fault) throw new SpecError([location.fault]);
    locations.push(location);
  }
  return buildCatalog(locations, project, await loadPlugins(plugin), terminal);
}

/** Adds one spec file to a catalog, with the specs in its folder if it refers to any. Gives its name. */
export function addSpecFile(catalog: FileCatalog, path: string): string {
  const name = specNameOf(basename(path));
  const file = { name: path, path: resolve(path), home: resolve(path, "../.."), namesakes: [] };
  catalog.addFile(name, file);
  // The file may lie in a folder that is far too large to search without need.
  if (catalog.source(name).mentions(["spec_chain", "extends", "use"])) {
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
