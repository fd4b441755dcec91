import { dirname, resolve } from "node:path";
import type { Limits } from "../../base/limits.js";
import { visible } from "../../base/text.js";
import type { Host } from "../../config/host.js";
import { Project } from "../../config/project/project.js";
import { type ChosenSpec, specLocations, Workspace } from "../../config/project/workspace.js";
import type { Catalog } from "../../link/catalog.js";
import { isInside, repositoryRoot } from "../../node/repository.js";
import { isSpecModule, type Registered, type SpecModule } from "../../node/spec-module.js";
import { bufferHost, type Buffers, stampOf } from "./buffers.js";
import { originOfLocations, SpecSet } from "./spec-set.js";

/** What the editor and the command have said. Paths are absolute. */
export interface ServiceSettings {
  /** The folders that are open. Each stands for the directory in which `check` would be run. */
  folders: readonly string[];
  /** As `--specs`. If there are none, each file finds its own. */
  specs: readonly string[];
  /** As `--refs`. */
  refs: readonly string[];
  plugins: Registered;
  /** Whether the folders' code may run. If that is not said, only the modules in `specs` do. */
  trusted: boolean | undefined;
  limits: Readonly<Limits>;
  /** Tells the user something, once for each `about`. */
  note(about: string, message: string): void;
  loadSpecModule(path: string): Promise<SpecModule>;
  openNamedSchema(
    file: string,
    reference: string,
    options: { host: Host; root: string; refs: readonly string[] },
  ): { catalog: Catalog; spec: string } | undefined;
}

/** A project whose specs are kept from one check to the next. */
export class OpenProject extends Project {
  constructor(
    readonly specs: SpecSet,
    host: Host,
  ) {
    super(specs.catalog, host, { tolerant: true });
  }
}

/** Finds the projects of open files. `reads` collects the files that an answer depends on. */
export class Projects {
  private readonly sets = new Map<string, SpecSet>();
  private readonly schemas = new Map<string, { specs: SpecSet; spec: string }>();
  private readonly modules = new Map<string, { module?: SpecModule; stamps?: Map<string, string> }>();
  /** Modules run one at a time, so that each is known by the files that it imports. */
  private running: Promise<void> = Promise.resolve();

  /** `onModule` hears when a module has given new specs. */
  constructor(
    readonly settings: ServiceSettings,
    readonly buffers: Buffers,
    private readonly onModule: () => void,
  ) {}

  /** Runs the modules of the open folders, so that the first answers have their specs. */
  async prepare(): Promise<void> {
    for (const folder of this.settings.folders) {
      try {
        this.workspaceOf(resolve(folder, "file"), new Set());
      } catch {
        // The check of each file meets it again, and reports it.
      }
    }
    await this.running;
  }

  /** The projects that `check` would ask about a file. It is good for one check, since it keeps what it learns. */
  workspaceOf(file: string, reads: Set<string>): Workspace<OpenProject> {
    const { specs, folders } = this.settings;
    const host = bufferHost(this.buffers, reads);
    const open = (locations: readonly string[], home: string) => {
      const set = this.setOf(locations, home);
      for (const path of set.stamps.keys()) reads.add(path);
      return new OpenProject(set, host);
    };
    if (specs.length > 0) return new Workspace(host, [open(specs, folders[0] ?? resolve())]);

    const opened = new Map<string, OpenProject | undefined>();
    const projectAt = (folder: string) => {
      if (!opened.has(folder)) {
        const locations = specLocations(host, folder);
        opened.set(folder, locations.length > 0 ? open(locations, folder) : undefined);
      }
      return opened.get(folder);
    };
    const own = this.foldersOf(file).flatMap((folder) => projectAt(folder) ?? []);
    return new Workspace(host, own, projectAt);
  }

  /** The spec of the JSON Schema that a file names; `undefined` if that is an address which nothing answers. */
  schemaOf(file: string, reference: string, reads: Set<string>): ChosenSpec<OpenProject> | undefined {
    const home = this.foldersOf(file).at(-1) ?? dirname(file);
    const key = [home, dirname(file), reference].join("\0");
    let known = this.schemas.get(key);
    if (!known?.specs.isCurrent) {
      const files = new Set<string>();
      const options = { host: bufferHost(this.buffers, files), root: repositoryRoot(home), refs: this.settings.refs };
      try {
        const opened = this.settings.openNamedSchema(file, reference, options);
        if (opened === undefined) return undefined;
        const origin = { home, registered: {}, listFiles: () => [...files], open: () => opened.catalog };
        known = { specs: new SpecSet(origin, this.buffers), spec: opened.spec };
        this.schemas.set(key, known);
      } finally {
        for (const path of files) reads.add(path);
      }
    }
    for (const path of known.specs.stamps.keys()) reads.add(path);
    return { project: new OpenProject(known.specs, bufferHost(this.buffers, reads)), spec: known.spec };
  }

  /** The open folders that hold a path, the nearest first. */
  private foldersOf(path: string): string[] {
    const holding = this.settings.folders.filter((folder) => isInside(folder, path));
    return holding.sort().reverse();
  }

  private setOf(names: readonly string[], home: string): SpecSet {
    const { plugins, limits } = this.settings;
    const locations = names.flatMap((name) => (isSpecModule(name) ? (this.moduleAt(name, home) ?? []) : name));
    const key = [home, ...names].join("\0");
    let set = this.sets.get(key);
    if (!set?.isCurrent) {
      const origin = originOfLocations(locations, { home, plugins, buffers: this.buffers, maxBytes: limits.size });
      set = new SpecSet(origin, this.buffers);
      this.sets.set(key, set);
    }
    return set;
  }

  /** What a module last gave. If it has been saved since, it is run again; unsaved code never is. */
  private moduleAt(path: string, home: string): SpecModule | undefined {
    const { trusted, specs, note, loadSpecModule } = this.settings;
    const mayRun = specs.includes(path) ? trusted !== false : trusted && this.foldersOf(home).length > 0;
    if (!mayRun) {
      const advice = 'trust the workspace, or set "trusted" in the editor\'s settings for specdir';
      return void note(path, `${visible(path)} is code, so its specs check nothing until you ${advice}`);
    }
    const known = this.modules.get(path) ?? { stamps: new Map([[path, ""]]) };
    this.modules.set(path, known);
    // It has no stamps while it runs.
    const stamps = [...(known.stamps ?? [])];
    if (stamps.every(([file, stamp]) => stampOf(file) === stamp)) return known.module;

    const before = new Map(stamps.map(([file]) => [file, stampOf(file)]));
    delete known.stamps;
    this.running = this.running.then(async () => {
      known.module = await loadSpecModule(path);
      known.stamps = new Map(known.module.files.map((file) => [file, before.get(file) ?? stampOf(file)]));
      this.sets.clear();
      this.onModule();
    });
    return known.module;
  }
}
