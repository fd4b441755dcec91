import { isAbsolute, join, relative, resolve } from "node:path";
import type { Claim } from "../../config/project/claim.js";
import type { Project } from "../../config/project/project.js";
import { type Stack, stackOfFiles, stackOfSpec, stacksOfStages } from "../../config/project/stack.js";
import { Workspace } from "../../config/project/workspace.js";
import { detectFormat } from "../../formats/formats.js";
import { disk } from "../../node/disk.js";
import { parseLimits } from "../command.js";
import { Failure } from "../failure.js";
import { inputsOf, sourcesOf } from "../open/inputs.js";
import { chooseSpec, openWorkspace, projectFolders } from "../open/open-workspace.js";
import type { Tally } from "../report/tally.js";
import type { Terminal } from "../terminal.js";
import { findFiles } from "./find-inputs.js";
import type { CheckFlags, Group } from "./group-checker.js";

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

/** What the specs of some projects say that there is to check. */
export interface Claimed {
  /** One for each stage of each spec that has `layers`. */
  stacks: Stack[];
  /** The other files that `files` match, each with the projects that claim it. */
  files: Map<string, Project[]>;
}

/** Finds what a `check` with no paths is to check. With `--env`, the one stage is that which `load` would take. */
export function findClaimed(
  workspace: Workspace,
  projects: readonly Project[],
  options: CheckFlags,
  terminal: Terminal,
  fail: (error: unknown) => void,
): Claimed {
  const { spec, env } = options;
  const sources = { ...sourcesOf(options), host: disk, limits: parseLimits(options), names: terminal.env };
  const claimed: Claimed = { stacks: [], files: new Map() };
  const seen = new Set<string | undefined>();
  for (const project of projects) {
    try {
      const claims =
        spec === undefined ? project.claims : project.catalog.has(spec) ? [project.claimOf(spec) ?? []].flat() : [];
      if (claims.length === 0 && options.recursive && spec === undefined)
        terminal.err.write(
          `note: no spec beside ${nameOf(project, project.catalog.names[0] as string)} has "files" or "layers"\n`,
        );
      for (const claim of claims) {
        // Directories of `--specs` share the specs that no later one replaces.
        if (seen.size === seen.add(`${claim.home}\0${claim.spec}`).size) continue;
        if (claim.layers.length > 0)
          claimed.stacks.push(...(env ? [stackOfSpec(project, claim.spec, sources)] : stacksOfStages(project, claim)));
        const isReplaced = workspace.own.indexOf(project) > 0;
        for (const file of filesOf(project, claim, terminal, isReplaced ? () => {} : fail)) {
          const others = claimed.files.get(file) ?? [];
          if (!others.includes(project) && !(isReplaced && others.length > 0))
            claimed.files.set(file, [...others, project]);
        }
      }
    } catch (error) {
      fail(error);
    }
  }
  return claimed;
}

function filesOf(project: Project, claim: Claim, terminal: Terminal, fail: (error: unknown) => void): string[] {
  const { host } = project;
  const found = project.filesOf(claim);
  if (found.length === 0 && claim.globs.length > 0)
    fail(
      new Failure(`no file matches the files of the spec ${claim.spec}${whereIs(claim)}: ${claim.globs.join(", ")}`),
    );
  for (const { path, depth } of found.length === 0 ? [] : claim.starts)
    if (depth === 0 && host.sortOf(path) !== "file" && claim.matches(path) && !found.includes(path))
      terminal.err.write(`note: the spec ${claim.spec} lists ${host.nameOf(path)}, but there is no such file\n`);
  return found.filter((path) => !project.stagesOf(claim).roleOf(path)).map((path) => host.nameOf(path));
}

function nameOf(project: Project, spec: string): string | undefined {
  return project.catalog.source(spec).file?.name;
}

function whereIs({ home }: Claim): string {
  const path = relative("", home);
  return path === "" || path.startsWith("..") || isAbsolute(path) ? "" : ` in ${path}`;
}
