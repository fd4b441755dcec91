import { type Finding, textOf } from "../base/finding.js";
import { IssueList } from "../base/issue-list.js";
import type { Issue } from "../base/issue.js";
import type { Limits } from "../base/limits.js";
import { formatPath, type Path } from "../base/path.js";
import { joinWords } from "../base/text.js";
import { rulesAt } from "../rules/graph.js";
import type { Rule } from "../rules/rule.js";
import { holdsSecret, replaceSecrets, secretDepth } from "../rules/secrets.js";
import { Validator } from "../validate/validator.js";
import { keyIssues } from "../validate/word-issue.js";
import { type Layer, type Source, sourceOf } from "./layer.js";
import { merge, type Merged } from "./merge.js";
import { type Trace, trace } from "./trace.js";
import { variablesOf } from "./variables.js";

/** How to judge merged layers. */
export interface LayerOptions {
  limits: Readonly<Limits>;
  /** No `missing` issues and no defaults. */
  partial?: boolean | undefined;
  /** `:exist` types do not look on disk, and a secret's `NAME_FILE` is not opened. */
  noExist?: boolean | undefined;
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
  readonly issues: IssueList;
  /** Of each issue that is kept, apart from those of a file's reader. */
  readonly causes = new Map<Issue, Cause>();
  readonly merged: Merged;
  /** With its defaults. `undefined` until it has been validated. */
  value: unknown;
  /** The values that no rule calls secret, but that were mounted as secrets or built from one. */
  readonly secretPaths: Path[] = [];
  private readonly pending: [Finding, Source][] = [];

  constructor(
    readonly root: Rule,
    readonly layers: readonly Layer[],
    private readonly options: LayerOptions,
    readonly partial = options.partial,
  ) {
    this.issues = options.issues ?? new IssueList(options.limits.issues);
    this.merged = merge(root, layers, (finding, source) => this.pending.push([finding, source]), !partial);
    for (const layer of layers)
      for (const { finding, entry } of layer.findings) this.pending.push([finding, sourceOf(layer, entry)]);
  }

  /** The sources of a path. */
  trace(path: Readonly<Path>): Trace {
    return trace(this.root, this.merged, path);
  }

  /** Reports what is wrong with the layers themselves. It waits for `secretPaths`. */
  reportLayers(): void {
    for (const [finding, source] of this.pending.splice(0)) this.report(finding, source);
  }

  /** Validates the merged value. With `excuseEnv`, a missing key whose rule has `env` passes. */
  validate(excuseEnv: boolean, schemaKeyDepth = 0): void {
    const { root, partial } = this;
    const { limits, noExist } = this.options;
    this.reportLayers();
    const folderOf = (path: Path) => this.trace(path).sources.at(-1)?.layer.file?.folder ?? "";
    const report = (issue: Issue) => {
      if (issue.code === "missing" && this.trace(issue.path).sources.some(({ value }) => value === undefined)) return;
      const { code, severity, path, message, hint } = issue;
      this.report({ code, severity, path, says: message, isSentence: true, hint, isAboutKey: keyIssues.has(issue) });
    };
    const walking = { limits, partial, noExist, excuseEnv, schemaKeyDepth, folderOf, report };
    this.value = validator.validate(root, this.merged.value, walking).value;
    if (!holdsSecret(root) || root.block?.settings.empty === "absent") return;
    replaceSecrets(root, this.value, (secret, path) => {
      if (secret !== "" || !rulesAt(root, path).some((rule) => rule.required && rule.secret)) return;
      const hint = 'fill it in; with "empty": "absent" in the spec, an empty variable sets nothing';
      this.report({ code: "missing", severity: "warning", path, says: "is a required secret, but is empty", hint });
    });
  }

  /** Words a finding, and places it at the source of the bad value. */
  report(finding: Finding, given?: Source): void {
    const { issues, root } = this;
    const whole = finding.path ?? [];
    const path = whole.slice(0, secretDepth(root, whole));
    const subject = finding.isSentence ? "" : `${formatPath(path) || "the value"} `;
    const { code, severity = "error" } = finding;
    const issue: Issue = { code, severity, path, message: subject + textOf(finding.says) };
    if (!issues.shows(issue)) return issues.add(issue);
    const source = given ?? this.trace(whole).nearest;
    const isAbsent = code === "missing" && severity === "error" && !given;
    const hint = isAbsent ? missingHint(root, this.layers, path, textOf(finding.hint)) : textOf(finding.hint);
    Object.assign(issue, hint === undefined ? {} : { hint }, source?.layer.locate?.(source, finding));
    if (issues.keeps(issue)) this.causes.set(issue, { finding, source });
    issues.add(issue);
  }
}

/** Adds to the hint of a `missing` issue the variables that can set the key. */
export function missingHint(
  root: Rule,
  layers: readonly Layer[],
  path: Path,
  hint: string | undefined,
): string | undefined {
  const inFile = layers.some(({ file }) => file?.format === "env");
  const required = rulesAt(root, path).flatMap(
    ({ onDict }) => onDict?.fields.filter(({ rule }) => rule.required) ?? [],
  );
  const paths = required.length > 0 ? required.map(({ key }) => [...path, key]) : [path];
  const names = [...new Set(paths.flatMap((one) => variablesOf(root).nameOf(one, inFile) ?? []))];
  return names.length === 0 ? hint : `${hint === undefined ? "" : `${hint}; `}${joinWords(names, "and")} can set it`;
}
