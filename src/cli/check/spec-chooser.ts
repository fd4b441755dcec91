import { lstatSync } from "node:fs";
import { dirname, parse, resolve } from "node:path";
import { type Input, unreadable } from "../../config/input.js";
import { Project } from "../../config/project/project.js";
import { schemaReferenceOf } from "../../config/project/schema-reference.js";
import type { ChosenSpec, Workspace } from "../../config/project/workspace.js";
import { detectFormat } from "../../formats/formats.js";
import { disk } from "../../node/disk.js";
import { isSpecFile } from "../../node/find-spec-files.js";
import { repositoryRoot } from "../../node/repository.js";
import { hidePasswords } from "../../secrets/hide-passwords.js";
import { Failure } from "../command.js";
import { chooseSpecs, noSpecFor } from "../open/open-workspace.js";
import { printNote } from "../terminal.js";
import type { CheckRun } from "./check-targets.js";

/** Says what checks each file: the specs of its project, or else the JSON Schema that it names. */
export class SpecChooser {
  /** By the folder and the reference, since many files name one schema. */
  private readonly schemas = new Map<string, Promise<ChosenSpec | undefined>>();
  /** The projects that were made of those schemas. */
  readonly imported: Project[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly run: CheckRun,
  ) {}

  /** Tells whether a file is one of the specs, and so nothing to check or to skip. */
  isSpec(name: string): boolean {
    if (!isSpecFile(name)) return false;
    const { workspace } = this;
    const projects = [...workspace.own, ...workspace.above(name)];
    return detectFormat(name) === undefined || projects.some((project) => project.isMadeOf(resolve(name)));
  }

  /** Tells whether a file that was found in a folder is one to check. */
  isWanted(name: string): boolean {
    const { format, spec } = this.run.flags;
    if (this.isSpec(name)) return false;
    const input = { name, format: detectFormat(name) ?? format };
    const [chosen] = chooseSpecs(this.workspace, [input], spec);
    if (chosen === undefined) return this.referenceOf(input) !== undefined;
    return input.format !== undefined || isClaimed(chosen, name);
  }

  /** The specs of a file, or of the layers of one configuration; `undefined` if there are none. */
  bySpecs(inputs: readonly Input[]): ChosenSpec[] | undefined {
    const { spec, skipUnmatched } = this.run.flags;
    const chosen = chooseSpecs(this.workspace, inputs, spec);
    const [first] = chosen;
    if (first === undefined) return undefined;
    const { name, format } = inputs[0] as Input;
    if (!skipUnmatched || spec !== undefined || format !== undefined) return chosen;
    // `service.md` has no more than its stem in common with the spec `service`.
    const isNamesake = parse(name).ext !== "" && parse(name).name === first.spec;
    return isNamesake && !isClaimed(first, name) ? undefined : chosen;
  }

  /** The schema that the files name. Throws if there is none, unless such files are to be skipped. */
  async bySchema(inputs: readonly Input[]): Promise<ChosenSpec[]> {
    const { flags, tally, terminal } = this.run;
    const first = inputs[0] as Input;
    if (!first.bytes) refuseAbsent(first.name);
    for (const input of flags.spec === undefined ? inputs : []) {
      const reference = this.referenceOf(input);
      if (reference === undefined) continue;
      if (flags.skipUnmatched && isUninstalled(input.name, reference)) {
        printNote(terminal, `${input.name} is not checked: it names the schema ${reference}, which is not installed`);
        continue;
      }
      const chosen = await this.open(input.name, reference);
      if (chosen) return [chosen];
      const cause = `${input.name} names the schema ${hidePasswords(reference, true)}, and specdir never uses the network`;
      const advice = "save that schema in a folder, and name the folder with --refs";
      if (!flags.skipUnmatched) throw new Failure(`${cause}: ${advice}, or pass over the file with --skip-unmatched`);
      printNote(terminal, `${cause}: to check the file, ${advice}`);
    }
    if (!flags.skipUnmatched) throw noSpecFor(this.workspace, first.name);
    tally.skipped += inputs.length;
    return [];
  }

  private referenceOf(input: Input): string | undefined {
    const { flags, limits } = this.run;
    return schemaReferenceOf(disk, input, { limits, encoding: flags.encoding, yaml: flags.yaml });
  }

  private open(file: string, reference: string): Promise<ChosenSpec | undefined> {
    const identity = reference.includes("://") ? reference : resolve(dirname(file), reference);
    if (!this.schemas.has(identity)) this.schemas.set(identity, this.import(file, reference));
    return this.schemas.get(identity) as Promise<ChosenSpec | undefined>;
  }

  private async import(file: string, reference: string): Promise<ChosenSpec | undefined> {
    const { flags, limits, terminal } = this.run;
    const { openNamedSchema } = await import("../open/named-schema.js");
    const options = { host: disk, limits, root: repositoryRoot(resolve()), refs: flags.refs ?? [] };
    const opened = openNamedSchema(file, reference, { ...options, terminal });
    if (opened === undefined) return undefined;
    const project = new Project(opened.catalog, disk);
    this.imported.push(project);
    return { project, spec: opened.spec };
  }
}

function isClaimed({ project, spec }: ChosenSpec, file: string): boolean {
  return project.claimOf(spec)?.matches(resolve(file)) || project.claimantsOf(file).includes(spec);
}

/** A schema in `node_modules` is there only once the packages are installed. */
function isUninstalled(file: string, reference: string): boolean {
  const packages = /^(?:\.\.?\/)*node_modules(?=\/)/.exec(reference)?.[0];
  return packages !== undefined && disk.sortOf(resolve(dirname(file), packages)) === undefined;
}

/** A mistyped name is no file without a spec. */
function refuseAbsent(file: string): void {
  try {
    lstatSync(file);
  } catch (error) {
    throw unreadable(file, error);
  }
}
