import { basename, extname } from "node:path";
import { SpecError } from "../../base/errors.js";
import { joinWords, visible } from "../../base/text.js";
import { checkLayers, type Report } from "../../config/check-layers.js";
import { formatOf, holdsRecords } from "../../config/input.js";
import { schemaReferenceOf } from "../../config/project/schema-reference.js";
import { stackOfFile } from "../../config/project/stack.js";
import type { ChosenSpec, Workspace } from "../../config/project/workspace.js";
import type { DocumentFormat } from "../../formats/document.js";
import { detectFormat } from "../../formats/formats.js";
import type { SpecSource } from "../../link/spec-source.js";
import { describeLanguage } from "../../node/file-catalog.js";
import { isSpecFile } from "../../node/find-spec-files.js";
import { checkStream } from "../../records/check-stream.js";
import type { Rule } from "../../rules/rule.js";
import { SETTINGS } from "../../rules/spec.js";
import { hidePasswords } from "../../secrets/hide-passwords.js";
import { bufferHost } from "./buffers.js";
import type { OpenProject, Projects } from "./projects.js";
import type { SpecSet } from "./spec-set.js";
import { type Diagnostic, diagnosticOf, type Subject, whyUnchecked } from "./subject.js";

/** What checking one open file gave. */
export interface BufferResult {
  /** Left out if there is nothing to say of the file, not even that it is clean. */
  diagnostics?: Diagnostic[];
  /** More of them, for records, which are checked as a stream. */
  late?: Promise<Diagnostic[]>[];
  /** The file under each of its specs. */
  subjects: Subject[];
  /** The files that it was made from. */
  reads: Set<string>;
}

const NAME_PLUGIN = "name the plugin in the editor's settings for specdir";

let language: Rule | undefined;

/** Does for an open file what `check` or `lint` does. It never throws: what keeps it from checking is a diagnostic. */
export function checkBuffer(projects: Projects, file: string, editedLine?: number): BufferResult {
  const check = new BufferCheck(projects, file, editedLine);
  check.attempt(() => check.run());
  return check.result;
}

class BufferCheck {
  readonly result: BufferResult = { subjects: [], reads: new Set() };
  private readonly text: string;

  constructor(
    private readonly projects: Projects,
    private readonly file: string,
    private readonly editedLine: number | undefined,
  ) {
    this.text = projects.buffers.get(file) ?? "";
  }

  attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.report([whyUnchecked(this.file, error)]);
    }
  }

  run(): void {
    const { file } = this;
    const workspace = this.projects.workspaceOf(file, this.result.reads);
    const around = [...new Set([...workspace.above(file), ...workspace.own])];
    try {
      this.checkIn(workspace, around);
    } finally {
      // A spec's defaults file is read only once that spec is.
      for (const { specs } of around)
        for (const path of specs.origin.consulted?.keys() ?? []) this.result.reads.add(path);
    }
  }

  private checkIn(workspace: Workspace<OpenProject>, around: readonly OpenProject[]): void {
    const { file } = this;
    const owner = around.find(({ specs }) => specs.stamps.has(file));
    if (owner) return this.lint(owner.specs);

    // `app.ts` has no more than its stem in common with the spec `app`.
    const isMeant = ({ project, spec }: ChosenSpec) =>
      detectFormat(file) !== undefined || basename(file) === spec || project.claimantsOf(file).includes(spec);
    const chosen = workspace.choose(file).filter(isMeant);
    for (const one of chosen) this.attempt(() => this.check(one));
    if (chosen.length === 0) this.checkUnclaimed(around);
    // A broken spec shows its faults while it is closed too, as `check` would name them.
    const faults = around.flatMap((project) => project.faults);
    if (faults.length > 0 && this.result.diagnostics) this.report(faults.map((fault) => diagnosticOf(fault, file)));
  }

  private report(diagnostics: Diagnostic[]): void {
    this.result.diagnostics = [...(this.result.diagnostics ?? []), ...diagnostics];
  }

  private checkUnclaimed(around: readonly OpenProject[]): void {
    const { file, projects, result } = this;
    const faults = around.flatMap((project) => faultsThatMayClaim(project, file));
    if (faults.length > 0) return this.report([whyUnchecked(file, new SpecError(faults))]);

    const host = bufferHost(projects.buffers, result.reads);
    const reference = schemaReferenceOf(host, { name: file }, { limits: projects.settings.limits });
    if (reference === undefined) return;
    const chosen = projects.schemaOf(file, reference, result.reads);
    if (chosen) return this.check(chosen);
    // It is no error of the file's, and another server may well fetch that schema.
    const message = `the file is not checked: its schema is ${visible(hidePasswords(reference, true))}`;
    const hint = "specdir never uses the network: save it in a folder, and name that in the setting refs";
    this.report([{ code: "spec", severity: "note", path: [], file, message, hint }]);
  }

  private check({ project, spec }: ChosenSpec<OpenProject>): void {
    const { file, text, result, editedLine } = this;
    const { specs, host } = project;
    const { limits, note } = this.projects.settings;
    const stack = stackOfFile(project, spec, { name: file });
    if (specs.unregistered.size > 0) {
      const names = visible(joinWords([...specs.unregistered], "and"));
      note(
        specs.origin.home,
        `${names} will pass all values here, since no plugin is loaded unless you ${NAME_PLUGIN}`,
      );
    }
    const inFile = ({ issues }: Report) => issues.toArray().map((issue) => diagnosticOf(issue, file));
    const records = stack.inputs.find(holdsRecords);
    if (records?.name === file) {
      const input = { ...records, bytes: Buffer.from(text) };
      const streaming = checkStream(stack.root, input, formatOf(records), { host, limits });
      result.late = [...(result.late ?? []), streaming.then(inFile, (error) => [whyUnchecked(file, error)])];
      return this.report([]);
    }
    const given = { host, limits, tolerant: true, editedFile: file, editedLine };
    const report = Object.assign(checkLayers(stack, given), { stack, given });
    this.report(inFile(report));
    const format = report.layers.find((layer) => layer.file?.name === file)?.file?.format;
    const explain: Subject["explain"] = (path, content) => specs.explain(spec, path, content);
    if (format) result.subjects.push({ file, text, format, root: stack.root, specs, report, explain });
  }

  private lint(specs: SpecSet): void {
    const { file, text } = this;
    const { issues, passedOver } = specs.lint();
    const hint = `it passes all values here; ${NAME_PLUGIN}`;
    const notes = passedOver.map((issue): Diagnostic => ({ ...diagnosticOf(issue, file), severity: "note", hint }));
    const all = [...issues.map((issue) => diagnosticOf(issue, file)), ...notes];
    this.report(all.filter((one) => one.file === file));
    if (!isSpecFile(file) || text.length > this.projects.settings.limits.size) return;
    const root = (language ??= describeLanguage());
    const format = (detectFormat(extname(file)) ?? "jsonc") as DocumentFormat;
    const explain: Subject["explain"] = (path) => specs.explain(root, path);
    this.result.subjects.push({ file, text, format, root, specs, report: undefined, explain });
  }
}

/** The faults of the specs that would perhaps claim a file, if they could be read. */
function faultsThatMayClaim(project: OpenProject, file: string) {
  const { catalog, faults } = project;
  if (faults.length === 0) return [];
  const sources = catalog.names.map((name) => catalog.source(name));
  const mayClaim = (source: SpecSource) =>
    !hasWholeSettings(source) &&
    (detectFormat(file) || source.document?.text.includes(extname(file) || basename(file)));
  const suspects = sources.filter(mayClaim).map((source) => source.file?.name);
  return faults.filter((fault) => suspects.includes(fault.file));
}

/** While a rule is being typed, the settings above it still say which files are meant. */
function hasWholeSettings({ document, parsed }: SpecSource): boolean {
  if (parsed !== undefined || document?.value === undefined) return false;
  const { depth, node } = document.find([SETTINGS]);
  return depth === 1 && document.skipped.every(({ start, end }) => end < node.start || start > node.end);
}
