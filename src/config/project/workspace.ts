import { NEVER_SEARCHED } from "./claim.js";
import type { Host } from "../host.js";
import { unreadable } from "../input.js";
import type { Project } from "./project.js";

/** The name of a project's spec directory. */
export const SPECS = "specs";

/** A spec, and the project that it belongs to. */
export interface Choice<Sort extends Project = Project> {
  project: Sort;
  spec: string;
}

/** The projects of a repository: those that the user named, and any folder that has `specs/`. */
export class Workspace<Sort extends Project = Project> {
  private readonly byFolder = new Map<string, Sort | undefined>();

  /** `own` have the first say. `open` makes the project of a spec directory; without it, there are no others. */
  constructor(
    private readonly host: Host,
    readonly own: readonly Sort[],
    private readonly open?: (directory: string) => Sort,
  ) {}

  /** The spec of a file: an own one that claims it, else that of the nearest `specs/` above it, else an own one by its name. */
  choose(file: string): Choice<Sort> | undefined {
    const first = (projects: readonly Sort[], specIn: (project: Sort) => string | undefined) => {
      for (const project of projects) {
        const spec = specIn(project);
        if (spec !== undefined) return { project, spec };
      }
      return undefined;
    };
    const byAnyMeans = (project: Sort) => project.specOf(file);
    return (
      first(this.own, (project) => project.claimantOf(file)) ??
      first(this.above(file), byAnyMeans) ??
      first(this.own, byAnyMeans)
    );
  }

  /** The projects whose folders hold a file, the nearest first. */
  above(file: string): Sort[] {
    const { dirname, resolve } = this.host.path;
    const projects: Sort[] = [];
    for (
      let below = resolve(file), folder = dirname(below);
      this.open && folder !== below;
      below = folder, folder = dirname(folder)
    ) {
      const project = this.projectAt(folder);
      if (project) projects.push(project);
    }
    return projects;
  }

  /** The project of a folder, if it has `specs/`. */
  projectAt(absolute: string): Sort | undefined {
    if (!this.byFolder.has(absolute)) {
      const directory = this.host.path.join(absolute, SPECS);
      this.byFolder.set(
        absolute,
        this.host.holdsSpecs(directory) ? this.open?.(this.host.nameOf(directory)) : undefined,
      );
    }
    return this.byFolder.get(absolute);
  }
}

/** The folders at and below one that have `specs/`, sorted. Hidden folders and `node_modules` are not searched. */
export function findProjects(host: Host, top: string): string[] {
  const found: string[] = [];
  const seen = new Set<string>();
  const search = (folder: string) => {
    let names;
    try {
      if (seen.size === seen.add(host.realPath(folder)).size) return;
      names = host.list(folder).flatMap(({ name, isFolder }) => (isFolder ? name : []));
    } catch (error) {
      throw unreadable(folder, error);
    }
    const isProject = names.includes(SPECS) && host.holdsSpecs(host.path.join(folder, SPECS));
    if (isProject) found.push(folder);
    for (const name of names.sort())
      if (!name.startsWith(".") && !NEVER_SEARCHED.includes(name) && !(isProject && name === SPECS))
        search(host.path.join(folder, name));
  };
  search(top);
  return found;
}
