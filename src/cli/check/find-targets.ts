import { resolve } from "node:path";
import type { Input } from "../../config/input.js";
import type { Project } from "../../config/project/project.js";
import { type Stack, stackOfFile, stackOfFiles } from "../../config/project/stack.js";
import { type ChosenSpec, findProjects, Workspace } from "../../config/project/workspace.js";
import { disk } from "../../node/disk.js";
import { Failure } from "../command.js";
import { inputsOf } from "../open/inputs.js";
import { NO_SPECS } from "../open/open-specs.js";
import { chooseSpecs, openWorkspace, projectFolders } from "../open/open-workspace.js";
import { printNote } from "../terminal.js";
import type { CheckRun, CheckTarget } from "./check-targets.js";
import { type Claimed, findClaimed } from "./find-claimed.js";
import { findFiles } from "./find-inputs.js";
import { SpecChooser } from "./spec-chooser.js";

/** What the paths and flags of `check` stand for. */
interface FoundTargets {
  targets: CheckTarget[];
  /** The files that were named or claimed, with those that cannot be checked. */
  inputs: Input[];
  /** Those whose specs may have been read. */
  projects(): Project[];
}

/** Finds what to check, by the projects that are `given` or else by those of the paths. Failures go to the tally. */
export async function findTargets(paths: readonly string[], run: CheckRun, given?: Workspace): Promise<FoundTargets> {
  const { flags, limits, tally, terminal, isMerged } = run;
  const hasOtherSources = Boolean(flags.env || flags.set || flags.secretsDir);
  if (flags.each && (isMerged || hasOtherSources))
    throw new Failure("--each is for records, which cannot be merged with other files, --env or --set");
  if (flags.recursive && isMerged)
    throw new Failure("--recursive is for many configurations, which cannot be merged into one");

  const { workspace, claimed } = await openAndClaim(paths, run, hasOtherSources, given);
  const chooser = new SpecChooser(workspace, run);
  const files = [...claimed.files.keys(), ...findOthers(paths, claimed, chooser, run)];
  const inputs = await inputsOf(files, flags, terminal, limits.size, !isMerged && !hasOtherSources);
  const targets = claimed.stacks.map((stack) => targetOfStage(stack, claimed, hasOtherSources, run));

  const addTargets = (group: Input[], chosen: readonly ChosenSpec[]) => {
    for (const { project, spec } of chosen) {
      const stack = isMerged
        ? stackOfFiles(project, spec, group)
        : stackOfFile(project, spec, group[0] as Input, flags);
      targets.push({ stack, files: group.map(({ name }) => name) });
    }
  };
  // With a layer missing, the others would be blamed for what it holds.
  const isMergeable = inputs.length > 0 && !tally.hasFailed;
  const groups = isMerged ? (isMergeable ? [inputs] : []) : inputs.map((input) => [input]);
  for (const group of groups) {
    try {
      const owners = isMerged ? undefined : claimed.files.get((group[0] as Input).name);
      const chosen = owners?.flatMap((project) => chooseSpecs(new Workspace(disk, [project]), group, flags.spec));
      addTargets(group, chosen ?? chooser.bySpecs(group) ?? (await chooser.bySchema(group)));
    } catch (error) {
      tally.fail(error);
    }
  }
  if (targets.length === 0 && !tally.hasFailed && !hasAnySpec(workspace, paths, chooser)) throw new Failure(NO_SPECS);

  const all = [...claimed.stacks.flatMap((stack) => stack.inputs), ...inputs];
  const above = () => all.flatMap(({ name }) => workspace.above(name));
  return { targets, inputs: all, projects: () => [...new Set([...workspace.own, ...above(), ...chooser.imported])] };
}

async function openAndClaim(paths: readonly string[], run: CheckRun, hasOtherSources: boolean, given?: Workspace) {
  const { flags, tally } = run;
  const { spec, recursive } = flags;
  const tops = paths.length === 0 ? ["."] : paths.filter((path) => recursive && disk.sortOf(path) === "folder");
  const folders = recursive && tops.length > 0 ? projectFolders(flags, tops) : [];
  const workspace = given ?? (await openWorkspace(flags, [...paths, ...folders]));
  const below = folders.flatMap((folder) => workspace.projectAt?.(resolve(folder)) ?? []);
  const projects = recursive || paths.length > 0 ? below : workspace.own;

  let named: Project | undefined;
  if (spec !== undefined) {
    const having = projects.find(({ catalog }) => catalog.has(spec));
    named = having ?? projects[0] ?? chooseSpecs(workspace, [{ name: paths[0] ?? "" }], spec)[0]?.project;
    // A wrong name or a broken spec is one failure, and not one for each file.
    named?.catalog.root(spec, "deep");
  }
  const claimed = findClaimed(workspace, projects, run);
  if (paths.length + claimed.stacks.length + claimed.files.size === 0 && !tally.hasFailed) {
    if (!named || spec === undefined || !hasOtherSources)
      throw new Failure('there is nothing to check: name files, or give a spec "files" or "layers" under "__spec__"');
    claimed.stacks.push(stackOfFiles(named, spec, []));
  }
  return { workspace, claimed };
}

/** The files of the paths that are not claimed already. */
function findOthers(paths: readonly string[], claimed: Claimed, chooser: SpecChooser, run: CheckRun): string[] {
  const { flags, tally } = run;
  const layers = claimed.stacks.flatMap(({ inputs }) => inputs.map(({ name }) => name));
  const covered = new Set([...claimed.files.keys(), ...layers].map((name) => resolve(name)));
  const { files, skipped } = findFiles(paths, {
    isWanted: (file) => chooser.isWanted(file),
    mayBeEmpty: flags.skipUnmatched,
    onFailure: (error) => tally.fail(error),
  });
  tally.skipped += skipped.filter((file) => !chooser.isSpec(file)).length;
  return covered.size === 0 ? files : files.filter((file) => !covered.has(resolve(file)));
}

function targetOfStage(
  stack: Stack,
  { stacks }: Claimed,
  hasOtherSources: boolean,
  { terminal }: CheckRun,
): CheckTarget {
  const absent = stack.issues?.flatMap(({ file }) => file ?? []) ?? [];
  const files = [...stack.inputs.map(({ name }) => name), ...absent];
  if (files.length > 0) return { stack, files };
  if (hasOtherSources) return { stack, files: ["<environment>"] };
  const { defaults, root } = stack;
  if (defaults === undefined && !stacks.some((other) => other.root === root && other.inputs.length > 0))
    printNote(terminal, `no layer of the spec ${root.at.spec} is there, so only its defaults are checked`);
  return { stack, files };
}

/** A hook that skips every file, since it is looking in the wrong place, must not pass for ever. */
function hasAnySpec(workspace: Workspace, paths: readonly string[], chooser: SpecChooser): boolean {
  if (workspace.own.length > 0 || paths.some((path) => workspace.above(path).length > 0)) return true;
  if (findProjects(disk, ".").length > 0) return true;
  const search = { isWanted: (file: string) => chooser.isWanted(file), mayBeEmpty: true, onFailure() {} };
  return findFiles(["."], search).files.length > 0;
}
