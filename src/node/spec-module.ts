import { resolve } from "node:path";
import type { Issue } from "../base/issue.js";
import { type Catalog, copyOfSpec } from "../link/catalog.js";
import { type SpecFile, SpecSource } from "../link/spec-source.js";
import { mergeRegistered, type SpecDefinition } from "../loader/define-spec.js";
import type { LoaderOptions } from "../loader/options.js";
import { disk } from "./disk.js";

/** The functions behind the names in `type` and `check`. */
export type Registered = Pick<LoaderOptions, "types" | "checks">;

/** What came of running a module of `defineSpec` exports. */
export interface SpecModule {
  /** Its path, as the user gave it. */
  name: string;
  /** The absolute paths of it and of the project's files that it imported. */
  files: string[];
  /** By the names of the exports. */
  definitions: ReadonlyMap<string, SpecDefinition>;
  /** Why it has given none. */
  fault?: Issue;
}

/** Tells whether a location of specs is a module, and not a directory. */
export function isSpecModule(location: string): boolean {
  return /\.[cm]?[jt]sx?$/i.test(location) && disk.sortOf(location) !== "folder";
}

/** A module whose specs are not known. Like a spec that does not parse, it may claim any file. */
export function failedModule(name: string, message: string, hint?: string): SpecModule {
  const fault: Issue = { code: "spec", severity: "error", path: [], message, file: name };
  if (hint !== undefined) fault.hint = hint;
  return { name, files: [resolve(name)], definitions: new Map(), fault };
}

/** The types and checks of some modules, over those of the plugins. Throws if two specs differ in what a name is. */
export function registeredBy(modules: readonly SpecModule[], plugins: Registered): Registered {
  let types: Registered["types"] = {};
  let checks: Registered["checks"] = {};
  for (const { options } of modules.flatMap(({ definitions }) => [...definitions.values()])) {
    types = mergeRegistered("type", types, options.types);
    checks = mergeRegistered("check", checks, options.checks);
  }
  return { types: { ...plugins.types, ...types }, checks: { ...plugins.checks, ...checks } };
}

/** Adds the specs of a module to a catalog. Their paths start at `home`, where the program will run. */
export function addSpecModule(catalog: Catalog, { name, definitions, fault }: SpecModule, home: string): void {
  const file = { name, path: resolve(name), home: resolve(home), namesakes: [] };
  if (fault) catalog.add(name, new ExportedSource(name, file, { issues: [fault] }));
  for (const [exported, { spec }] of definitions)
    catalog.add(exported, new ExportedSource(exported, file, { value: copyOfSpec(spec), issues: [] }));
}

/** One export of a module. Its issues name the module, and have no line. */
class ExportedSource extends SpecSource {
  constructor(
    name: string,
    override readonly file: SpecFile,
    private readonly content: { value?: unknown; issues: Issue[] },
  ) {
    super(name);
  }

  protected override load(): { value?: unknown; issues: Issue[] } {
    return this.content;
  }

  protected override place(issue: Issue): Issue {
    return { ...super.place(issue), file: this.file.name };
  }
}
