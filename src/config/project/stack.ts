import type { Issue } from "../../base/issue.js";
import { detectFormat, holdsVariables } from "../../formats/formats.js";
import type { Format } from "../../formats/document.js";
import type { DefaultsFile } from "../../link/spec-source.js";
import type { Rule } from "../../rules/rule.js";
import { OuterLayers, type OuterSources } from "../layers/outer-layers.js";
import type { Claim } from "./claim.js";
import { holdsRecords, type Input, readInput } from "../input.js";
import type { Project } from "./project.js";
import { SharedVariables } from "./shared-variables.js";
import type { StageFiles, Stages } from "./stages.js";
import { type Environment, lookUpIn } from "../layers/variable-layer.js";

/** The files of one configuration, with its spec. */
export interface Stack {
  root: Rule;
  /** Later ones win. */
  inputs: readonly Input[];
  /** The spec's `defaults_from`, which lies under them. */
  defaults?: DefaultsFile | undefined;
  /** Other files will lie on these, so that they need not be complete. */
  partial?: boolean | undefined;
  /** The names in the spec's `layers`, with the values that choose these files. */
  stage?: Environment | undefined;
  /** The sources over the files, if they have been read to choose the stage. */
  outer?: OuterLayers | undefined;
  /** Why the files cannot be loaded, such as a stage that has none. */
  issues?: Issue[] | undefined;
  /** The other specs that may read its variables. */
  shared?: SharedVariables | undefined;
  /** The layers from which the other sources have chosen its files. */
  stages?: Stages | undefined;
}

/** The stack of files that are named, and no others. */
export function stackOfFiles(project: Project, spec: string, inputs: readonly Input[]): Stack {
  const { catalog } = project;
  const root = catalog.root(spec, "deep");
  const { defaults } = catalog.source(spec);
  const format = root.block?.settings.file_format;
  const typed = format ? inputs.map((input) => withFormat(project, spec, input, format)) : inputs;
  return { root, defaults, inputs: typed, shared: new SharedVariables(project, spec, typed) };
}

/** A file with those that its spec's `layers` or `base` put around it. One that is checked alone, or as records, has none. */
export function stackOfFile(
  project: Project,
  spec: string,
  input: Input,
  { partial, each }: { partial?: boolean | undefined; each?: boolean | undefined } = {},
): Stack {
  const { host } = project;
  const alone = stackOfFiles(project, spec, [input]);
  const claim = project.claimOf(spec);
  if (!claim) return alone;
  const absolute = host.path.resolve(input.name);
  if (absolute === claim.defaults) return { ...alone, partial: true };
  if (claim.base.length + claim.layers.length === 0) return alone;
  const stages = project.stagesOf(claim);
  const role = input.bytes ? undefined : stages.roleOf(absolute);
  if (partial || each || input.bytes || alone.inputs.some(holdsRecords)) return alone;
  const inputOf = (path: string) => (path === absolute ? input : { name: host.nameOf(path) });
  if (role) {
    const isShared = role.layer.names.length === 0 && stages.names.length > 0;
    const values = isShared ? {} : (stages.all(role.stage)[0] ?? role.stage);
    const { stage, files, issues } = stages.filesOf(values, absolute);
    // A file that all stages share is checked with the shared files alone, so that no stage's mistakes are put on it.
    const inputs = files.filter(({ layer }) => !isShared || layer.names.length === 0).map(({ path }) => inputOf(path));
    return { ...stackOfFiles(project, spec, inputs), stage, partial: isShared, issues: isShared ? [] : issues };
  }
  const index = claim.base.indexOf(absolute);
  const under = index >= 0 ? claim.base.slice(0, index) : claim.matches(absolute) ? claim.base : [];
  const isBase = index >= 0 && project.filesOf(claim).some((other) => other !== absolute && !under.includes(other));
  return { ...stackOfFiles(project, spec, [...under, absolute].map(inputOf)), partial: isBase };
}

/** The stack of a spec's `layers` that the other sources choose; a name that they lack may be in a `.env` layer. */
export function stackOfSpec(project: Project, spec: string, sources: OuterSources): Stack {
  const { host } = project;
  const { limits } = sources;
  const claim = project.claimOf(spec);
  if (!claim?.layers.length) return stackOfFiles(project, spec, []);
  const stages = project.stagesOf(claim);
  const root = project.catalog.root(spec, "deep");
  const outer = new OuterLayers(root, sources);
  const stage = Object.fromEntries(stages.names.map((name) => [name, outer.lookUp(name)]));
  const unset = stages.names.filter((name) => stage[name] === undefined);
  const texts = new Map<string, string>();
  const encoding = root.block?.settings.encoding;
  for (const layer of unset.length > 0 ? stages.layers : []) {
    const path = layer.names.length === 0 ? (layer.fill({}) as string) : "";
    if (!holdsVariables(detectFormat(path)) || !host.sortOf(path)) continue;
    const file = readInput(host, { name: host.nameOf(path) }, { limits, encoding });
    if (!("document" in file) || file.document.value === undefined) continue;
    if (file.document.findings.length === 0) texts.set(path, file.document.text);
    for (const name of unset) stage[name] = lookUpIn(file.document.value as Environment, false)(name) ?? stage[name];
  }
  const stack = { ...stackOfStage(project, spec, stages.filesOf(stage), texts), stages };
  // Where the environment is no layer, the stage still is one.
  return sources.env ? { ...stack, outer } : stack;
}

/** The stack of each stage of a spec's `layers`. */
export function stacksOfStages(project: Project, claim: Claim): Stack[] {
  const stages = project.stagesOf(claim);
  const all = claim.layers.length === 0 ? [] : stages.all().map((stage) => stages.filesOf(stage));
  // Two stages are one where a fallback is also the name of a file.
  const distinct = new Map(
    all.toReversed().map((one) => [one.files.map(({ path }) => path).join("\0") + one.issues[0]?.file, one]),
  );
  return [...distinct.values()].reverse().map((one) => stackOfStage(project, claim.spec, one));
}

function stackOfStage(
  project: Project,
  spec: string,
  { stage, files, issues }: StageFiles,
  texts?: Map<string, string>,
): Stack {
  const inputs = files.map(({ path }) => ({ name: project.host.nameOf(path), read: texts?.get(path) }));
  return { ...stackOfFiles(project, spec, inputs), stage, issues };
}

/**
 * Gives a file its spec's `file_format`, unless a format was asked for. A name that tells another is believed, unless
 * both are JSON, or the spec's own files are all named in that one way.
 */
function withFormat(project: Project, spec: string, input: Input, format: Format): Input {
  const named = detectFormat(input.name);
  if (input.format !== undefined && input.format !== named) return input;
  const claim = project.claimOf(spec);
  const written = [...(claim?.globs ?? []), ...(claim?.layers ?? [])].filter((one) => !one.startsWith("!"));
  const formats = new Set(
    written.map((one) => detectFormat(one.replace(/\?$/, ""))).filter((one) => !holdsVariables(one)),
  );
  const isJson = (one: Format) => one === "json" || one === "jsonc";
  const wins =
    named === undefined || (isJson(named) && isJson(format)) || (formats.size === 1 && formats.has(named as never));
  return wins ? { ...input, format } : input;
}
