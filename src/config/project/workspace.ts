import { getOwn, isDict } from "../../base/dict.js";
import { SpecError } from "../../base/errors.js";
import { isError } from "../../base/issue.js";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import { visible } from "../../base/text.js";
import { listOf } from "../../rules/spec.js";
import type { Host } from "../host.js";
import { readInput, unreadable } from "../input.js";
import type { Project } from "./project.js";
import { walkFolder } from "./walk-folder.js";

/** The name of a project's spec directory, unless its package.json names another. */
export const SPECS = "specs";

/** A spec, and the project that it belongs to. */
export interface ChosenSpec<Sort extends Project = Project> {
  project: Sort;
  spec: string;
}

/** The projects of a repository: those that the user named, and any folder that has specs. */
export class Workspace<Sort extends Project = Project> {
  private readonly byFolder = new Map<string, Sort[]>();

  /** `own` have the first say. `projectAt` gives the project of a folder, if it is one; without it, there are no others. */
  constructor(
    private readonly host: Host,
    readonly own: readonly Sort[],
    readonly projectAt?: (absolute: string) => Sort | undefined,
  ) {}

  /** The specs of a file: own ones that claim it, else those of the nearest project above it, else an own one by name. */
  choose(file: string): ChosenSpec<Sort>[] {
    const firstOf = (projects: readonly Sort[], specsIn: (project: Sort) => string[]) => {
      for (const project of projects) {
        const specs = specsIn(project);
        if (specs.length > 0) return specs.map((spec) => ({ project, spec }));
      }
      return undefined;
    };
    const claimed = firstOf(this.own, (project) => project.claimantsOf(file));
    return claimed ?? firstOf([...this.above(file), ...this.own], (project) => project.specsOf(file)) ?? [];
  }

  /** The projects whose folders hold a file, the nearest first. */
  above(file: string): Sort[] {
    const { dirname, resolve } = this.host.path;
    return this.projectAt ? this.atAndAbove(dirname(resolve(file))) : [];
  }

  private atAndAbove(folder: string): Sort[] {
    let projects = this.byFolder.get(folder);
    if (projects === undefined) {
      const project = this.projectAt?.(folder);
      const parent = this.host.path.dirname(folder);
      const higher = parent === folder ? [] : this.atAndAbove(parent);
      projects = project ? [project, ...higher] : higher;
      this.byFolder.set(folder, projects);
    }
    return projects;
  }
}

/** Where the specs of a folder are: what its package.json names, or else its `specs/`. None if it is no project. */
export function specLocations(host: Host, folder: string): string[] {
  const { join, resolve } = host.path;
  const named = namedInPackage(host, join(folder, "package.json"));
  if (named) return named.map((path) => host.nameOf(resolve(folder, path)));
  const directory = resolve(folder, SPECS);
  return host.holdsSpecs(directory) ? [host.nameOf(directory)] : [];
}

/** The paths of `"specdir": { "specs": … }`. A package.json that is broken may be another program's business. */
function namedInPackage(host: Host, path: string): string[] | undefined {
  if (host.sortOf(path) !== "file") return undefined;
  const name = host.nameOf(host.path.resolve(path));
  const file = readInput(host, { name }, { limits: DEFAULT_LIMITS });
  if (!("document" in file)) return undefined;
  const { value, text, issues } = file.document;
  if (value === undefined && /"specdir"\s*:\s*\{/.test(text)) throw new SpecError(issues.filter(isError));
  const settings = isDict(value) ? getOwn(value, "specdir") : undefined;
  if (settings === undefined) return undefined;
  const paths = isDict(settings) && Object.keys(settings).length === 1 ? listOf(getOwn(settings, "specs")) : [];
  if (paths.length > 0 && paths.every((one) => typeof one === "string" && one !== "")) return paths as string[];
  const expected = '{ "specs": PATH }, with the path of a directory or a module, or a list of those';
  throw new SpecError(`in ${visible(name)}, "specdir" must be ${expected}`);
}

/** The folders at and below one that have specs, sorted. Hidden folders and `node_modules` are not searched. */
export function findProjects(host: Host, top: string): string[] {
  // By their real paths, since links may lead to one twice.
  const found = new Map<string, string>();
  const add = (folder: string) => {
    if (specLocations(host, folder).length > 0 && !found.has(host.realPath(folder)))
      found.set(host.realPath(folder), folder);
  };
  add(top);
  walkFolder(host, top, {
    enters(folder) {
      const name = host.path.basename(folder);
      if (name.startsWith(".") || (name === SPECS && host.holdsSpecs(folder))) return false;
      add(folder);
      return true;
    },
    onError(folder, error) {
      throw unreadable(folder, error);
    },
  });
  return [...found.values()];
}
