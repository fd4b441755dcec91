import { dirname, resolve } from "node:path";
import { formatIssue } from "../../base/format-issue.js";
import type { Issue } from "../../base/issue.js";
import { FileCatalog } from "../../node/file-catalog.js";
import { Project } from "../../config/project/project.js";
import { findProjects, SPECS, Workspace } from "../../config/project/workspace.js";
import { disk } from "../../node/disk.js";
import type { CommonOptions, Flag } from "../command.js";
import { Failure } from "../failure.js";
import { loadPlugins, openSpecs } from "./open-specs.js";
import type { Terminal } from "../terminal.js";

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
