import { isPlainDict } from "../base/dict.js";
import type { IssueList } from "../base/issue-list.js";
import type { Issue } from "../base/issue.js";
import { holdsVariables } from "../formats/formats.js";
import { type Rule, settingsOf } from "../rules/rule.js";
import { Unchecked } from "../rules/stand-ins.js";
import { type Frame, framesOf } from "./frames.js";
import { LayeredValue, type LayerOptions } from "./layered-value.js";
import { fileLayer } from "./layers/file-layer.js";
import { type File, isWhole, type Layer, type Source } from "./layers/layer.js";
import { OuterLayers, type OuterSources } from "./layers/outer-layers.js";
import { asDefaults, readDefaults, readFiles, type ReadFilesOptions } from "./layers/read-files.js";
import type { Environment } from "./layers/variable-layer.js";
import { merge } from "./merge/merge.js";
import { replaceParts } from "./merge/replace-parts.js";
import { nodesOf, originIn, winnersOf } from "./merge/trace.js";
import { reportOtherStage } from "./project/other-stage.js";
import type { SharedVariables } from "./project/shared-variables.js";
import type { Stack } from "./project/stack.js";
import { Expansions } from "./variables/expand.js";
import { reportUnfilled } from "./variables/unfilled.js";

/** How to check the sources of one configuration. */
export interface CheckOptions extends LayerOptions, ReadFilesOptions, OuterSources {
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

/** The sources of a stack, before they are layers. `root` is the rule of a list if the file holds records. */
interface ReadSources {
  root: Rule;
  files: readonly File[];
  outer: OuterLayers;
  expansions: Expansions | undefined;
}

/** Tells whether the options lay other sources over the files. */
export function addsLayers({ env, secretsDir, args, overrides }: CheckOptions): boolean {
  return (env ?? secretsDir ?? args ?? overrides) !== undefined;
}

/** Reads files, fills their placeholders, merges them with the other sources, and validates the result. Throws `Unusable`. */
export function checkLayers(stack: Stack, options: CheckOptions): LayersReport {
  const { limits, noExist, issues, compileAfter } = options;
  const { root, files, unread } = readStack(stack, options);
  const holdsRecords = root !== stack.root;
  const outer = stack.outer ?? new OuterLayers(stack.root, options, stack.stage);
  const expansions = settingsOf(root).expand ? new Expansions(stack.root, files, outer, limits) : undefined;
  const layers = layersOf(stack, { root, files, outer, expansions }, options);

  const partial = options.partial || stack.partial;
  const merging = { limits, noExist, issues, partial, compileAfter, defaults: expansions?.defaults };
  const loaded: LayersReport = new LayeredValue(root, layers, merging);
  for (const issue of unread) loaded.issues.add(issue);
  if (options.secretsDir !== undefined) markMountedSecrets(loaded);
  if (stack.shared) for (const layer of layers) markSharedSecrets(loaded, layer, stack.shared);

  // What is missing cannot be told while a file is unread.
  if (unread.length === 0 && files.every(({ document }) => document.value !== undefined)) {
    expansions?.checkMerged(loaded);
    if (options.disjoint) reportOverlaps(loaded);
    loaded.validate(options.env === undefined, holdsRecords ? 1 : 0);
    if (expansions) expansions.checkDefaults(loaded);
    else reportUnfilled(loaded);
    if (stack.stages && !partial) reportOtherStage(loaded, stack.stages, stack.stage ?? {});
    const hasUnchecked = expansions !== undefined || files.some(({ document }) => document.unchecked.length > 0);
    if (hasUnchecked && loaded.issues.errors === 0) loaded.value = withoutMarks(loaded.value);
  } else loaded.reportLayers();
  if (options.frames && loaded.causes.size > 0) loaded.frames = framesOf(loaded, limits.issues);
  return loaded;
}

/** Reads the files of a stack, and the defaults file under them. Records and a partial file have none. */
function readStack(stack: Stack, options: CheckOptions): { root: Rule; files: File[]; unread: Issue[] } {
  const isAlone = stack.inputs.length === 1 && !addsLayers(options);
  const own = readFiles(stack, options, isAlone);
  if (stack.defaults === undefined || own.root !== stack.root || options.partial) return own;
  const under = readDefaults(stack, options);
  return { root: own.root, files: [...under.files, ...own.files], unread: [...under.unread, ...own.unread] };
}

/** The layers of the files, and then those of the other sources, which records do not have. */
function layersOf(stack: Stack, { root, files, outer, expansions }: ReadSources, options: CheckOptions): Layer[] {
  const { defaults, shared, stage = {} } = stack;
  const isUsed = (name: string) =>
    Boolean(expansions?.uses(name) || Object.hasOwn(stage, name) || shared?.isForOthers(name, textsOf(files)));
  const servesOthers = expansions !== undefined && files.some(({ format }) => !holdsVariables(format));
  const readFile = (folder: string, path: string) => outer.readFile(folder, path);
  const layers: Layer[] = [];
  for (const file of files) {
    const isDefaults = defaults !== undefined && options.host.path.resolve(file.name) === defaults.path;
    const layer = fileLayer(root, file, { isUsed, servesOthers, readFile }, expansions?.byFile.get(file));
    layers.push(isDefaults ? asDefaults(layer, defaults) : options.each ? emptyAsList(layer) : layer);
  }
  if (root === stack.root) for (const layer of outer.layers) layers.push(withoutUsedNames(layer, isUsed));
  return layers;
}

function textsOf(files: readonly File[]): string[] {
  return files.map(({ document }) => document.text);
}

/** A variable that sets no key is not unknown if a placeholder or another spec has it. */
function withoutUsedNames(layer: Layer, isUsed: (name: string) => boolean): Layer {
  const findings = layer.findings.filter(
    ({ finding, entry }) => finding.code !== "unknown" || !isUsed(entry.name ?? ""),
  );
  return { ...layer, findings };
}

function markMountedSecrets({ merged, secrets }: LayeredValue): void {
  for (const [path, { layer, value }] of winnersOf(merged)) if (layer.kind === "secrets") secrets.mark(value, path);
}

/** In a `.env` file that has more than this spec's keys, or a broken line, the secrets of the other specs count too. */
function markSharedSecrets({ secrets }: LayeredValue, { file, entries }: Layer, shared: SharedVariables): void {
  if (!file || !holdsVariables(file.format)) return;
  const { value = {}, findings } = file.document;
  const own = new Set(entries.filter(({ parts }) => !parts).map(({ name }) => name));
  const isAllOwn = findings.length === 0 && Object.keys(value as Environment).every((name) => own.has(name));
  const theirs = isAllOwn ? undefined : shared.secretsAmong(value as Environment);
  if (theirs) secrets.mark(theirs);
}

/** A program gets the value under a tag, not the mark that let it pass. */
export function withoutMarks(value: unknown): unknown {
  return replaceParts(value, (part) => (part instanceof Unchecked ? part.written : part));
}

/** An empty file has no records, while one that says `{}` is no list. */
function emptyAsList(layer: Layer): Layer {
  const { value, text, tree } = (layer.file as File).document;
  const isEmpty =
    typeof value === "object" && value !== null && !Array.isArray(value) && Object.keys(value).length === 0;
  return isEmpty && text[tree.start] !== "{" ? { ...layer, entries: [{ path: [], value: [] }] } : layer;
}

/** Reports each key that two files set. */
function reportOverlaps(loaded: LayeredValue): void {
  const files = loaded.layers.filter(({ file, isDefaults }) => file && !isDefaults);
  const merges = (source: Source) => !isWhole(source) || isPlainDict(source.value);
  for (const [path, { sources }] of nodesOf(merge(loaded.root, files, () => {}))) {
    for (const [index, later] of sources.entries()) {
      const earlier = sources[index - 1];
      if (!earlier || earlier.layer === later.layer || (merges(earlier) && merges(later))) continue;
      const message = `is set by both ${placeOf(earlier)} and ${later.layer.file?.name}`;
      loaded.report({ code: "duplicate", path, isAboutKey: true, message, hint: "keep it in one file" }, later);
    }
  }
}

function placeOf(source: Source): string {
  const origin = originIn(source);
  return "file" in origin ? `${origin.file}:${origin.line}` : "an earlier layer";
}
