import { copyDict, type Dict, getOwn, setOwn } from "../../base/dict.js";
import type { Issue } from "../../base/issue.js";
import type { Limits } from "../../base/limits.js";
import { nestedAt, type Path } from "../../base/path.js";
import { type DocumentFormat, holdsVariables } from "../../formats/formats.js";
import { writeDocument } from "../../formats/write-document.js";
import { WriteError } from "../../formats/write/members.js";
import type { Block } from "../../rules/block.js";
import type { Rule } from "../../rules/rule.js";
import { Secrets } from "../../secrets/secrets.js";
import { toIssue } from "../../validate/to-issue.js";
import { giveUp } from "../../validate/validator.js";
import { checkGiven, whenAbsent } from "../../validate/visit-dict.js";
import { visitRule } from "../../validate/visit-rule.js";
import { Walk, type WalkFinding } from "../../validate/walk.js";

/** An error in an answer, with the rule that it breaks. */
export interface AnswerIssue {
  issue: Issue;
  path: Path;
  rule: Rule | undefined;
}

/** Checks an answer in its place, while the value around it is not yet whole. */
export class AnswerChecker {
  /** The answers so far, which paths from the root read. */
  private readonly answers: Dict = {};

  constructor(
    private readonly root: Rule,
    private readonly limits: Limits,
    /** Where a relative path starts. */
    private readonly folder: string,
    private readonly format: DocumentFormat,
  ) {}

  /** Says why the file cannot hold an answer, if it cannot. Found out only at the end, that would lose all answers. */
  whyUnwritable(value: unknown, path: Path): string | undefined {
    try {
      if (typeof value === "string" || (value === null && !holdsVariables(this.format)))
        writeDocument({ value }, this.format);
      return undefined;
    } catch (error) {
      if (!(error instanceof WriteError)) throw error;
      return new WriteError(path, error.reason).message;
    }
  }

  /** Notes an answer that has passed. */
  record(path: Path, value: unknown): void {
    let owner = this.answers;
    for (const step of path.slice(0, -1).map(String)) {
      if (typeof getOwn(owner, step) !== "object" || owner[step] === null) setOwn(owner, step, {});
      owner = owner[step] as Dict;
    }
    if (path.length > 0) setOwn(owner, String(path.at(-1)), structuredClone(value));
  }

  issues(rule: Rule, value: unknown, path: Path): AnswerIssue[] {
    return this.run(path, value, (walk) => visitRule(walk, rule, value, path.length));
  }

  /** The issues of one more key in a dict, beside the keys that it has so far. */
  issuesAt(block: Block, before: Dict, key: string, value: unknown, path: Path): AnswerIssue[] {
    const dict = copyDict(before);
    setOwn(dict, key, value);
    return this.run(path, dict, (walk) => {
      checkGiven(walk, block, dict, path.length);
      walk.path[path.length] = key;
      visitRule(walk, block.named.get(key)?.rule as Rule, value, path.length + 1);
    });
  }

  /** Tells whether a key of a dict is required, as the answers stand. */
  requires(rule: Rule, dict: Dict, path: Path): boolean {
    const walk = this.walkAt(path, dict, () => undefined);
    return whenAbsent(walk, rule) !== undefined;
  }

  private run(path: Path, part: unknown, visit: (walk: Walk) => unknown): AnswerIssue[] {
    const findings: WalkFinding[] = [];
    const walk = this.walkAt(path, part, (finding) => findings.push(finding));
    try {
      visit(walk);
    } catch (error) {
      giveUp(walk, error);
    }
    const secrets = new Secrets(this.root, [this.answers, nestedAt(path, part)]);
    return findings
      .filter(({ severity }) => severity === "error")
      .map((finding) => ({ issue: toIssue(finding, secrets), path: finding.path, rule: finding.rule }));
  }

  private walkAt(path: Path, part: unknown, onFinding: (finding: WalkFinding) => void): Walk {
    const walk = new Walk();
    walk.configure({ limits: this.limits, excuseEnv: true, folderOf: () => this.folder, onFinding });
    walk.root = this.root;
    walk.anchor = { rule: this.root, value: this.answers, depth: 0, moved: [] };
    walk.path.push(...path);
    walk.scope = typeof part === "object" && part !== null ? (part as Dict) : {};
    walk.scopeDepth = path.length;
    return walk;
  }
}
