import { basename, dirname, join, relative } from "node:path";
import { clearGuess } from "../../base/clear-guess.js";
import { formatIssue } from "../../base/issue.js";
import { quote } from "../../base/text.js";
import type { Claim } from "../../config/project/claim.js";
import type { Project } from "../../config/project/project.js";
import { type Stack, stackOfFile, stackOfSpec, stacksOfStages } from "../../config/project/stack.js";
import type { Workspace } from "../../config/project/workspace.js";
import { disk } from "../../node/disk.js";
import { isInside } from "../../node/repository.js";
import { Failure } from "../command.js";
import { sourcesOf } from "../open/inputs.js";
import { printNote } from "../terminal.js";
import type { CheckRun } from "./check-targets.js";

/** What the specs of some projects say that there is to check. */
export interface Claimed {
  /** One for each stage of each spec that has `layers`, and one for each defaults file. */
  stacks: Stack[];
  /** The other files that `files` match, each with the projects that claim it. */
  files: Map<string, Project[]>;
}

/** Finds what a `check` with no paths is to check. With `--env`, the one stage is that which `load` would take. */
export function findClaimed(workspace: Workspace, projects: readonly Project[], run: CheckRun): Claimed {
  const { flags, limits, tally, terminal } = run;
  const claimed: Claimed = { stacks: [], files: new Map() };
  const sources = { ...sourcesOf(flags), host: disk, limits, names: terminal.env };
  const seen = new Set<string>();

  const addClaim = (project: Project, claim: Claim) => {
    // Directories of `--specs` share the specs that no later one replaces.
    const identity = `${claim.home}\0${claim.spec}`;
    if (seen.has(identity)) return;
    seen.add(identity);
    if (claim.layers.length > 0 && flags.env) claimed.stacks.push(stackOfSpec(project, claim.spec, sources));
    else claimed.stacks.push(...stacksOfStages(project, claim));

    const isReplaced = workspace.own.indexOf(project) > 0;
    const found = project.filesOf(claim);
    if (found.length > 0) noteAbsent(project, claim, run);
    else if (claim.globs.length > 0 && !isReplaced) {
      // A defaults file is complete before anyone overrides it.
      if (claim.defaults) printNote(terminal, noMatch(claim).message);
      else tally.fail(noMatch(claim));
    }
    if (claim.defaults) warnOfSpec(project, claim, run);
    if (claim.defaults && !found.includes(claim.defaults))
      claimed.stacks.push(stackOfFile(project, claim.spec, { name: project.host.nameOf(claim.defaults) }));
    for (const path of found.filter((one) => !project.stagesOf(claim).roleOf(one))) {
      const file = project.host.nameOf(path);
      const others = claimed.files.get(file) ?? [];
      const isKnown = others.includes(project) || (isReplaced && others.length > 0);
      if (!isKnown) claimed.files.set(file, [...others, project]);
    }
  };

  for (const project of projects) {
    try {
      for (const claim of claimsOf(project, run)) addClaim(project, claim);
    } catch (error) {
      tally.fail(error);
    }
  }
  return claimed;
}

function claimsOf(project: Project, { flags: { spec, recursive }, terminal }: CheckRun): Claim[] {
  const { catalog } = project;
  if (spec !== undefined) {
    const claim = catalog.has(spec) ? project.claimOf(spec) : undefined;
    return claim ? [claim] : [];
  }
  if (recursive && project.claims.length === 0) {
    const first = catalog.source(catalog.names[0] as string).file?.name;
    printNote(terminal, `no spec beside ${first} has "files" or "layers"`);
  }
  return project.claims;
}

/** The patch of a key that has been renamed no longer checks anything, and that must not go unseen. */
function warnOfSpec({ catalog }: Project, { spec }: Claim, { terminal }: CheckRun): void {
  for (const issue of catalog.read(catalog.source(spec)).warnings)
    terminal.err.write(`${formatIssue({ ...issue, severity: "warning" })}\n`);
}

/** A listed file may be absent, but not by a slip that leaves the real one unchecked. */
function noteAbsent({ host }: Project, claim: Claim, { terminal, tally }: CheckRun): void {
  const absent = claim.starts.filter(({ path, depth }) => depth === 0 && !host.sortOf(path) && claim.matches(path));
  for (const { path } of absent) {
    const message = `the spec ${claim.spec} lists ${host.nameOf(path)}, but there is no such file`;
    const folder = dirname(path);
    const others = host.sortOf(folder) === "folder" ? host.list(folder) : [];
    const unclaimed = others.filter(({ name, isFolder }) => !isFolder && !claim.matches(join(folder, name)));
    const meant = clearGuess(
      basename(path),
      unclaimed.map(({ name }) => name),
    );
    if (meant === undefined) printNote(terminal, message);
    else tally.fail(new Failure(`${message} (did you mean ${quote(meant)}?)`));
  }
}

function noMatch({ spec, home, globs }: Claim): Failure {
  const path = relative("", home);
  const where = path !== "" && isInside("", home) ? ` in ${path}` : "";
  return new Failure(`no file matches the files of the spec ${spec}${where}: ${globs.join(", ")}`);
}
