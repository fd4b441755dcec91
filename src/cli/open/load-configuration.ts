import { checkLayers, type LayersReport } from "../../config/check-layers.js";
import type { Project } from "../../config/project/project.js";
import { stackOfFile, stackOfFiles, stackOfSpec } from "../../config/project/stack.js";
import { disk } from "../../node/disk.js";
import { chooseSpec, layeredSpec, noSpecFor, openWorkspace } from "./open-workspace.js";
import { type CommonOptions, parseLimits } from "../command.js";
import { inputsOf, type ReadingOptions, type SourceOptions, sourcesOf } from "./inputs.js";
import { createReporter } from "../report/create-reporter.js";
import type { Terminal } from "../terminal.js";

/** The flags of a command that loads one configuration. */
export interface LoadFlags extends ReadingOptions, SourceOptions, CommonOptions {
  spec?: string;
  env?: boolean;
  disjoint?: boolean;
  partial?: boolean;
  exist: boolean;
  /** The secrets leave the command. */
  reveal?: boolean;
}

/** Loads the files that are named, or else a spec's `layers`, and prints the issues; `undefined` if one is an error. */
export async function loadConfiguration(
  files: readonly string[],
  options: LoadFlags,
  terminal: Terminal,
  advice: string,
): Promise<(LayersReport & { environment: Terminal["env"] }) | undefined> {
  const limits = parseLimits(options);
  const sources = sourcesOf(options);
  const workspace = await openWorkspace(options, files, terminal);
  const inputs = await inputsOf(files, options, terminal, limits.size);
  const [first] = inputs;
  const wanted = options.spec ?? (first ? undefined : layeredSpec(workspace.own[0] as Project, advice));
  const choice = chooseSpec(workspace, inputs, wanted);
  if (choice === undefined) throw noSpecFor(workspace, first?.name ?? "");

  const { project, spec } = choice;
  const { encoding, yaml, disjoint, partial } = options;
  const named = inputs.length === 1 && first ? stackOfFile(project, spec, first, options) : undefined;
  // The stage of a file that is named is that file's, whatever the environment says.
  const stage = Object.entries(named?.stage ?? {}).filter(([, text]) => text);
  const names = { ...terminal.env, ...Object.fromEntries(stage) };
  const env = options.env === false ? undefined : names;
  const reading = { host: disk, limits, encoding, yaml, keepOrder: true };
  const opening = { noExist: !options.exist, needsSecrets: options.reveal };
  const checking = { ...sources, ...reading, ...opening, names, env, disjoint, partial, frames: true };
  const stack = named ?? (first ? stackOfFiles(project, spec, inputs) : stackOfSpec(project, spec, checking));
  const report = checkLayers({ ...stack, partial: false }, checking);
  createReporter("pretty", terminal.err, terminal.env).issues(report.issues.toArray(), report.frames);
  return report.issues.errors > 0 ? undefined : Object.assign(report, { environment: names });
}
