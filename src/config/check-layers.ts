import { isPlainDict } from "../base/dict.js";
import type { IssueList } from "../base/issue-list.js";
import type { Issue } from "../base/issue.js";
import { holdsVariables } from "../formats/formats.js";
import { settingsOf } from "../rules/rule.js";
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

/** Tells whether the options lay other sources over the files. */
export function addsLayers({ env, secretsDir, args, overrides }: CheckOptions): boolean {
  return (env ?? secretsDir ?? args ?? overrides) !== undefined;
}

/** Reads files, fills their placeholders, merges them with the other sources, and validates the result. Throws `Unusable`. */
export function checkLayers(stack: Stack, options: CheckOptions): LayersReport {
  const { limits, noExist, issues, compileAfter } = options;
  const own = readFiles(stack, options, stack.inputs.length === 1 && !addsLayers(options));
  const { root } = own;
  const holdsRecords = root !== stack.root;
  const under = holdsRecords || options.partial ? undefined : readDefaults(stack, options);
  const files = under?.files.concat(own.files) ?? own.files;
  const unread = under?.unread.concat(own.unread) ?? own.unread;
  const outer = stack.outer ?? new OuterLayers(stack.root, options, stack.stage);
  const expansions = settingsOf(root).expand ? new Expansions(stack.root, files, outer, limits) : undefined;

  const isUsed = (name: string) =>
    Boolean(expansions?.uses(name)) ||
    Object.hasOwn(stack.stage ?? {}, name) ||
    Boolean(stack.shared?.isForOthers(name));
  const reading = {
    isUsed,
    servesOthers: expansions !== undefined && files.some(({ format }) => !holdsVariables(format)),
    readFile: (folder: string, path: string) => outer.readFile(folder, path),
  };
  let layers = files.map((file) => {
    const { defaults } = stack;
    const filled = expansions?.byFile.get(file);
    if (!defaults || options.host.path.resolve(file.name) !== defaults.path)
      return fileLayer(root, file, reading, filled);
    return asDefaults(fileLayer(root, file, { ...reading, isDefaults: true }, filled), defaults);
  });
  if (options.each) layers = layers.map(emptyAsList);
  if (!holdsRecords) layers.push(...outer.layers.map((layer) => withoutUsedNames(layer, isUsed)));

  const partial = options.partial || stack.partial;
  const merging = { limits, noExist, issues, partial, compileAfter, defaults: expansions?.defaults };
  const loaded: LayersReport = new LayeredValue(root, layers, merging);
  for (const issue of unread) loaded.issues.add(issue);
  for (const [path, { layer, value }] of options.secretsDir === undefined ? [] : winnersOf(loaded.merged))
    if (layer.kind === "secrets") loaded.secrets.mark(value, path);
  for (const layer of layers) if (stack.shared) markSharedSecrets(loaded, layer, stack.shared);

  // What is missing cannot be told while a file is unread.
  if (unread.length === 0 && files.every(({ document }) => document.value !== undefined)) {
    expansions?.checkMerged(loaded);
    if (options.disjoint) reportOverlaps(loaded);
    loaded.validate(options.env === undefined, holdsRecords ? 1 : 0);
    expansions?.checkDefaults(loaded);
    if (stack.stages && !partial) reportOtherStage(loaded, stack.stages, stack.stage ?? {});
    const hasUnchecked = expansions !== undefined || files.some(({ document }) => document.unchecked.length > 0);
    if (hasUnchecked && loaded.issues.errors === 0) loaded.value = asWritten(loaded.value);
  } else loaded.reportLayers();
  if (options.frames && loaded.causes.size > 0) loaded.frames = framesOf(loaded, limits.issues);
  return loaded;
}

/** A variable that sets no key is not unknown if a placeholder or another spec has it. */
function withoutUsedNames(layer: Layer, isUsed: (name: string) => boolean): Layer {
  const findings = layer.findings.filter(
    ({ finding, entry }) => finding.code !== "unknown" || !isUsed(entry.name ?? ""),
  );
  return { ...layer, findings };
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
function asWritten(value: unknown): unknown {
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
