import { basename, sep } from "node:path";
import { SpecError } from "../../base/errors.js";
import type { Issue, Severity } from "../../base/issue.js";
import type { Path } from "../../base/path.js";
import { causeOf } from "../../base/system-error.js";
import { joinWords, visible } from "../../base/text.js";
import { checkLayers, type CheckOptions, type LayersReport, type Report } from "../../config/check-layers.js";
import type { Host } from "../../config/host.js";
import { formatOf, holdsRecords, Unusable } from "../../config/input.js";
import { type Stack, stackOfFile } from "../../config/project/stack.js";
import type { Explanation } from "../../docs/explain.js";
import type { DocumentFormat } from "../../formats/document.js";
import { detectFormat } from "../../formats/formats.js";
import { describeLanguage } from "../../node/file-catalog.js";
import { checkStream } from "../../node/stream/check-stream.js";
import type { Rule } from "../../rules/rule.js";
import { bufferHost, isSpecFile, type SpecSet } from "./spec-set.js";
import type { Projects } from "./projects.js";

/** An issue, in the file that it stands in. */
export interface Diagnostic extends Omit<Issue, "severity"> {
  file: string;
  severity: Severity | "note";
  /** The faults of a spec that keep the file from being checked. */
  causes?: Diagnostic[];
}

/** An issue as a diagnostic; one without a place belongs to the file that was checked. */
export function diagnosticOf(issue: Issue, file: string): Diagnostic {
  return { ...issue, file: issue.file ?? file };
}

/** The diagnostic for what a check has thrown, so that a file that was not checked never looks clean. */
export function whyUnchecked(file: string, error: unknown): Diagnostic {
  if (error instanceof Unusable && error.issue.file === file) return diagnosticOf(error.issue, file);
  const issues = error instanceof SpecError ? error.issues : error instanceof Unusable ? [error.issue] : [];
  const [first] = issues;
  const where =
    first?.file === undefined ? "" : `${visible(basename(first.file))}${first.line ? `:${first.line}` : ""}: `;
  const message = `the file cannot be checked: ${where}${first?.message ?? visible(causeOf(error))}`;
  const causes = issues.flatMap((issue) => (issue.file === undefined ? [] : diagnosticOf(issue, file)));
  return { code: first?.code ?? "limit", severity: "error", path: [], message, file, causes };
}

/** An open file that has a spec, with all that the features ask about it. */
export interface Subject {
  /** Absolute. */
  file: string;
  text: string;
  format: DocumentFormat;
  /** The rule of one document of the file. */
  root: Rule;
  /** Those of its project. */
  specs: SpecSet;
  /** The file in its stack of layers, with what the check was given. A `.spec` file has none. */
  report: (LayersReport & { stack: Stack; given: CheckOptions }) | undefined;
  /** The entry of a key. The tags in `content` choose among the alternatives of a union. */
  explain(path: Path, content: unknown): Explanation | undefined;
}

/** What checking one open file gave. */
export interface BufferResult {
  /** Left out if the file has no spec. */
  diagnostics?: Diagnostic[];
  /** In their place for records, which are checked as a stream. */
  late?: Promise<Diagnostic[]>;
  subject?: Subject | undefined;
  /** The layers that it was made from. */
  reads: ReadonlySet<string>;
}

const REMEDY = "name the plugin in the editor's settings for specdir";

let language: Rule | undefined;

/** Does for an open file what `check` or `lint` does. It never throws: what keeps it from checking is a diagnostic. */
export function checkBuffer(projects: Projects, file: string, editedLine?: number): BufferResult {
  const reads = new Set<string>();
  const host = bufferHost(projects.buffers, reads);
  try {
    return {
      reads,
      ...((isSpecFile(file) ? lintSpec(projects, host, file) : undefined) ??
        checkFile(projects, host, file, editedLine)),
    };
  } catch (error) {
    return { reads, diagnostics: [whyUnchecked(file, error)] };
  }
}

function checkFile(
  projects: Projects,
  host: Host,
  file: string,
  editedLine: number | undefined,
): Omit<BufferResult, "reads"> {
  const choice = isSpecFile(file) ? undefined : projects.workspaceOf(file, host).choose(file);
  if (choice === undefined) return {};
  const { project, spec } = choice;
  const { specs } = project;
  const { limits, note } = projects.settings;
  const text = projects.buffers.get(file) ?? "";
  // `app.ts` has no more than its stem in common with the spec `app`.
  if (detectFormat(file) === undefined && !project.claimantOf(file) && basename(file) !== spec) return {};
  const stack = stackOfFile(project, spec, { name: file });
  if (specs.unregistered.size > 0) {
    const names = visible(joinWords([...specs.unregistered], "and"));
    note(
      specs.directories.join(),
      `${names} will pass all values here, since no plugin is loaded unless you ${REMEDY}`,
    );
  }
  const inFile = ({ issues }: Report) => issues.toArray().map((one) => diagnosticOf(one, file));
  const records = stack.inputs.find(holdsRecords);
  if (records?.name === file) {
    const streaming = checkStream(stack.root, { ...records, bytes: Buffer.from(text) }, formatOf(records), {
      host,
      limits,
    });
    return { late: streaming.then(inFile, (error) => [whyUnchecked(file, error)]) };
  }
  const given = { host, limits, tolerant: true, editedFile: file, editedLine };
  const report = Object.assign(checkLayers(stack, given), { stack, given });
  const format = report.layers.find((layer) => layer.file?.name === file)?.file?.format;
  const explain: Subject["explain"] = (path, content) => specs.explain(spec, path, content);
  return {
    diagnostics: inFile(report),
    subject: format && { file, text, format, root: stack.root, specs, report, explain },
  };
}

function lintSpec(projects: Projects, host: Host, file: string): Omit<BufferResult, "reads"> | undefined {
  const workspace = projects.workspaceOf(file, host);
  const { specs } =
    [...workspace.above(file), ...workspace.own].find((project) =>
      project.specs.directories.some((directory) => file.startsWith(directory + sep)),
    ) ?? {};
  if (specs === undefined) return undefined;
  const { issues, passedOver } = specs.lint();
  const notes = passedOver.map((issue): Diagnostic => ({
    ...diagnosticOf(issue, file),
    severity: "note",
    hint: `it passes all values here; ${REMEDY}`,
  }));
  const diagnostics = [...issues.map((issue) => diagnosticOf(issue, file)), ...notes].filter(
    (one) => one.file === file,
  );
  const text = projects.buffers.get(file) ?? "";
  const root = (language ??= describeLanguage());
  const explain: Subject["explain"] = (path) => specs.explain(root, path);
  const isSmall = text.length <= projects.settings.limits.size;
  return {
    diagnostics,
    subject: isSmall ? { file, text, format: "jsonc", root, specs, report: undefined, explain } : undefined,
  };
}
