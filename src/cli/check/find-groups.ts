import { join, resolve } from "node:path";
import type { Project } from "../../config/project/project.js";
import { stackOfFiles } from "../../config/project/stack.js";
import { Workspace } from "../../config/project/workspace.js";
import { detectFormat } from "../../formats/formats.js";
import { disk } from "../../node/disk.js";
import { chooseSpec } from "../open/choose-spec.js";
import { Failure } from "../failure.js";
import { findClaimed } from "./find-claimed.js";
import { findFiles } from "./find-inputs.js";
import type { CheckFlags, Group } from "./group-checker.js";
import { inputsOf } from "../open/inputs.js";
import { openWorkspace, projectFolders } from "../open/open-workspace.js";
import { parseLimits } from "../open/parse-limits.js";
import type { Tally } from "../report/tally.js";
import type { Terminal } from "../terminal.js";

/** What the paths and flags of `check` stand for, and the projects that have a say, unless those are `given`. */
export async function findGroups(
  paths: readonly string[],
  options: CheckFlags,
  tally: Tally,
  terminal: Terminal,
  given?: Workspace,
): Promise<{ groups: Group[]; workspace: Workspace }> {
  const { spec, recursive } = options;
  const isMerged = Boolean(options.merge || options.disjoint);
  const hasOtherSources = Boolean(options.env || options.set || options.secretsDir);
  if (options.each && (isMerged || hasOtherSources))
    throw new Failure("--each is for records, which cannot be merged with other files, --env or --set");
  if (recursive && isMerged)
    throw new Failure("--recursive is for many configurations, which cannot be merged into one");
  const tops = paths.length === 0 ? ["."] : paths.filter((path) => recursive && disk.sortOf(path) === "folder");
  const folders = recursive && tops.length > 0 ? projectFolders(options, tops) : [];
  const workspace =
    given ?? (await openWorkspace(options, [...paths, ...folders.map((folder) => join(folder, "specs"))]));
  const projects = recursive
    ? folders.map((folder) => workspace.projectAt(resolve(folder)) as Project)
    : paths.length === 0
      ? workspace.own
      : [];
  const named =
    spec === undefined
      ? undefined
      : (projects.find(({ catalog }) => catalog.has(spec)) ??
        projects[0] ??
        chooseSpec(
          workspace,
          paths.map((name) => ({ name })),
          spec,
        )?.project);
  if (spec !== undefined) named?.catalog.root(spec, "deep");

  const fail = (error: unknown) => tally.fail(error);
  const { stacks, files: claimed } = findClaimed(workspace, projects, options, terminal, fail);
  if (paths.length === 0 && stacks.length + claimed.size === 0 && !tally.hasFailed) {
    if (named && spec !== undefined && hasOtherSources) stacks.push(stackOfFiles(named, spec, []));
    else
      throw new Failure('there is nothing to check: name files, or give a spec "files" or "layers" under "__spec__"');
  }
  const covered = new Set(
    [...claimed.keys(), ...stacks.flatMap(({ inputs }) => inputs.map(({ name }) => name))].map((name) => resolve(name)),
  );
  const isWanted = (file: string) => {
    const choice = /\.spec$/i.test(file) ? undefined : chooseSpec(workspace, [{ name: file }], spec);
    const isListed = () =>
      choice?.project.claimOf(choice.spec)?.matches(resolve(file)) || choice?.project.claimantOf(file) === choice?.spec;
    return choice !== undefined && ((detectFormat(file) ?? options.format) !== undefined || isListed());
  };
  const onSkip = (file: string) => void (/\.spec$/i.test(file) || tally.skipped++);
  const found = findFiles(paths, { isWanted, onSkip, onFailure: fail }).filter(
    (file) => covered.size === 0 || !covered.has(resolve(file)),
  );
  const inputs = await inputsOf(
    [...claimed.keys(), ...found],
    options,
    terminal,
    parseLimits(options).size,
    !isMerged && !hasOtherSources,
  );

  // With a layer missing, the others would be blamed for what it holds.
  if (isMerged)
    return { workspace, groups: tally.hasFailed || inputs.length === 0 ? stacks : [...stacks, { inputs, workspace }] };
  const groups = inputs.flatMap((input): Group[] | Group => {
    const owners = claimed.get(input.name);
    return owners
      ? owners.map((project) => ({ inputs: [input], workspace: new Workspace(disk, [project]) }))
      : { inputs: [input], workspace };
  });
  return { workspace, groups: [...stacks, ...groups] };
}
