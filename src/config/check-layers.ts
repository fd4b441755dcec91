import type { IssueList } from "../base/issue-list.js";
import type { Issue } from "../base/issue.js";
import type { Rule } from "../rules/rule.js";
import { Unchecked } from "../rules/unchecked.js";
import { argsLayer } from "./layers/args-layer.js";
import { expandFiles, checkExpansions } from "./variables/expand.js";
import { fileLayer, type FileOptions } from "./layers/file-layer.js";
import { type Frame, framesOf } from "./frames.js";
import { readSecret } from "./input.js";
import { type Layer, layerOf } from "./layers/layer.js";
import { LayeredValue, type LayerOptions } from "./layered-value.js";
import { reportBlankSections, reportOverlaps, withoutBlankSections } from "./merge/overlaps.js";
import { type ReadFilesOptions, readFiles } from "./layers/read-files.js";
import { replaceParts } from "./merge/replace-parts.js";
import { secretsLayer } from "./layers/secrets-layer.js";
import type { Stack } from "./project/stack.js";
import { type Environment, lookUpIn, seemsMeant, unknownVariable, variableLayer } from "./layers/variable-layer.js";
import { winnersOf } from "./merge/winners.js";

/** How to check the sources of one configuration. */
export interface CheckOptions extends LayerOptions, ReadFilesOptions {
  /** The environment, if it is a layer. If it is not, a missing key whose rule has `env` passes. */
  env?: Environment | undefined;
  /** The environment for placeholders; `env` if left out. With neither, a value that needs it passes unchecked. */
  names?: Environment | undefined;
  secretsDir?: string | undefined;
  args?: readonly string[] | undefined;
  /** What stands before the path of a flag in issues. */
  argLead?: string | undefined;
  overrides?: unknown;
  disjoint?: boolean | undefined;
  /** Also find the lines to show. */
  frames?: boolean | undefined;
}

/** What a check found. */
export interface Report {
  issues: IssueList;
  frames?: Map<Issue, Frame> | undefined;
}

/** What a check of files that were read whole found, and what it worked with. */
export type LayersReport = LayeredValue & Report;

/** Tells whether the options lay other sources over the files. */
export function addsLayers({ env, secretsDir, args, overrides }: CheckOptions): boolean {
  return (env ?? secretsDir ?? args ?? overrides) !== undefined;
}

/** Reads files, fills their placeholders, merges them with the other sources, and validates the result. Throws `Unusable`. */
export function checkLayers(stack: Stack, options: CheckOptions): LayersReport {
  const { host, limits, env, names = env } = options;
  const settings = stack.root.block?.settings;
  const { root, files, unread } = readFiles(stack, options, stack.inputs.length === 1 && !addsLayers(options));
  const expanded = settings?.expand
    ? expandFiles(files, lookUpIn(names ?? stack.stage ?? {}, host.isWindows), limits)
    : undefined;

  const reading = {
    limits,
    servesOthers: expanded !== undefined && files.some(({ format }) => format !== "env"),
    isUsed: (name: string) => Boolean(expanded?.names.has(name)) || Object.hasOwn(stack.stage ?? {}, name),
    readFile: (folder: string, path: string) =>
      options.noExist ? undefined : readSecret(host, host.path.resolve(folder, path), limits),
  };
  let layers = files.map((file) => fileLayer(root, file, reading, expanded?.byFile.get(file)));
  const isReadable = unread.length === 0 && layers.every(({ file }) => file?.document.value !== undefined);
  if (options.each) layers = layers.map(withoutRecords);
  if (root === stack.root && (stack.stage || addsLayers(options)))
    layers.push(...otherLayers(root, stack, options, reading));
  if (layers.length > 1 && settings?.empty === "absent") layers = withoutBlankSections(root, layers);

  const loaded: LayersReport = new LayeredValue(root, layers, options, options.partial || stack.partial);
  for (const issue of unread) loaded.issues.add(issue);
  if (options.secretsDir !== undefined)
    for (const [path, { layer, value }] of winnersOf(loaded.merged))
      if (layer.kind === "secrets") loaded.secrets.mark(value, path);
  // What is missing cannot be told while a file is unread.
  if (isReadable) {
    if (expanded) checkExpansions(loaded, expanded, names !== undefined);
    if (files.length > 1) (options.disjoint ? reportOverlaps : reportBlankSections)(loaded);
    loaded.validate(env === undefined, root === stack.root ? 0 : 1);
    if ((expanded || settings?.yaml_tags === "unchecked") && loaded.issues.errors === 0)
      loaded.value = asWritten(loaded.value);
  } else loaded.reportLayers();
  if (options.frames && loaded.causes.size > 0) loaded.frames = framesOf(loaded, limits.issues);
  return loaded;
}

function otherLayers(
  root: Rule,
  { stage }: Stack,
  { host, limits, env, secretsDir, args, argLead, overrides }: CheckOptions,
  { isUsed, readFile }: FileOptions,
): Layer[] {
  const layers: Layer[] = [];
  if (secretsDir !== undefined) layers.push(secretsLayer(root, secretsDir, host, limits));
  // A stage is loaded only where its variables have these values, so they set their keys even without the environment.
  const variables = env ?? stage;
  if (variables) {
    const ignoresCase = host.isWindows;
    const unknown = (name: string) =>
      seemsMeant(root, name, ignoresCase) && !isUsed(name) ? unknownVariable(root, name, false) : undefined;
    layers.push(variableLayer(root, variables, { ignoresCase, unknown, readFile: (path) => readFile("", path) }));
  }
  if (args) layers.push(argsLayer(root, args, argLead));
  if (overrides !== undefined) layers.push(layerOf("overrides", overrides));
  return layers;
}

/** A program gets the value under a tag, not the mark that let it pass. */
function asWritten(value: unknown): unknown {
  return replaceParts(value, (part) => (part instanceof Unchecked ? part.written : part));
}

/** An empty file has no records, while one that says `{}` is no list. */
function withoutRecords(layer: Layer): Layer {
  const { value, text, tree } = (layer.file as NonNullable<Layer["file"]>).document;
  const isEmpty =
    typeof value === "object" && value !== null && !Array.isArray(value) && Object.keys(value).length === 0;
  return isEmpty && text[tree.start] !== "{" ? { ...layer, entries: [{ path: [], value: [] }] } : layer;
}
