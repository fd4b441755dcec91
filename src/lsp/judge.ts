import { basename, sep } from "node:path";
import { joinWords, visible } from "../base/text.js";
import { checkLayers, type Report } from "../config/check-layers.js";
import type { Host } from "../config/host.js";
import { formatOf, holdsRecords } from "../config/input.js";
import { stackOfFile } from "../config/project/stack.js";
import { detectFormat } from "../formats/formats.js";
import { describeLanguage } from "../node/file-catalog.js";
import { checkStream } from "../node/stream/check-stream.js";
import type { Rule } from "../rules/rule.js";
import { bufferHost, isSpecFile } from "./buffer-host.js";
import { type Diagnostic, diagnosticOf, whyUnchecked } from "./diagnostic.js";
import type { Projects } from "./projects.js";
import type { Subject } from "./subject.js";

/** What checking one open file gave. */
export interface Verdict {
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
export function judge(projects: Projects, file: string, editedLine?: number): Verdict {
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
): Omit<Verdict, "reads"> {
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

function lintSpec(projects: Projects, host: Host, file: string): Omit<Verdict, "reads"> | undefined {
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
