import { IssueList } from "../base/issue-list.js";
import type { Issue } from "../base/issue.js";
import { formatPath, type Path, startsWith } from "../base/path.js";
import { plural } from "../base/text.js";
import type { Span } from "../formats/document.js";
import { blockOfItems } from "../rules/block.js";
import { sameValueRules } from "../rules/graph.js";
import { LIST } from "../rules/kind.js";
import { Rule } from "../rules/rule.js";
import { secretDepth } from "../rules/secrets.js";
import { findType } from "../rules/types/find-type.js";
import type { ValueType } from "../rules/types/value-type.js";
import { Validator } from "../validate/validator.js";
import { blame } from "./blame.js";
import { fileLayer, type FileOptions, type Input, readInput, Unusable } from "./file-layer.js";
import { type Frame, framesOf } from "./frames.js";
import { type Layer, traces } from "./layer.js";
import { merge } from "./merge.js";
import { type Environment, variableLayer } from "./variable-layer.js";

/** How to check the sources of one configuration. */
export interface CheckOptions extends FileOptions {
  /** The environment, if it is a layer. If it is not, a missing key whose rule has `env` passes. */
  env?: Environment | undefined;
  overrides?: unknown;
  disjoint?: boolean | undefined;
  partial?: boolean | undefined;
  /** The file is a list, and the spec is for each item. */
  each?: boolean | undefined;
  /** Also find the lines to show. */
  frames?: boolean | undefined;
  /** An empty list to collect the issues in. */
  issues?: IssueList | undefined;
}

/** What a check found. */
export interface Report {
  issues: IssueList;
  frames?: Map<Issue, Frame> | undefined;
}

/** What a check of files that were read whole found, and what it worked with. */
export interface LayersReport extends Report {
  /** Merged, with defaults. */
  value: unknown;
  /** The rule of `value`: that of a list, if the file holds records. */
  root: Rule;
  layers: Layer[];
}

const validator = new Validator();
const lists = new WeakMap<Rule, Rule>();

/** The rule of a list of records that each follow a spec. */
export function listRuleOf(record: Rule): Rule {
  let rule = lists.get(record);
  if (rule === undefined) {
    const list = {
      types: [findType("list") as ValueType],
      sure: LIST,
      kinds: LIST,
      takesNull: false,
      onList: blockOfItems(record),
    };
    lists.set(record, (rule = Object.assign(new Rule({}, record.at), list)));
  }
  return rule;
}

/** Reads files, merges them with the other sources, and validates the result. Throws `Unusable` for a file it cannot read. */
export function checkLayers(
  spec: Rule,
  inputs: readonly (Input & { optional?: boolean })[],
  options: CheckOptions,
): LayersReport {
  const { root, layers } = readLayers(spec, inputs, options);
  const issues = options.issues ?? new IssueList(options.limits.issues);
  const spans = new Map<Issue, Span>();
  const report = (found: Issue, among: readonly Layer[] = layers) => {
    if (!issues.shows(found) || found.file !== undefined || found.env !== undefined) return issues.add(found);
    const { issue, span } = blame(root, among, found);
    if (span && options.frames && issues.keeps(issue)) spans.set(issue, span);
    issues.add(issue);
  };

  for (const layer of layers) for (const issue of layer.issues) report(issue, [layer]);
  let value: unknown;
  // What is missing cannot be told while a file is unread.
  if (layers.every((layer) => layer.value !== undefined)) {
    const failed = layers.flatMap((layer) => layer.failed ?? []);
    value = validator.validate(root, mergeLayers(root, layers, options.disjoint ?? false, report), {
      limits: options.limits,
      partial: options.partial,
      noExist: options.noExist,
      excuseEnv: options.env === undefined,
      schemaKeyDepth: root === spec ? 0 : 1,
      folderOf: (path) => traces(root, layers, path).find(({ isWhole }) => isWhole)?.layer.file?.folder ?? "",
      report(issue) {
        if (issue.code !== "missing" || !failed.some((path) => startsWith(path, issue.path))) report(issue);
      },
    }).value;
  }
  const count = issues.errors + issues.warnings;
  const kept = options.frames && count > 0 ? issues.toArray() : undefined;
  const frames = kept && framesOf(root, layers, kept, spans, count <= Math.min(kept.length, options.limits.issues));
  return { issues, frames, value, root, layers };
}

function readLayers(spec: Rule, inputs: readonly (Input & { optional?: boolean })[], options: CheckOptions) {
  let root = options.each ? listRuleOf(spec) : spec;
  const layers: Layer[] = [];
  const isAlone = inputs.length === 1 && options.env === undefined;
  for (const input of inputs) {
    let read;
    try {
      read = readInput(input, options);
    } catch (error) {
      if (input.optional && error instanceof Unusable && error.isAbsent) continue;
      throw error;
    }
    if ("document" in read && read.document.records) {
      const documents = plural((read.document.value as unknown[] | undefined)?.length ?? 2, "document");
      if (!isAlone)
        throw new Unusable(
          input.name,
          "syntax",
          `the file has ${documents}, but a layer of a configuration must be one`,
        );
      root = listRuleOf(spec);
    }
    const layer = fileLayer(root, input, read, layers, options);
    layers.push(options.each && isBlank(layer) ? { ...layer, value: [] } : layer);
  }
  if (options.env && root === spec) {
    const layer = variableLayer(root, options.env, layers, options);
    if (layer.variables?.length || layer.issues.length || layer.failed?.length) layers.push(layer);
  }
  if (options.overrides !== undefined) layers.push({ value: options.overrides, issues: [] });
  return { root, layers };
}

/** An empty file has no records, while one that says `{}` is no list. */
function isBlank({ file, value }: Layer): boolean {
  if (!file || typeof value !== "object" || value === null || Array.isArray(value) || Object.keys(value).length > 0)
    return false;
  const { line, column } = file.document.locate([]).value;
  return file.document.lineText(line)[column - 1] !== "{";
}

function mergeLayers(
  root: Rule,
  layers: readonly Layer[],
  disjoint: boolean,
  report: (issue: Issue, among: Layer[]) => void,
): unknown {
  if (layers.length < 2) return layers.length === 0 ? {} : layers[0]?.value;
  const rules = sameValueRules([root]);
  return layers.reduce<unknown>((lower, layer, index) => {
    const onReplace = (whole: Path) => {
      const first = traces(root, layers.slice(0, index), whole).find(({ isWhole }) => isWhole)?.layer;
      const path = whole.slice(0, secretDepth(root, whole));
      const subject = `${path.length < whole.length ? "a key inside " : ""}${formatPath(path) || "the value"}`;
      const issue: Issue = { code: "duplicate", severity: "error", path, message: "" };
      const { file, line } = blame(root, first ? [first] : [], issue).issue;
      report(
        {
          ...issue,
          message: `${subject} is set by both ${file}:${line} and ${layer.file?.name}`,
          hint: "keep it in one file",
        },
        [layer],
      );
    };
    return merge(rules, lower, layer.value, disjoint && layer.file ? onReplace : undefined);
  }, undefined);
}
