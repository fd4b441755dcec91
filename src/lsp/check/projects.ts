import { join, sep } from "node:path";
import type { Limits } from "../../base/limits.js";
import type { Host } from "../../config/host.js";
import { Project } from "../../config/project/project.js";
import { SPECS, Workspace } from "../../config/project/workspace.js";
import { type Buffers, type Plugins, SpecSet } from "./spec-set.js";

/** What the editor has said. Paths are absolute. */
export interface ServiceSettings {
  /** The folders that are open. Each stands for the directory in which `check` would be run. */
  folders: readonly string[];
  /** As `--specs`. If there are none, each file finds its own. */
  specs: readonly string[];
  plugins: Plugins;
  limits: Readonly<Limits>;
  /** Tells the user something, once for each `about`. */
  note(about: string, message: string): void;
}

/** A project whose specs are kept from one check to the next. */
export class OpenProject extends Project {
  constructor(
    readonly specs: SpecSet,
    host: Host,
  ) {
    super(specs.catalog, host, true);
  }
}

/** Finds the projects of open files. */
export class Projects {
  private readonly sets = new Map<string, SpecSet>();

  constructor(
    readonly settings: ServiceSettings,
    readonly buffers: Buffers,
  ) {}

  /** The projects that `check` would ask about a file. It is good for one check, since it keeps what it learns of folders. */
  workspaceOf(file: string, host: Host): Workspace<OpenProject> {
    const { specs, folders } = this.settings;
    if (specs.length > 0) return new Workspace(host, [this.open(specs, host)]);
    const own = folders.filter((folder) => file.startsWith(join(folder, sep))).map((folder) => join(folder, SPECS));
    const opened = new Map<string, OpenProject>();
    const open = (directory: string) =>
      opened.get(directory) ?? (opened.set(directory, this.open([directory], host)).get(directory) as OpenProject);
    return new Workspace(host, own.sort().reverse().filter(host.holdsSpecs).map(open), open);
  }

  private open(directories: readonly string[], host: Host): OpenProject {
    const key = directories.join("\0");
    let set = this.sets.get(key);
    if (!set?.isCurrent) {
      set = new SpecSet(directories, this.buffers, this.settings.plugins, this.settings.limits.size);
      this.sets.set(key, set);
    }
    return new OpenProject(set, host);
  }
}
