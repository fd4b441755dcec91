import { basename, dirname, relative, resolve } from "node:path";
import { didYouMean } from "../../base/nearest.js";
import { joinWords, quote } from "../../base/text.js";
import type { Input } from "../../config/input.js";
import { Project } from "../../config/project/project.js";
import { type ChosenSpec, findProjects, specLocations, Workspace } from "../../config/project/workspace.js";
import { disk } from "../../node/disk.js";
import { isInside } from "../../node/repository.js";
import { failedModule, isSpecModule } from "../../node/spec-module.js";
import { type CommonOptions, Failure, type Flag } from "../command.js";
import type { Terminal } from "../terminal.js";
import { STDIN } from "./inputs.js";
import { buildCatalog, NO_SPECS, openSpecs } from "./open-specs.js";
import { loadPlugins } from "./run-code.js";

/** The flag of the commands that can work on a monorepo. */
export const RECURSIVE_FLAG: Flag = {
  flags: "--recursive",
  help: "treat each folder below that has specs/, or names specs in its package.json, as a project of its own",
};

/** The folders that `--recursive` stands for. Throws if there are none, since checking nothing is no pass. */
export function projectFolders(options: CommonOptions, tops: readonly string[] = ["."]): string[] {
  if (options.specs) throw new Failure("--recursive finds the spec directories itself, so it cannot go with --specs");
  const folders = [...new Set(tops.flatMap((top) => findProjects(disk, top)))];
  if (folders.length === 0) throw new Failure(`no folder in ${tops.join(" or ")} has specs/ with a .spec file in it`);
  return folders;
}

/** The projects that check files: that of `--specs`, or else those of the working directory and of the files' folders. */
export async function openWorkspace(
  options: CommonOptions & { recursive?: boolean },
  paths: readonly string[],
  terminal?: Terminal,
): Promise<Workspace> {
  const open = async (more: CommonOptions) => new Project(await openSpecs({ ...options, ...more }, terminal), disk);
  if (options.specs) {
    const projects: Project[] = [];
    for (const specs of specsByHome(options.specs)) projects.push(await open({ specs }));
    return new Workspace(disk, projects);
  }
  const here = resolve();
  const own = paths.length === 0 || specLocations(disk, here).length > 0 ? await open({}) : undefined;
  const opened = new Map([[here, own]]);
  for (const folder of options.recursive ? foldersOf(paths) : []) {
    const hasModule = !opened.has(folder) && specLocations(disk, folder).some(isSpecModule);
    if (hasModule) opened.set(folder, await open({ project: folder }));
  }
  const plugins = await loadPlugins(options.plugin);
  return new Workspace(disk, own ? [own] : [], (folder) => {
    if (!opened.has(folder)) {
      const locations = specLocations(disk, folder).map((one) => (isSpecModule(one) ? notRun(one, folder) : one));
      const catalog = locations.length > 0 ? buildCatalog(locations, folder, plugins, terminal) : undefined;
      opened.set(folder, catalog && new Project(catalog, disk));
    }
    return opened.get(folder);
  });
}

/**
 * All of `--specs`, and then its beginnings that end in another parent folder. A spec replaces its namesake in an
 * earlier directory, but the files that the earlier one names elsewhere are still its own.
 */
function specsByHome(specs: readonly string[]): string[][] {
  const homes = specs.map((location) => (isSpecModule(location) ? resolve() : dirname(resolve(location))));
  const ends = [...homes.keys()].filter((index) => !homes.includes(homes[index] as string, index + 1));
  return ends.reverse().map((index) => specs.slice(0, index + 1));
}

/** These paths, with the folders between them and the working directory. */
function foldersOf(paths: readonly string[]): Set<string> {
  const folders = new Set<string>();
  for (const path of paths) {
    let folder = resolve(path);
    do folders.add(folder);
    while (isInside("", (folder = dirname(folder))) && !folders.has(folder));
  }
  return folders;
}

/** To name a file is not to ask that the code beside it is run. */
function notRun(module: string, folder: string) {
  const hint = `run specdir in ${relative("", folder)}, or give --recursive or --specs`;
  return failedModule(module, "a module of specs is run only when it is named", hint);
}

/** The specs of some files: the one that `--spec` names, or else those of the first file that has any. */
export function chooseSpecs(workspace: Workspace, inputs: readonly Pick<Input, "name">[], spec?: string): ChosenSpec[] {
  const { own } = workspace;
  if (spec !== undefined) {
    if (own.length === 1 && own[0]?.catalog.has(spec)) return [{ project: own[0], spec }];
    const file = inputs[0]?.name ?? STDIN;
    const having = [...own, ...workspace.above(file)].filter(({ catalog }) => catalog.has(spec));
    const project = having.find((one) => one.claimantsOf(file).includes(spec)) ?? having[0] ?? own[0];
    return project ? [{ project, spec }] : [];
  }
  for (const { name } of inputs) {
    const chosen = name === STDIN ? [] : workspace.choose(name);
    if (chosen.length > 0) return chosen;
  }
  return [];
}

/** The same, for a command that works with one spec. Throws if there are several. */
export function chooseSpec(...given: Parameters<typeof chooseSpecs>): ChosenSpec | undefined {
  const chosen = chooseSpecs(...given);
  if (chosen.length < 2) return chosen[0];
  const names = chosen.map(({ spec }) => quote(spec));
  throw new Failure(`${joinWords(names, "and")} share the file: choose one with --spec`);
}

/** The spec of a command that names neither files nor a spec: the only one that has `layers`, or the only one of a module. */
export function layeredSpec(project: Project, advice: string): string {
  const specs = project.claims.flatMap(({ spec, layers }) => (layers.length > 0 ? spec : []));
  if (specs.length === 1) return specs[0] as string;
  const { catalog } = project;
  const [only, ...others] = catalog.names;
  // A defined spec loads from the environment alone.
  if (only !== undefined && others.length === 0 && isSpecModule(catalog.source(only).file?.path ?? "")) return only;
  if (specs.length === 0) throw new Failure(advice);
  throw new Failure(`${joinWords(specs.map(quote), "and")} each have layers: choose one with --spec`);
}

/** The failure for a file that has no spec. */
export function noSpecFor(workspace: Workspace, file: string): Failure {
  const names = [...workspace.above(file), ...workspace.own].flatMap(({ catalog }) => catalog.names);
  if (names.length === 0) return new Failure(`there is no spec for ${file}, and ${NO_SPECS}`);
  const name = basename(file);
  const guess = didYouMean(name, names) ?? didYouMean(name.replace(/\.[^.]*$/, ""), names);
  const advice = file === STDIN ? "name one with --spec" : `name one with --spec, or list the file in a spec's "files"`;
  return new Failure(`there is no spec for ${file}: ${advice}${guess === undefined ? "" : ` (${guess})`}`);
}
