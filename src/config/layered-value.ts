import type { Finding } from "../base/finding.js";
import { IssueList } from "../base/issue-list.js";
import type { Issue } from "../base/issue.js";
import type { Limits } from "../base/limits.js";
import { nestedAt, type Path, startsWith } from "../base/path.js";
import { joinWords } from "../base/text.js";
import { requiredOf } from "../rules/alternatives.js";
import { rulesAt } from "../rules/graph.js";
import type { Rule } from "../rules/rule.js";
import { HIDDEN } from "../secrets/hide-passwords.js";
import { redactFinding } from "../secrets/redact-finding.js";
import { Secrets } from "../secrets/secrets.js";
import { issueOfRedacted } from "../validate/to-issue.js";
import { Validator } from "../validate/validator.js";
import { type Layer, layerOf, type Source, sourceOf, writtenPath } from "./layers/layer.js";
import { holdsNestedDefault } from "./merge/block-defaults.js";
import { merge, type Merged } from "./merge/merge.js";
import { moveKeys } from "./merge/move-keys.js";
import { type Trace, trace } from "./merge/trace.js";
import { variablesOf } from "./variables/variables.js";

/** How to check merged layers. */
export interface LayerOptions {
  limits: Readonly<Limits>;
  /** No `missing` issues and no defaults. */
  partial?: boolean | undefined;
  /** `:exist` types do not look on disk, and a secret's `NAME_FILE` is not opened. */
  noExist?: boolean | undefined;
  /** The defaults whose placeholders have been filled. */
  defaults?: ReadonlyMap<Rule, unknown> | undefined;
  /** How often a block is interpreted before it gets generated code. */
  compileAfter?: number | undefined;
  /** An empty list to collect the issues in. */
  issues?: IssueList | undefined;
}

/** What an issue was made from. */
export interface Cause {
  finding: Finding;
  /** The part of a layer that holds the value; for a key that is missing, the nearest part. */
  source: Source | undefined;
}

const validator = new Validator();

/** Layers that have been merged, with their issues. */
export class LayeredValue {
  readonly layers: readonly Layer[];
  readonly issues: IssueList;
  /** Of each issue that is kept. */
  readonly causes = new Map<Issue, Cause>();
  readonly merged: Merged;
  readonly partial: boolean | undefined;
  /** With its defaults. `undefined` until it has been validated. */
  value: unknown;
  /** It knows the secrets of all layers, also those that were overridden. */
  readonly secrets: Secrets;
  private readonly isData: boolean;
  private readonly pending: [Finding, Source][] = [];

  constructor(
    readonly root: Rule,
    layers: readonly Layer[],
    private readonly options: LayerOptions,
  ) {
    this.partial = options.partial;
    this.layers = root.top?.moves.length ? layers.map((layer) => moveKeys(root, layer)) : layers;
    this.issues = options.issues ?? new IssueList(options.limits.issues);
    // A data file is checked as it stands, as in a stream.
    this.isData = layers.some(({ file }) => file?.options.isData || file?.document.records);
    const defaultOf = this.partial || this.isData ? undefined : this.defaultOf;
    this.merged = merge(root, this.layers, (finding, source) => this.pending.push([finding, source]), defaultOf);
    const values: unknown[] = [];
    for (const layer of this.layers) {
      for (const { finding, entry } of layer.findings) this.pending.push([finding, sourceOf(layer, entry)]);
      for (const { path, value } of layer.entries) values.push(nestedAt(path, value));
    }
    this.secrets = new Secrets(root, values);
  }

  /** The default of a rule, with its placeholders filled. */
  readonly defaultOf = (rule: Rule): unknown => {
    const { defaults } = this.options;
    return defaults?.has(rule) ? defaults.get(rule) : rule.default;
  };

  /** The sources of a path. */
  trace(path: Readonly<Path>): Trace {
    return trace(this.root, this.merged, path);
  }

  /** Reports what is wrong with the layers themselves. */
  reportLayers(): void {
    if (this.pending.length > 0) for (const [finding, source] of this.pending.splice(0)) this.report(finding, source);
  }

