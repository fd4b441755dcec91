import { basename, dirname, resolve } from "node:path";
import { formatIssue } from "../../base/format-issue.js";
import type { Issue } from "../../base/issue.js";
import { didYouMean } from "../../base/nearest.js";
import { joinWords, quote } from "../../base/text.js";
import type { Input } from "../../config/input.js";
import { Project } from "../../config/project/project.js";
import { type Choice, findProjects, SPECS, Workspace } from "../../config/project/workspace.js";
import { disk } from "../../node/disk.js";
import { FileCatalog } from "../../node/file-catalog.js";
import type { CommonOptions, Flag } from "../command.js";
import { Failure } from "../failure.js";
import type { Terminal } from "../terminal.js";
import { STDIN } from "./inputs.js";
import { loadPlugins, openSpecs } from "./open-specs.js";

/** The flag of the commands that can work on a monorepo. */
export const RECURSIVE_FLAG: Flag = {
  flags: "--recursive",
  help: "treat each folder below that has specs/ as a project of its own",
};

/** The folders that `--recursive` stands for. Throws if there are none, since checking nothing is no pass. */
export function projectFolders(options: CommonOptions, tops: readonly string[] = ["."]): string[] {
  if (options.specs) throw new Failure("--recursive finds the spec directories itself, so it cannot go with --specs");
  const folders = [...new Set(tops.flatMap((top) => findProjects(disk, top)))];
  if (folders.length === 0) throw new Failure(`no folder in ${tops.join(" or ")} has specs/ with a .spec file in it`);
  return folders;
}

/** The projects that judge files: that of `--specs`, or else those of the working directory and of the files' folders. */
export async function openWorkspace(
  options: CommonOptions,
  paths: readonly string[],
  terminal?: Terminal,
): Promise<Workspace> {
  const plugins = await loadPlugins(options);
  const warn = terminal && ((issue: Issue) => terminal.err.write(`${formatIssue(issue)}\n`));
  const projectOf = (directories: readonly string[]) => {
    const catalog = new FileCatalog({ ...plugins, warn });
    for (const directory of directories) catalog.addDirectory(directory);
    return new Project(catalog, disk);
  };
  const openOwn = async () => new Project(await openSpecs(options, terminal), disk);
  const { specs } = options;
  if (specs) {
    // A spec replaces its namesake in an earlier directory, but the files that this one names elsewhere are still its own.
    const homes = specs.map((directory) => dirname(resolve(directory)));
    const earlier = homes.flatMap((home, index) =>
      homes.includes(home, index + 1) || index === homes.length - 1 ? [] : [index],
    );
    return new Workspace(disk, [
      await openOwn(),
      ...earlier.reverse().map((index) => projectOf(specs.slice(0, index + 1))),
    ]);
  }
  const own = disk.holdsSpecs(SPECS) ? [await openOwn()] : [];
  const workspace = new Workspace(disk, own, (directory) => (directory === SPECS && own[0]) || projectOf([directory]));
  const isLost = () =>
    !paths.some((path) => workspace.above(`${path}/.`).length > 0 || workspace.projectAt(resolve(path)));
  if (own.length === 0 && (paths.length === 0 || (isLost() && findProjects(disk, ".").length === 0))) await openOwn();
  return workspace;
}

/** The spec of some files: the one that `--spec` names, or else that of the first file that has one. */
export function chooseSpec(
  workspace: Workspace,
  inputs: readonly Pick<Input, "name">[],
  spec?: string,
): Choice | undefined {
  const { own } = workspace;
  if (spec !== undefined) {
    if (own.length === 1 && own[0]?.catalog.has(spec)) return { project: own[0], spec };
    const file = inputs[0]?.name ?? STDIN;
    const having = [...own, ...workspace.above(file)].filter(({ catalog }) => catalog.has(spec));
    const project = having.find((one) => one.claimantOf(file) === spec) ?? having[0] ?? own[0];
    return project && { project, spec };
  }
  for (const { name } of inputs) {
    const choice = name === STDIN ? undefined : workspace.choose(name);
    if (choice) return choice;
  }
  return undefined;
}

/** The spec of a command that names neither files nor a spec: the only one that has `layers`. */
export function layeredSpec(project: Project, remedy: string): string {
  const specs = project.claims.flatMap(({ spec, layers }) => (layers.length > 0 ? spec : []));
  if (specs.length === 1) return specs[0] as string;
  throw new Failure(
    specs.length === 0 ? remedy : `${joinWords(specs.map(quote), "and")} each have layers: choose one with --spec`,
  );
}

/** The failure for a file that has no spec. */
export function noSpecFor(workspace: Workspace, file: string): Failure {
  const name = basename(file);
  const names = [...workspace.above(file), ...workspace.own].flatMap(({ catalog }) => catalog.names);
  const guess = didYouMean(name, names) ?? didYouMean(name.replace(/\.[^.]*$/, ""), names);
  const remedy = file === STDIN ? "name one with --spec" : `name one with --spec, or list the file in a spec's "files"`;
  return new Failure(`there is no spec for ${file}: ${remedy}${guess === undefined ? "" : ` (${guess})`}`);
}
