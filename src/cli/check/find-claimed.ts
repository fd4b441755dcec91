import { isAbsolute, relative } from "node:path";
import type { Claim } from "../../config/project/claim.js";
import type { Project } from "../../config/project/project.js";
import { type Stack, stackOfSpec, stacksOfStages } from "../../config/project/stack.js";
import type { Workspace } from "../../config/project/workspace.js";
import { Failure } from "../failure.js";
import type { CheckFlags } from "./group-checker.js";
import { parseLimits } from "../open/parse-limits.js";
import type { Terminal } from "../terminal.js";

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
          claimed.stacks.push(
            ...(env
              ? [stackOfSpec(project, claim.spec, terminal.env, parseLimits(options))]
              : stacksOfStages(project, claim)),
          );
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