  /** Validates the merged value. With `excuseEnv`, a missing key whose rule has `env` passes. */
  validate(excuseEnv: boolean, schemaKeyDepth = 0): void {
    const { root, partial } = this;
    const { limits, noExist, compileAfter } = this.options;
    this.reportLayers();
    const folderOf = (path: Path) => this.trace(path).sources.at(-1)?.layer.file?.folder ?? "";
    const isUnread = (path: Path) => this.trace(path).sources.some(({ value }) => value === undefined);
    const isDefault = (path: Path) => {
      const layer = this.trace(path).sources.at(-1)?.layer;
      return layer?.kind === "default" || layer?.isDefaults === true;
    };
    const onFinding = (finding: Finding & { path: Path }) => {
      const isExcused = finding.code === "missing" ? isUnread : finding.code === "deprecated" ? isDefault : undefined;
      if (!isExcused?.(finding.path)) this.report(finding);
    };
    const mergedDefault = (rule: Rule) => {
      const layers = [layerOf("default", this.defaultOf(rule))];
      return merge(rule, layers, () => {}, this.defaultOf).value;
    };
    const defaultOf =
      this.options.defaults?.size || (!this.isData && holdsNestedDefault(root)) ? mergedDefault : undefined;
    const walking = {
      limits,
      partial,
      noExist,
      excuseEnv,
      schemaKeyDepth,
      folderOf,
      isDefault: this.layers.some((layer) => layer.isDefaults) ? isDefault : undefined,
      defaultOf,
      onFinding,
      compileAfter,
    };
    const { value } = validator.validate(root, this.merged.value, walking);
    this.value = value;
    // Defaults and conversions make secrets that no layer has.
    this.secrets.include(value);
  }

  /** Words a finding, and places it. One that is not the walk's comes with its source, and its hint tells no secret. */
  report(finding: Finding, given?: Source): void {
    const { issues } = this;
    const { code, severity = "error", path = [], hint } = finding;
    if (issues.onlyCounts) return issues.add({ code, severity, path, message: "" });
    const { secrets } = this;
    // A key that has moved is named as it is written, as one under an earlier name is.
    const moved = this.root.top && !given && this.trace(path).sources.at(-1);
    const isMoved = moved && moved.entry.written && secrets.marked.every((one) => !startsWith(path, one));
    const shown = isMoved ? { ...finding, path: writtenPath(moved) } : finding;
    const redacted = redactFinding(shown, secrets);
    const counted = { code, severity, path: redacted.path ?? [], message: "" };
    if (!issues.shows(counted, redacted)) return issues.add(counted, redacted);
    const issue = issueOfRedacted(redacted, secrets);
    const source = given ?? this.trace(path).nearest;
    const { env, hint: more, spelling, ...location } = source?.layer.locate?.(source, finding, secrets) ?? {};
    let own = spelling ?? issue.hint;
    if (given && typeof hint === "string") own = hint;
    else if (code === "missing") own = missingHint(this.root, this.layers, issue.path, issue.hint);
    if (own || more) issue.hint = [own, more].filter(Boolean).join("; ");
    Object.assign(issue, location);
    // A name that the path holds back may be a part of a secret.
    if (env && issue.path.at(-1) !== HIDDEN) issue.env = env;
    if (issues.keeps(issue, redacted)) this.causes.set(issue, { finding, source });
    issues.add(issue, redacted);
  }
}

/** Adds to the hint of a `missing` issue the variables that can set the key. */
export function missingHint(
  root: Rule,
  layers: readonly Layer[],
  path: Path,
  hint: string | undefined,
): string | undefined {
  const inFile = layers.some(({ variables }) => variables !== undefined);
  const required = rulesAt(root, path).flatMap(requiredOf);
  const paths = required.length > 0 ? required.map(({ key }) => [...path, key]) : [path];
  const names = [...new Set(paths.flatMap((one) => variablesOf(root).nameOf(one, inFile) ?? []))];
  return names.length === 0 ? hint : `${hint === undefined ? "" : `${hint}; `}${joinWords(names, "and")} can set it`;
}
